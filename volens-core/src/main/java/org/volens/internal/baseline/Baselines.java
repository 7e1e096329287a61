package org.volens.internal.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.FitOptions;
import org.volens.Mean;
import org.volens.Series;
import org.volens.internal.calendar.Slot;
import org.volens.internal.calendar.TradingTime;
import org.volens.internal.common.Doubles;
import org.volens.internal.filter.KnownValues;
import org.volens.internal.filter.MixtureLaw;
import org.volens.internal.filter.PredictiveLaw;
import org.volens.internal.filter.Predictor;
import org.volens.internal.filter.SampledLaw;
import org.volens.internal.filter.VarianceAhead;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.Problem;
import org.volens.internal.model.StrayMeasures;
import org.volens.internal.model.WeightedRegression;
import org.volens.internal.part.MeanTerms;
import org.volens.internal.workflow.Trials;

/**
 * The baselines of one series' backtest. They see each return per unit of trading time, and without
 * its season. They see values less an autoregression, or they would be no rivals.
 */
public final class Baselines {
  private static final int MOST_REGRESSIONS = 100;
  private final Trials trials;
  private final double[] rootSpans;
  private final double[] returns;

  /** What was taken from each step before the baselines saw it. */
  private final double[] levels;

  private Baselines(Series series, FitOptions options, double[] usable, Trials trials) {
    this.trials = trials;
    TradingTime time = options.equalSteps() ? null : TradingTime.of(series).orElse(null);
    int beyond = trials.plan().horizons().stream().reduce(0, Math::max);
    rootSpans =
        Doubles.tabulate(
            usable.length + beyond,
            t -> time == null || t >= usable.length ? 1 : Math.sqrt(time.span(t)));
    levels =
        series.inputKind().addsUp() || options.mean().lags() == 0
            ? new double[usable.length]
            : autoregression(series, options.mean());
    double[] left = Doubles.along(usable, levels, -1);
    Problem.seasons(series.slice(trials.windowStart(trials.first()), trials.first()), options)
        .ifPresent(seasons -> addSeasons(seasons.place(series, beyond), left));
    returns = Doubles.tabulate(usable.length, t -> left[t] / rootSpans[t]);
  }

  /** Each value's mean by least squares, learnt afresh from its window after every few tests. */
  private double[] autoregression(Series series, Mean mean) {
    double[] y = series.returns();
    double[][] columns = new MeanTerms(mean, List.of()).over(series, 0).columns();
    double[] means = new double[y.length];
    int stride = 1 + (y.length - trials.first()) / MOST_REGRESSIONS;
    for (int next = trials.first(); next < y.length; next += stride) {
      double[] weights = Doubles.filled(y.length, Double.NaN);
      Arrays.fill(weights, trials.windowStart(next), next, 1);
      double[] residuals = WeightedRegression.residuals(y, columns, weights);
      for (int t = next == trials.first() ? 0 : next; t < y.length; t++) {
        means[t] = y[t] - residuals[t];
      }
    }
    return means;
  }

  /**
   * A season counts as a longer or a shorter span, by the mean size of its returns in the first
   * window.
   */
  private void addSeasons(Slot[] slots, double[] usable) {
    int from = trials.windowStart(trials.first());
    double centre = KnownValues.moment(usable, from, trials.first(), 0, 1);
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    Map<Slot, DoubleSummaryStatistics> sizes = new HashMap<>();
    for (int t = from; t < trials.first(); t++) {
      double size = Math.abs(usable[t] - centre) / rootSpans[t];
      if (!Double.isNaN(size)) {
        all.accept(size);
        sizes.computeIfAbsent(slots[t], slot -> new DoubleSummaryStatistics()).accept(size);
      }
    }
    for (int t = 0; t < rootSpans.length; t++) {
      DoubleSummaryStatistics own = sizes.get(slots[t]);
      if (own != null && all.getSum() > 0) {
        // One more return of the usual size keeps a rare season's factor away from 0.
        rootSpans[t] *= (own.getSum() / all.getAverage() + 1) / (own.getCount() + 1);
      }
    }
  }

  /** By label, each at the first tested step. The usable returns are NaN where not scored. */
  public static Map<String, Predictor> of(
      Series series, FitOptions options, double[] usable, Trials trials) {
    Baselines data = new Baselines(series, options, usable, trials);
    boolean hasMean = !options.mean().equals(Mean.ZERO);
    // Programs may index the baselines, so a new one goes last.
    Map<String, Predictor> byLabel = new LinkedHashMap<>();
    byLabel.put("ewma", data.new Running(new Ewma()));
    byLabel.put("garch", data.new Running(new Garch(hasMean)));
    byLabel.put("gjr", data.new Running(new Gjr(hasMean)));
    if (series.measureName().isPresent()) {
      double[] measure = StrayMeasures.removed(series, usable);
      double[] perSpan =
          Doubles.tabulate(
              measure.length, t -> measure[t] / (data.rootSpans[t] * data.rootSpans[t]));
      byLabel.put("realized_garch", data.new Running(new RealizedGarch(hasMean, perSpan)));
      if (!trials.plan().horizons().isEmpty()) {
        byLabel.put("har", data.new Running(new Har(hasMean, perSpan)));
      }
    }
    return byLabel;
  }

  private final class Running implements Predictor {
    private final Baseline baseline;
    private int position = trials.first();

    Running(Baseline baseline) {
      this.baseline = baseline;
    }

    private Baseline.Next next() {
      return baseline.forecast(returns, trials.windowStart(position), position);
    }

    @Override
    public PredictiveLaw predict(int steps, long seed) {
      Baseline.Next next = next();
      if (steps == 1) {
        double root = rootSpans[position];
        return MixtureLaw.of(levels[position] + next.mean() * root, next.sd() * root, next.shock());
      }
      RandomStream random = new RandomStream(seed);
      double[] sums = new double[trials.paths()];
      for (int p = 0; p < sums.length; p++) {
        double variance = next.sd() * next.sd();
        for (int t = position; t < position + steps; t++) {
          double shock = next.shock().sample(random);
          sums[p] += (next.mean() + Math.sqrt(variance) * shock) * rootSpans[t];
          variance = next.recursion().after(variance, shock, random);
        }
      }
      return new SampledLaw(sums);
    }

    @Override
    public List<VarianceAhead> variances(List<Integer> horizons, long seed) {
      double mean = next().mean();
      List<VarianceAhead> all = new ArrayList<>();
      for (int steps : horizons) {
        double[] spans =
            Doubles.tabulate(steps, k -> rootSpans[position + k] * rootSpans[position + k]);
        double variance = Doubles.dot(baseline.expected(steps), spans);
        all.add(new VarianceAhead(variance, variance + mean * mean * Doubles.sum(spans)));
      }
      return all;
    }

    @Override
    public double observe() {
      Baseline.Next next = next();
      int t = position++;
      return next.shock().logDensity((returns[t] - next.mean()) / next.sd())
          - Math.log(next.sd() * rootSpans[t]);
    }
  }
}
