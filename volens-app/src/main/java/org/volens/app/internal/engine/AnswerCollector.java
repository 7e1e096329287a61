package org.volens.app.internal.engine;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.app.Result;
import org.volens.app.internal.operation.Collector;
import org.volens.app.internal.operation.FinishedFit;
import org.volens.io.internal.Figures;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.read.GivenTable;

/** Collects all that one operation says, and makes the protocol's answer of it. */
final class AnswerCollector implements Collector {
  /** The tables of operations that print CSV, and the fields that would only repeat them. */
  private static final Map<String, List<String>> PRINTED =
      Map.of(
          "series",
              List.of("dates", "returns", "h", "regressors", "variance_regressors", "measure"),
          "steps", List.of("dates", "correlation", "covariance"));

  private final Monitor monitor;
  private final RequestObject request;
  private final List<String> notes = new ArrayList<>();
  private final Map<String, CapturedTable> tables = new LinkedHashMap<>();
  private @Nullable Result result;
  private @Nullable FinishedFit kept;
  private @Nullable Object draws;

  AnswerCollector(Monitor monitor, RequestObject request) {
    this.monitor = monitor;
    this.request = request;
  }

  @Override
  public void progress(String stage, double share) {
    monitor.progress(stage, share);
  }

  @Override
  public void expect(Duration longest, String line) {
    monitor.expect(longest, line);
  }

  @Override
  public boolean cancelled() {
    return monitor.cancelled();
  }

  @Override
  public void note(String line) {
    notes.add(line);
  }

  @Override
  public void ready(Result made) {
    result = made;
  }

  @Override
  public TableOutput table(String name) {
    return tables.computeIfAbsent(name, key -> new CapturedTable());
  }

  @Override
  public void draws(int paths, int steps, List<String> columns, Iterable<double[]> values)
      throws IOException {
    new DrawsFile(Path.of(request.text("draws_file"))).write(paths, values, monitor);
    draws = Json.of("paths", paths, "steps", steps, "columns", columns);
  }

  @Override
  public void keep(FinishedFit fit) {
    kept = fit;
  }

  boolean hasResult() {
    return result != null;
  }

  @Nullable FinishedFit kept() {
    return kept;
  }

  /**
   * The answer, but for its fit.
   *
   * @param failure what went wrong after the result was made, already spelt
   * @param tidy a last change to each text
   */
  Map<String, @Nullable Object> answer(
      @Nullable GivenTable given,
      @Nullable String failure,
      Spelling spelling,
      UnaryOperator<String> tidy)
      throws IOException {
    Result made = Objects.requireNonNull(result);
    // A notice knows what it refers to, so its text is not searched wherever it is repeated.
    Map<String, String> known = new HashMap<>();
    made.notices().forEach(notice -> known.put(notice.text(), spelling.spell(notice)));
    UnaryOperator<String> spelt =
        text -> known.containsKey(text) ? known.get(text) : spelling.apply(text);
    UnaryOperator<String> words = text -> tidy.apply(spelt.apply(text));
    StringWriter text = new StringWriter();
    made.writeJson(text);
    Map<String, @Nullable Object> json = Json.parse(text.toString());
    text = new StringWriter();
    tables.keySet().forEach(name -> PRINTED.getOrDefault(name, List.of()).forEach(json::remove));
    if (Collections.disjoint(tables.keySet(), PRINTED.keySet())) {
      made.writeText(text);
    }
    json.replaceAll((name, value) -> value instanceof String each ? tidy.apply(each) : value);
    if (kept != null) {
      kept.tabulate(this, request.isOn("lazy"));
    }
    Map<String, Object> all = JsonTables.of(json);
    int steps =
        json.getOrDefault("series", json.get("panel")) instanceof Map<?, ?> series
                && series.get("n") instanceof Integer n
            ? n
            : -1;
    tables.forEach((name, table) -> all.put(name, table.columns(given, steps, words)));
    List<Object> notices = new ArrayList<>();
    for (Notice notice : made.notices()) {
      notices.add(
          notice(notice.code(), Figures.label(notice.severity()), words.apply(notice.text())));
    }
    if (failure != null) {
      notices.add(notice("incomplete", "doubt", tidy.apply(failure)));
    }
    Map<String, @Nullable Object> answer =
        Json.of(
            "json", Spelling.inSentences(json, false, spelt),
            "text", words.apply(text.toString()),
            "notes", notes.stream().map(words).toList(),
            "notices", notices,
            "tables", all);
    if (draws != null) {
      answer.put("draws", draws);
    }
    return answer;
  }

  private static Object notice(String code, String severity, String text) {
    return Json.of("code", code, "severity", severity, "text", text);
  }
}
