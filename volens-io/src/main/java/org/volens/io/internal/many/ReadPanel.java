package org.volens.io.internal.many;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.volens.InputKind;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.factor.Panel;
import org.volens.internal.common.Doubles;
import org.volens.internal.factor.panel.Panels;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Mentions;
import org.volens.internal.notice.Warnings;
import org.volens.internal.notice.Worded;
import org.volens.io.PanelReading;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;
import org.volens.io.internal.Figures;
import org.volens.io.internal.options.Names;
import org.volens.io.internal.read.RowPlaces;
import org.volens.io.internal.read.SeriesFile.Entry;

/**
 * The series of some files, gathered into a panel.
 *
 * @param givenRows for a table in memory, a row at which each step ends; otherwise none
 */
@SuppressWarnings("ArrayRecordComponent")
public record ReadPanel(
    @Override Panel panel,
    @Override String description,
    @Override Map<String, String> unread,
    @Override List<Notice> notices,
    int[] givenRows)
    implements PanelReading {

  /** Among the files, {@code -} is the piped one. */
  public static ReadPanel of(
      List<String> files, PipedInput piped, ReadOptions options, Monitor monitor) {
    if (!options.regressors().isEmpty()
        || !options.varianceRegressors().isEmpty()
        || !options.measure().orElse("none").equals("none")) {
      throw new InvalidInputException("A panel has no regressors and no measure. Leave them out.");
    }
    Map<String, Entry> entries = new LinkedHashMap<>();
    try (Inputs inputs = Inputs.ofPanel(files, piped, options, monitor)) {
      for (Inputs.Item item; (item = inputs.next(true)) != null; ) {
        entries.put(item.id(), item.entry());
      }
    }
    return of(options.columns().isEmpty() ? entries : chosen(entries, options.columns()));
  }

  private static Map<String, Entry> chosen(Map<String, Entry> all, List<String> wanted) {
    Map<String, Entry> chosen = new LinkedHashMap<>();
    List<String> known = List.copyOf(all.keySet());
    for (String name : Names.among(wanted, known)) {
      Entry entry = all.get(name);
      if (entry == null) {
        throw new InvalidInputException(
            "There is no series '%s'. Give «--columns» some of %s."
                .formatted(name, Panels.choices(known)));
      }
      if (entry.reading() == null) {
        throw new InvalidInputException("'%s' cannot be read: %s".formatted(name, entry.problem()));
      }
      if (chosen.put(name, entry) != null) {
        throw new InvalidInputException("«--columns» names '%s' twice. Keep one.".formatted(name));
      }
    }
    return chosen;
  }

  private static ReadPanel of(Map<String, Entry> entries) {
    Map<String, Reading> readings = new LinkedHashMap<>();
    Map<String, String> unread = new LinkedHashMap<>();
    List<String> problems = new ArrayList<>();
    entries.forEach(
        (name, entry) -> {
          Reading reading = entry.reading();
          if (reading == null) {
            unread.put(name, Mentions.plain(String.valueOf(entry.problem())));
            problems.add("'" + name + "': " + entry.problem());
          } else {
            readings.put(name, reading);
          }
        });
    if (readings.size() < 2 && !unread.isEmpty()) {
      throw new InvalidInputException(
          "%s of the %s series cannot be read, such as %s%s"
              .formatted(
                  unread.size(),
                  entries.size(),
                  problems.get(0),
                  problems.get(0).contains("«--where")
                      ? " For a long table, give «--id-column»."
                      : ""));
    }
    boolean dated =
        readings.values().stream().anyMatch(each -> each.series().timeline().isPresent());
    List<Series> series = new ArrayList<>();
    Map<String, Reading> moving = moving(readings);
    InputKind usual = moving.values().iterator().next().series().inputKind();
    readings.forEach(
        (name, reading) -> {
          Series own = reading.series().withName(name);
          series.add(moving.containsKey(name) ? own : own.withInput(usual));
        });
    List<Series> timed = dated ? series : numbered(series, entries);
    Panel aligned = Panel.of(timed);
    Panel panel = dated ? aligned : undated(aligned);
    List<Notice> notices = merged(moving);
    if (!unread.isEmpty()) {
      notices.add(Catalogue.ASSETS_UNREAD.notice(Panels.some(problems, " "), unread.size()));
    }
    notices.addAll(mixedInputs(moving));
    return new ReadPanel(
        panel,
        describe(readings, panel),
        Collections.unmodifiableMap(unread),
        List.copyOf(notices),
        givenRows(timed, entries, aligned));
  }

  /**
   * A constant shows nothing of what it holds, and a fit sets it aside. So it takes the others'
   * kind, and casts no doubt. If all are constant, all stay.
   */
  private static Map<String, Reading> moving(Map<String, Reading> readings) {
    Map<String, Reading> moving = new LinkedHashMap<>(readings);
    moving.values().removeIf(reading -> isConstant(reading.series().returns()));
    return moving.isEmpty() ? readings : moving;
  }

  private static boolean isConstant(double[] returns) {
    double first = Arrays.stream(returns).filter(y -> !Double.isNaN(y)).findFirst().orElse(0);
    return Arrays.stream(returns).allMatch(y -> y == first || Double.isNaN(y))
        && Doubles.countKnown(returns) > 1;
  }

  /** Undated series are matched by their rows, which stand in for times. */
  private static List<Series> numbered(List<Series> series, Map<String, Entry> entries) {
    List<Series> numbered = new ArrayList<>();
    String first = series.get(0).name();
    int rows = places(entries, first).rows();
    for (Series each : series) {
      RowPlaces places = places(entries, each.name());
      if (places.rows() != rows) {
        throw new InvalidInputException(
            "'%s' has %s rows and '%s' has %s, and without dates they cannot be matched. Give dates, or one table with a column for each."
                .formatted(first, rows, each.name(), places.rows()));
      }
      long[] times = Arrays.stream(places.ends()).asLongStream().toArray();
      numbered.add(each.withTimeline(Timeline.of(times, Timeline.Precision.TIME)));
    }
    return numbered;
  }

  private static Panel undated(Panel numbered) {
    Panel undated =
        Panel.ofReturns(numbered.assets(), numbered.returns())
            .withSpans(numbered.spans())
            .withInput(numbered.inputKind())
            .withLastPrices(numbered.lastPrices());
    if (numbered.statedPeriodsPerYear().isPresent()) {
      undated = undated.withPeriodsPerYear(numbered.periodsPerYear());
    }
    return Double.isNaN(numbered.returnScale()) ? undated.withReturnScale(Double.NaN) : undated;
  }

  private static int[] givenRows(List<Series> timed, Map<String, Entry> entries, Panel aligned) {
    Map<Long, Integer> rowAt = new HashMap<>();
    for (Series series : timed) {
      int[] rows = Objects.requireNonNull(entries.get(series.name())).givenRows();
      for (int t = 0; rows != null && t < rows.length; t++) {
        // In a long table each series has a row of its own, and none stands for the step.
        rowAt.merge(
            series.timeline().orElseThrow().epochMillis(t),
            rows[t],
            (one, other) -> one.equals(other) ? one : 0);
      }
    }
    Timeline times = aligned.timeline().orElseThrow();
    return IntStream.range(0, rowAt.isEmpty() ? 0 : times.size())
        .map(t -> rowAt.getOrDefault(times.epochMillis(t), 0))
        .toArray();
  }

  private static RowPlaces places(Map<String, Entry> entries, String name) {
    return Objects.requireNonNull(Objects.requireNonNull(entries.get(name)).places());
  }

  /** One notice for each code: the first series' own, and the names of the others that have it. */
  private static List<Notice> merged(Map<String, Reading> readings) {
    Map<String, Map<String, Notice>> byCode = new LinkedHashMap<>();
    readings.forEach(
        (name, reading) -> {
          for (Notice notice : reading.notices()) {
            byCode
                .computeIfAbsent(notice.code(), c -> new LinkedHashMap<>())
                .putIfAbsent(name, notice);
          }
        });
    List<Notice> notices = new ArrayList<>();
    for (Map<String, Notice> same : byCode.values()) {
      List<String> names = List.copyOf(same.keySet());
      Notice first = same.values().iterator().next();
      boolean ofAll =
          names.size() == readings.size()
              && same.values().stream().allMatch(each -> each.text().equals(first.text()));
      String others = Panels.some(names.subList(1, names.size()), ", ");
      String likewise = others.isEmpty() ? "" : " Likewise in " + others + ".";
      notices.add(
          ofAll
              ? first
              : Worded.reworded(first, text -> "In '" + names.get(0) + "': " + text + likewise));
    }
    return notices;
  }

  private static List<Notice> mixedInputs(Map<String, Reading> readings) {
    Map<String, List<String>> byKind = new LinkedHashMap<>();
    readings.forEach(
        (name, reading) ->
            byKind
                .computeIfAbsent(reading.series().inputKind().label(), kind -> new ArrayList<>())
                .add(name));
    List<String> kinds = new ArrayList<>();
    byKind.forEach((kind, names) -> kinds.add(Panels.some(names, ", ") + " as " + kind));
    return kinds.size() > 1
        ? List.of(Catalogue.MIXED_INPUTS.notice(String.join("; ", kinds)))
        : List.of();
  }

  private static String describe(Map<String, Reading> readings, Panel panel) {
    String first = readings.values().iterator().next().description();
    return readings.size() == 1
        ? first
        : "%s With the others: %s series on %s steps."
            .formatted(first, Figures.count(readings.size()), Figures.count(panel.steps()));
  }

  @Override
  public List<String> warnings() {
    return Warnings.of(notices);
  }
}
