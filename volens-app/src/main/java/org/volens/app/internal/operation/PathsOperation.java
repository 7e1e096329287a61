package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.PosteriorPaths;
import org.volens.PosteriorPaths.Path;
import org.volens.app.Result;
import org.volens.internal.common.Words;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.io.internal.CsvOutput;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.store.PathColumns;

/** Prints whole posterior paths of a saved fit, or the parameters that each was drawn with. */
final class PathsOperation extends BuiltIn {
  private static final Key<Integer> PATHS =
      Key.integer("paths", "N", "The number of paths.").byDefault(1000);
  private static final Key<String> FIGURE =
      Key.text("figure", "NAME", "Give only this figure: h, volatility, or for a panel own_h.");
  private static final Key<Boolean> PARAMETERS =
      Key.toggle(
          "parameters",
          "Give a row of parameters for each path instead. The same seed gives the same paths.");

  private static final String H = "h";
  private static final String VOLATILITY = "volatility";
  private static final String OWN_H = "own_h";

  PathsOperation() {
    super(
        "paths",
        List.of(FOLDER),
        "Print posterior paths of the volatility, as CSV.",
        "Each is drawn with its own parameters. h is the latent log-variance, and the volatility per step includes any season and regressors. For a panel each step has a row for each asset and factor: h is the log of the whole variance, and own_h of what the factors leave. By default the fit lends its seed.");
  }

  @Override
  List<Key<?>> keys() {
    return List.of(PATHS, FIGURE, PARAMETERS, FitTable.SEED, FitTable.THREADS);
  }

  @Override
  Result run(Call call) throws IOException {
    PastSteps past = PastSteps.of(call);
    List<String> figures = figures(call, past);
    int count = call.values.get(PATHS);
    boolean ofParameters = call.values.has(PARAMETERS) && call.values.get(PARAMETERS);
    int rows = Math.multiplyExact(past.dates().size(), past.seriesCount());
    call.requireRoomForDraws(count, rows, figures.size());
    PosteriorPaths paths = past.paths(count, call.monitor());
    call.note("%s; seed %s.".formatted(Words.count(count, "path"), past.seed()));
    call.warn(past.doubts());
    List<Notice> known = paths.notices();
    call.warn(Warnings.of(known));
    List<String> warnings = call.warningsAnd(List.of());
    Answer.Fields fields =
        json ->
            json.texts("names", paths.series())
                .integer("paths", count)
                .integer("seed", past.seed())
                .flag("reliable", past.reliable() && Notices.reliable(known))
                .warnings(warnings);
    if (ofParameters) {
      return parameters(call, past, paths, fields);
    }
    int series = paths.series().size();
    Iterable<double[]> values =
        () ->
            IntStream.range(0, count)
                .mapToObj(
                    index -> {
                      double[] numbers = byRows(paths.get(index), series, figures, past);
                      if (index == count - 1) {
                        // Only now is it known where the lattice failed.
                        call.warn(
                            Warnings.of(
                                paths.notices().stream()
                                    .filter(each -> !known.contains(each))
                                    .toList()));
                      }
                      return numbers;
                    })
                .iterator();
    return call.handOverDraws(
        new DrawnPaths(
            past.header(List.of()),
            (table, row) -> past.label(table, row / series, paths.series().get(row % series)),
            figures,
            count,
            rows,
            values),
        fields,
        past.input());
  }

  private static List<String> figures(Call call, PastSteps past) {
    List<String> all = past.hasAssets() ? List.of(H, VOLATILITY, OWN_H) : List.of(H, VOLATILITY);
    if (!call.values.has(FIGURE)) {
      return all;
    }
    String asked = call.values.get(FIGURE).toLowerCase(Locale.ROOT);
    if (!all.contains(asked)) {
      throw new InvalidInputException(
          "This fit's paths have no figure '%s'. For «--figure», choose from %s."
              .formatted(asked, String.join(", ", all)));
    }
    return List.of(asked);
  }

  /** By step, series and figure. */
  private static double[] byRows(Path path, int series, List<String> figures, PastSteps past) {
    double[] numbers = new double[past.dates().size() * series * figures.size()];
    for (int k = 0; k < figures.size(); k++) {
      boolean isVolatility = figures.get(k).equals(VOLATILITY);
      boolean isState = figures.get(k).equals(past.hasAssets() ? OWN_H : H);
      for (int s = 0; s < series; s++) {
        double[] logs = isState ? path.states(s) : path.logVariances(s);
        for (int t = 0; t < logs.length; t++) {
          numbers[(t * series + s) * figures.size() + k] =
              isVolatility ? PathColumns.volatility(logs[t]) : logs[t];
        }
      }
    }
    return numbers;
  }

  private static Result parameters(
      Call call, PastSteps past, PosteriorPaths paths, Answer.Fields fields) throws IOException {
    Set<String> names = new LinkedHashSet<>();
    paths.forEach(path -> names.addAll(path.parameters().keySet()));
    call.requireRoom(paths.size(), names.size());
    Call.Rows rows = table -> write(paths, past.members(), List.copyOf(names), table);
    call.table("parameters", rows);
    return call.answer(
        out -> rows.writeTo(new CsvOutput(out)),
        json -> {
          fields.addTo(json);
          write(paths, past.members(), json);
        },
        List.of());
  }

  /** A pool's member has an empty cell for a parameter that it lacks. */
  private static void write(
      PosteriorPaths paths, List<String> members, List<String> names, TableOutput table)
      throws IOException {
    table.text("path").text("model").row(names);
    for (int index = 0; index < paths.size(); index++) {
      Map<String, Double> values = paths.get(index).parameters();
      table.integer(index + 1L).text(members.get(paths.get(index).member()));
      names.forEach(name -> table.number(values.getOrDefault(name, Double.NaN)));
      table.endRow();
    }
    table.flush();
  }

  private static void write(PosteriorPaths paths, List<String> members, JsonOutput json)
      throws IOException {
    json.array("draws");
    for (Path path : paths) {
      json.element()
          .text("model", members.get(path.member()))
          .numbers("parameters", path.parameters())
          .end();
    }
    json.end();
  }
}
