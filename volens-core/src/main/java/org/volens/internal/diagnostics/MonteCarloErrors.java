package org.volens.internal.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.volens.Draws;
import org.volens.Estimate;
import org.volens.ParameterEstimates;
import org.volens.ParameterSummary;
import org.volens.internal.common.Doubles;
import org.volens.internal.common.ListWith;
import org.volens.internal.law.Weights;

/**
 * The standard errors of a parameter's summaries. {@link ParameterSummary} has room for the mean's
 * alone, so a list of summaries carries the others.
 */
public final class MonteCarloErrors {
  /** The density at a quantile is measured between levels this far to each side. */
  private static final double SLOPE_STEP = 0.02;

  private final double[] x;
  private final double[] weights;
  private final int chains;

  private MonteCarloErrors(Draws draws, String name) {
    x = draws.values(name);
    weights = Weights.of(draws);
    chains = draws.chains();
  }

  /**
   * The draws' summaries with their errors. Where a sampler has other estimates whose quantiles are
   * more precise, those take their place.
   */
  public static List<ParameterSummary> attach(
      List<ParameterSummary> ofDraws, Draws draws, Map<String, ParameterEstimates> others) {
    List<ParameterSummary> summaries = new ArrayList<>();
    List<ParameterEstimates> estimates = new ArrayList<>();
    for (ParameterSummary plain : ofDraws) {
      ParameterEstimates own = new MonteCarloErrors(draws, plain.name()).of(plain);
      ParameterEstimates other = others.getOrDefault(plain.name(), own);
      ParameterEstimates best =
          varianceRatio(other, own) < 1 && other.sd().value() > 0 ? other : own;
      estimates.add(best);
      summaries.add(
          new ParameterSummary(
              plain.name(),
              best.mean().value(),
              best.sd().value(),
              best.q5().value(),
              best.q50().value(),
              best.q95().value(),
              best.mean().standardError(),
              plain.essBulk(),
              plain.essTail(),
              plain.rhat()));
    }
    return new ListWith<>(summaries, estimates);
  }

  /** What these summaries carry for one of them, or else what its draws give. */
  public static ParameterEstimates of(
      ParameterSummary summary, List<ParameterSummary> all, Draws draws) {
    List<ParameterEstimates> carried = ListWith.carriedBy(all, ParameterEstimates.class);
    return carried.isEmpty()
        ? new MonteCarloErrors(draws, summary.name()).of(summary)
        : carried.get(all.indexOf(summary));
  }

  private ParameterEstimates of(ParameterSummary summary) {
    double mean = summary.mean();
    double sd = summary.sd();
    double[] levels = {0.05, 0.5, 0.95};
    double[] quantiles = {summary.q5(), summary.q50(), summary.q95()};
    double[] around =
        Summaries.weightedQuantiles(
            x,
            weights,
            Doubles.tabulate(6, i -> levels[i / 2] + (i % 2 == 0 ? -SLOPE_STEP : SLOPE_STEP)));
    Estimate[] at = new Estimate[levels.length];
    for (int k = 0; k < at.length; k++) {
      double level = levels[k];
      double quantile = quantiles[k];
      double slope = (around[2 * k + 1] - around[2 * k]) / (2 * SLOPE_STEP);
      at[k] = new Estimate(quantile, slope * error(value -> (value <= quantile ? 1 : 0) - level));
    }
    return new ParameterEstimates(
        new Estimate(mean, summary.mcseMean()),
        new Estimate(sd, error(value -> ((value - mean) * (value - mean) / sd - sd) / 2)),
        at[0],
        at[1],
        at[2]);
  }

  /** By the delta method, a summary errs as the weighted mean of its influence function does. */
  private double error(DoubleUnaryOperator influence) {
    double[] terms = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      terms[i] = x.length * weights[i] * influence.applyAsDouble(x[i]);
    }
    return Math.sqrt(Moments.variance(terms) / SplitChains.of(terms, chains).ess());
  }

  /** Moments are left out: with a heavy tail, the estimate that missed it would look the better. */
  private static double varianceRatio(ParameterEstimates estimates, ParameterEstimates base) {
    return (Math.pow(estimates.q5().standardError() / base.q5().standardError(), 2)
            + Math.pow(estimates.q50().standardError() / base.q50().standardError(), 2)
            + Math.pow(estimates.q95().standardError() / base.q95().standardError(), 2))
        / 3;
  }
}
