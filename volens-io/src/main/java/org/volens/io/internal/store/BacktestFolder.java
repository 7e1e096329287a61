package org.volens.io.internal.store;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.volens.Backtest;
import org.volens.Timeline;
import org.volens.Volens;
import org.volens.factor.FactorBacktest;
import org.volens.internal.analysis.Outlook;
import org.volens.io.internal.BacktestRun;
import org.volens.io.internal.CsvOutput;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.Levels;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.report.BacktestReport;

/** The folder of a saved backtest: its summary, a row for each step, and its report. */
public final class BacktestFolder {
  private static final FolderKind KIND =
      new FolderKind("backtest", "backtest.json", "volens-backtest");
  private static final String JOINT = "joint.csv";
  private static final String HORIZONS = "horizons.csv";
  private static final int FORMAT_VERSION = 1;

  private BacktestFolder() {}

  /** Refuses a folder that {@link #save} would refuse, so that no sampling is wasted. */
  public static void requireRoom(Path folder, boolean replace) throws IOException {
    KIND.requireRoom(folder, replace);
  }

  /**
   * Locks a saved backtest until the result is closed; null if there is none that can be replaced.
   */
  public static @Nullable FolderLock hold(Path folder, Runnable waiting) throws IOException {
    return KIND.hold(folder, waiting);
  }

  public static void save(BacktestRun run, Path folder, boolean replace) throws IOException {
    requireRoom(folder, replace);
    try (AtomicFolder change = AtomicFolder.begin(folder)) {
      change.write("days.csv", out -> writeDays(run, new CsvOutput(out)));
      if (run.panel().isPresent()) {
        change.write(JOINT, out -> writeJoint(run, new CsvOutput(out)));
      }
      change.remove(JOINT);
      if (!run.plan().horizons().isEmpty()) {
        change.write(HORIZONS, out -> writeHorizons(run, new CsvOutput(out)));
      }
      change.remove(HORIZONS);
      change.write(FitFolder.REPORT, out -> BacktestReport.write(run, out));
      change.write(KIND.manifest(), out -> writeManifest(run, out));
      // Another writer may have saved here before this one had the lock.
      requireRoom(folder, replace);
      change.commit();
    }
  }

  private static void writeManifest(BacktestRun run, Writer out) throws IOException {
    JsonOutput json = JsonOutput.indented(out);
    json.text("format", KIND.format())
        .integer("format_version", FORMAT_VERSION)
        .text("volens_version", Volens.version());
    BacktestJson.writeResult(run, json);
    json.text("command", run.origin().command()).finish();
  }

  public static void writeDays(BacktestRun run, TableOutput csv) throws IOException {
    List<Double> levels = run.plan().levels();
    List<Backtest.Track> tracks = run.tracks();
    csv.text("t").text("date").text("return");
    addHeader("", levels, csv);
    for (Backtest.Track baseline : run.result().baselines()) {
      addHeader(baseline.label() + "_", levels, csv);
    }
    csv.endRow();
    double[] returns = run.outcomes();
    Timeline timeline = run.series().timeline().orElse(null);
    for (int i = 0; i < returns.length; i++) {
      int t = run.result().model().days().get(i).t();
      csv.integer(t + 1L).text(FitTables.date(timeline, t)).number(returns[i]);
      for (Backtest.Track track : tracks) {
        addDay(track.days().get(i), levels, csv);
      }
      csv.endRow();
    }
    csv.flush();
  }

  /** The model's variances, what was realised, and then each baseline's variances. */
  public static void writeHorizons(BacktestRun run, TableOutput csv) throws IOException {
    Backtest.Track model = run.result().model();
    Map<String, List<Double>> columns = new LinkedHashMap<>();
    model.horizons().forEach(own -> columns.put("variance_" + own.steps(), own.variances()));
    model.horizons().forEach(own -> columns.put("realised_" + own.steps(), own.realised()));
    for (Backtest.Track baseline : run.result().baselines()) {
      for (Backtest.Horizon own : baseline.horizons()) {
        columns.put(baseline.label() + "_variance_" + own.steps(), own.variances());
      }
    }
    csv.text("t").text("date");
    columns.keySet().forEach(csv::text);
    csv.endRow();
    Timeline timeline = run.series().timeline().orElse(null);
    for (int i = 0; i < model.days().size(); i++) {
      int t = model.days().get(i).t();
      csv.integer(t + 1L).text(FitTables.date(timeline, t));
      for (List<Double> column : columns.values()) {
        csv.number(column.get(i));
      }
      csv.endRow();
    }
    csv.flush();
  }

  /** Of a panel's backtest. */
  public static void writeJoint(BacktestRun run, TableOutput csv) throws IOException {
    csv.text("t").text("date");
    List<double[]> columns = new ArrayList<>();
    for (FactorBacktest.Joint joint : run.panel().orElseThrow().joint()) {
      String prefix = columns.isEmpty() ? "" : joint.label() + "_";
      csv.text(prefix + "log_score").text(prefix + "minimum_variance_return");
      columns.addAll(List.of(joint.logScores(), joint.minimumVarianceReturns()));
    }
    csv.endRow();
    Timeline timeline = run.series().timeline().orElse(null);
    int first = run.result().model().days().get(0).t();
    for (int t = first; t < run.series().size(); t++) {
      csv.integer(t + 1L).text(FitTables.date(timeline, t));
      for (double[] column : columns) {
        csv.number(column[t - first]);
      }
      csv.endRow();
    }
    csv.flush();
  }

  private static void addHeader(String prefix, List<Double> levels, TableOutput csv) {
    csv.text(prefix + "mean").text(prefix + "sd");
    for (double level : levels) {
      for (String figure : List.of("var_", "es_", "hit_")) {
        csv.text(prefix + figure + Levels.key(level));
      }
    }
    csv.text(prefix + "pit").text(prefix + "log_score");
  }

  private static void addDay(Backtest.Day day, List<Double> levels, TableOutput csv) {
    csv.number(day.forecast().mean()).number(day.forecast().sd());
    for (double level : levels) {
      csv.number(Outlook.valueAtRisk(day.forecast(), level));
      csv.number(Outlook.shortfall(day.forecast(), level));
      Optional<Boolean> hit = BacktestRun.hit(day, level);
      if (hit.isPresent()) {
        csv.integer(hit.get() ? 1 : 0);
      } else {
        csv.number(Double.NaN);
      }
    }
    csv.number(day.pit()).number(day.logScore());
  }
}
