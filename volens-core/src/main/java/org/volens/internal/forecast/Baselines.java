package org.volens.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.Backtest;
import org.volens.FitOptions;
import org.volens.Mean;
import org.volens.Series;
import org.volens.internal.calendar.TradingTime;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.StrayMeasures;
import org.volens.internal.work.Workers;

/** Walks the baselines through a backtest. They see each return per unit of trading time. */
final class Baselines {
  private final Trials trials;
  private final double[] rootSpans;
  private final double[] returns;
  private final Map<String, Baseline> byLabel = new LinkedHashMap<>();

  Baselines(Series series, FitOptions options, double[] usable, Trials trials) {
    this.trials = trials;
    TradingTime time = options.equalSteps() ? null : TradingTime.of(series).orElse(null);
    rootSpans = new double[usable.length];
    Arrays.setAll(rootSpans, t -> time == null ? 1 : Math.sqrt(time.span(t)));
    returns = new double[usable.length];
    Arrays.setAll(returns, t -> usable[t] / rootSpans[t]);
    boolean hasMean = !options.mean().equals(Mean.ZERO);
    // Programs may index the baselines, so a new one goes last.
    byLabel.put("ewma", new Ewma());
    byLabel.put("garch", new Garch(hasMean));
    byLabel.put("gjr", new Gjr(hasMean));
    if (series.measureName().isPresent()) {
      double[] measure = StrayMeasures.removed(series, usable);
      double[] perSpan = new double[measure.length];
      Arrays.setAll(perSpan, t -> measure[t] / (rootSpans[t] * rootSpans[t]));
      byLabel.put("realized_garch", new RealizedGarch(hasMean, perSpan));
    }
  }

  List<Backtest.Track> run(Workers workers) {
    List<Map.Entry<String, Baseline>> all = List.copyOf(byLabel.entrySet());
    Backtest.Track[] tracks = new Backtest.Track[all.size()];
    workers.announce("baselines", 0, 1);
    workers.forEach(
        all.size(),
        (worker, task) -> {
          int slowestFirst = all.size() - 1 - task;
          Map.Entry<String, Baseline> entry = all.get(slowestFirst);
          tracks[slowestFirst] = walk(entry.getKey(), entry.getValue(), workers);
        });
    return List.of(tracks);
  }

  private Backtest.Track walk(String label, Baseline baseline, Workers workers) {
    List<Backtest.Day> days = new ArrayList<>();
    for (int t = trials.first(); t < returns.length; t += trials.steps()) {
      Baseline.Next next = baseline.forecast(returns, trials.windowStart(t), t);
      ReturnForecast forecast =
          trials.steps() == 1
              ? Predictive.of(next.mean() * rootSpans[t], next.sd() * rootSpans[t], next.shock())
              : simulate(next, t);
      double logScore = logDensity(next, t);
      for (int later = t + 1; later < t + trials.steps(); later++) {
        logScore += logDensity(baseline.forecast(returns, trials.windowStart(later), later), later);
      }
      days.add(trials.day(t, forecast, logScore));
      workers.checkCancelled();
    }
    return trials.track(label, days);
  }

  private double logDensity(Baseline.Next next, int t) {
    return next.shock().logDensity((returns[t] - next.mean()) / next.sd())
        - Math.log(next.sd() * rootSpans[t]);
  }

  private Simulated simulate(Baseline.Next next, int from) {
    RandomStream random = new RandomStream(trials.seed(from));
    double[] sums = new double[trials.paths()];
    for (int p = 0; p < sums.length; p++) {
      double variance = next.sd() * next.sd();
      for (int t = from; t < from + trials.steps(); t++) {
        double shock = next.shock().sample(random);
        sums[p] += (next.mean() + Math.sqrt(variance) * shock) * rootSpans[t];
        variance = next.recursion().after(variance, shock, random);
      }
    }
    return new Simulated(sums);
  }
}
