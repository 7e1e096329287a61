package org.volens.app.internal.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.Backtest;
import org.volens.BacktestOptions;
import org.volens.app.Result;
import org.volens.factor.FactorBacktest;
import org.volens.io.internal.BacktestFacts;
import org.volens.io.internal.BacktestRun;
import org.volens.io.internal.Figures;
import org.volens.io.internal.HorizonScore;
import org.volens.io.internal.JointFacts;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.options.Values;
import org.volens.io.internal.store.BacktestFolder;
import org.volens.io.internal.store.BacktestJson;
import org.volens.io.internal.store.FolderLock;

final class BacktestOperation extends BuiltIn {

  private static final int BASEL_DAYS = 250;
  private static final int FEWEST_TRAINING_STEPS = 30;

  private static final Key<Integer> LAST =
      Key.integer(
          "last", "K", "The steps to test. Default: 250 forecasts, or a third of a short series.");
  private static final Key<Integer> STEPS =
      Key.integer("steps", "K", "Test the sum of K returns, in stretches that do not overlap.")
          .byDefault(1);
  private static final Key<Integer> WINDOW =
      Key.integer(
          "window", "N", "Learn from only the N steps before each. Default: from all before it.");

  private static final Key<List<Integer>> HORIZONS =
      Key.integers(
          "horizons", "K,...", "Also test the variance over the next K steps, such as 5,22,66.");

  BacktestOperation() {
    super(
        "backtest",
        List.of(FILE),
        "Score past forecasts, beside EWMA and GARCH models.",
        PanelFlags.HELP + " A saved factor fit lends its panel and options.");
  }

  @Override
  @Nullable FolderLock hold(Call call) throws IOException {
    Path folder = Saving.folder(call.values);
    return folder != null && call.values.isOn(Saving.FORCE)
        ? BacktestFolder.hold(folder, call.waitingFor(folder))
        : null;
  }

  @Override
  List<Key<?>> keys() {
    return join(
        List.of(LAST, STEPS, HORIZONS, WINDOW, Call.LEVELS, Saving.OUT, Saving.FORCE),
        PanelFlags.ALL,
        FitTable.ALL.keys(),
        ReadTable.ALL.keys());
  }

  @Override
  Result run(Call call) throws IOException {
    Path folder = Saving.folder(call.values);
    boolean force = call.values.isOn(Saving.FORCE);
    if (folder != null) {
      BacktestFolder.requireRoom(folder, force);
    }
    BacktestRun run = Workflow.of(call).backtest(call);
    if (run.panel().isPresent()) {
      call.table("joint_days", table -> BacktestFolder.writeJoint(run, table));
    }
    call.table("days", table -> BacktestFolder.writeDays(run, table));
    if (!run.plan().horizons().isEmpty()) {
      call.table("horizons", table -> BacktestFolder.writeHorizons(run, table));
      call.table("horizon_scores", table -> writeHorizonScores(run, table));
    }
    call.table("scores", table -> writeScores(run, table));
    // Neither a closed pipe nor a full disk may cost the user both copies of the result.
    try {
      return call.answer(
          out -> out.write(text(run)), json -> BacktestJson.writeResult(run, json), run.doubts());
    } finally {
      if (folder != null) {
        Saving.save("backtest", folder, () -> BacktestFolder.save(run, folder, force), call);
      }
    }
  }

  /** What the call asks to test, in data of this many steps. */
  static BacktestOptions plan(Call call, int size) {
    Integer window = call.values.given(WINDOW);
    int room = size - (window == null ? FEWEST_TRAINING_STEPS : window);
    int steps = call.values.get(STEPS);
    int usual =
        (int)
            Math.max(
                Math.max(1, steps), Math.min((long) BASEL_DAYS * steps, Math.min(size / 3, room)));
    BacktestOptions plan =
        BacktestOptions.ofLast(call.values.get(LAST.byDefault(usual)))
            .withSteps(steps)
            .withHorizons(call.values.get(HORIZONS.byDefault(List.of())))
            .withLevels(call.levels());
    return window == null ? plan : plan.withWindow(window);
  }

  /** The flags that repeat the plan. */
  static List<String> words(BacktestOptions plan) {
    Map<String, Object> values = new HashMap<>(Map.of(LAST.name(), plan.last()));
    plan.window().ifPresent(steps -> values.put(WINDOW.name(), steps));
    if (!plan.horizons().isEmpty()) {
      values.put(HORIZONS.name(), plan.horizons());
    }
    if (plan.steps() > 1) {
      values.put(STEPS.name(), plan.steps());
    }
    if (!plan.levels().equals(Call.LEVELS.usual())) {
      values.put(Call.LEVELS.name(), plan.levels());
    }
    return Values.of(List.of(LAST, STEPS, HORIZONS, WINDOW, Call.LEVELS), values).words();
  }

  /** The figures of the JSON's {@code coverage}, for the model and the baselines alike. */
  private static void writeScores(BacktestRun run, TableOutput table) {
    table.row(
        List.of(
            "forecaster",
            "level",
            "log_score",
            "hits",
            "hit_rate",
            "kupiec_p",
            "independence_p",
            "conditional_p",
            "zone",
            "quantile_loss",
            "mean_hit",
            "mean_es",
            "es_p"));
    for (Backtest.Track track : run.tracks()) {
      for (Backtest.Coverage coverage : track.coverage()) {
        Backtest.Tail tail = track.tail(coverage.level());
        table
            .text(track.label())
            .number(coverage.level())
            .number(track.logScore())
            .integer(coverage.hits())
            .number((double) coverage.hits() / coverage.days())
            .number(coverage.kupiecP())
            .number(coverage.independenceP())
            .number(coverage.conditionalP())
            .text(Figures.label(coverage.zone()))
            .number(tail.quantileLoss())
            .number(tail.meanHit())
            .number(tail.meanShortfall())
            .number(tail.shortfallP())
            .endRow();
      }
    }
  }

  private static void writeHorizonScores(BacktestRun run, TableOutput table) {
    table.row(List.of("horizon", "forecaster", "scored", "qlike", "model_lead", "standard_error"));
    for (HorizonScore score : HorizonScore.of(run)) {
      table
          .integer(score.steps())
          .text(score.label())
          .integer(score.scored())
          .number(score.qlike())
          .number(score.lead().value())
          .number(score.lead().standardError())
          .endRow();
    }
  }

  private static String text(BacktestRun run) {
    TextTable setting = new TextTable(2);
    BacktestFacts.setting(run).forEach(setting::row);
    return setting
        + "\n"
        + table(BacktestFacts.COVERAGE_HEADER, BacktestFacts.coverageRows(run))
        + "\n"
        + table(BacktestFacts.TAIL_HEADER, BacktestFacts.tailRows(run))
        + "\n"
        + table(BacktestFacts.SCORE_HEADER, BacktestFacts.scoreRows(run))
        + run.panel().map(BacktestOperation::joint).orElse("")
        + (run.plan().horizons().isEmpty()
            ? ""
            : "\n"
                + table(HorizonScore.HEADER, HorizonScore.rows(run))
                + HorizonScore.MEANING
                + "\n")
        + "\nA hit is "
        + BacktestFacts.meaningOfHit(run)
        + ".\n"
        + "A p-value under 0.05 speaks against a forecaster; independence and conditional are Christoffersen's\n"
        + "tests, and ES p is of the hits' depth. A lower quantile loss and a higher log score are better.\n\n"
        + String.join("\n", BacktestFacts.verdict(run))
        + "\n";
  }

  private static String joint(FactorBacktest test) {
    return "\n"
        + table(JointFacts.HEADER, JointFacts.rows(test))
        + "The last column is the sd per step that each minimum-variance portfolio realised.\n";
  }

  private static TextTable table(List<String> header, List<List<String>> rows) {
    TextTable table = new TextTable(1).row(header);
    rows.forEach(table::row);
    return table;
  }
}
