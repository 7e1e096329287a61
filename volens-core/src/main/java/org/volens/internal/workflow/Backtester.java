package org.volens.internal.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import org.volens.Backtest;
import org.volens.BacktestOptions;
import org.volens.internal.common.ListWith;
import org.volens.internal.filter.PredictiveLaw;
import org.volens.internal.filter.Predictor;
import org.volens.internal.work.Workers;

/** The backtest of every model and baseline: it takes a predictor through the trials. */
public final class Backtester {
  private final Trials trials;
  private final IntToDoubleFunction actual;
  private final IntToLongFunction seeds;

  /**
   * Both functions take the first step of a trial.
   *
   * @param actual the return over the trial; NaN if it cannot be scored
   */
  public Backtester(Trials trials, IntToDoubleFunction actual, IntToLongFunction seeds) {
    this.trials = trials;
    this.actual = actual;
    this.seeds = seeds;
  }

  /** The forecasts and scores of a predictor that stands at the first tested step. */
  public Backtest.Track run(String label, Predictor predictor, Workers workers) {
    return runInStep(Map.of(label, predictor), workers).get(0);
  }

  /** Runs several, by label, which take each step together and so can share work. */
  public List<Backtest.Track> runInStep(Map<String, ? extends Predictor> byLabel, Workers workers) {
    BacktestOptions plan = trials.plan();
    List<Predictor> predictors = List.copyOf(byLabel.values());
    List<List<Backtest.Day>> days = new ArrayList<>();
    predictors.forEach(predictor -> days.add(new ArrayList<>()));
    List<HorizonRecord> records =
        predictors.stream().map(each -> new HorizonRecord(plan.horizons())).toList();
    for (int t : trials.starts().toArray()) {
      List<PredictiveLaw> laws =
          predictors.stream()
              .map(each -> each.predict(plan.steps(), seeds.applyAsLong(t)))
              .toList();
      for (int k = 0; k < laws.size(); k++) {
        records.get(k).forecast(predictors.get(k), seeds.applyAsLong(t));
      }
      double[] logScores = new double[laws.size()];
      for (int step = 0; step < plan.steps(); step++) {
        Arrays.setAll(logScores, k -> logScores[k] + predictors.get(k).observe());
      }
      double y = actual.applyAsDouble(t);
      for (int k = 0; k < laws.size(); k++) {
        PredictiveLaw law = laws.get(k);
        double logScore = Double.isNaN(y) ? y : logScores[k];
        days.get(k)
            .add(new Backtest.Day(t, law.risk(plan.levels()), y, law.cumulative(y), logScore));
      }
      workers.announce("backtesting", trials.progress(t + plan.steps()), 0);
      workers.checkCancelled();
    }
    List<Backtest.Track> tracks = new ArrayList<>();
    for (String label : byLabel.keySet()) {
      List<Backtest.Day> own = days.get(tracks.size());
      List<Backtest.Horizon> horizons = records.get(tracks.size()).scored(own);
      tracks.add(Scoring.track(label, new ListWith<>(own, horizons), plan.levels()));
    }
    return tracks;
  }

  /** Runs several in parallel. The last is started first, so it should be the slowest. */
  public List<Backtest.Track> runAll(Map<String, ? extends Predictor> predictors, Workers workers) {
    List<Map.Entry<String, ? extends Predictor>> all = List.copyOf(predictors.entrySet());
    Backtest.Track[] tracks = new Backtest.Track[all.size()];
    Workers quiet = new Workers(1, workers.forTasks());
    workers.announce("baselines", 0, 1);
    workers.forEach(
        all.size(),
        (worker, task) -> {
          int k = all.size() - 1 - task;
          tracks[k] = run(all.get(k).getKey(), all.get(k).getValue(), quiet);
        });
    return List.of(tracks);
  }
}
