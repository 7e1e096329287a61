package org.volens.internal.filter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.volens.Risk;
import org.volens.internal.diagnostics.Moments;

/** A law known by draws from it. */
public final class SampledLaw implements PredictiveLaw {
  private final double[] draws;
  private final double[] forShortfall;
  private final double[] forMoments;

  public SampledLaw(double[] draws) {
    this(draws, draws, draws);
  }

  /** With steadier draws behind its expected shortfall, and behind its mean and sd. */
  public SampledLaw(double[] draws, double[] forShortfall, double[] forMoments) {
    this.draws = draws;
    this.forShortfall = forShortfall;
    this.forMoments = forMoments;
  }

  /** A law whose mean, sd and expected shortfall are NaN. */
  public static SampledLaw withoutMoments(double[] draws) {
    double[] unknown = {Double.NaN, Double.NaN};
    return new SampledLaw(draws, unknown, unknown);
  }

  @Override
  public Risk risk(List<Double> levels) {
    Percentile percentiles = new Percentile();
    percentiles.setData(draws);
    Map<Double, Double> valueAtRisk = new HashMap<>();
    Map<Double, Double> shortfall = new HashMap<>();
    for (double level : levels) {
      double quantile = percentiles.evaluate(100 * level);
      boolean upper = Tails.isUpper(level);
      double excess = 0;
      for (double value : forShortfall) {
        excess += upper ? Math.max(0, value - quantile) : Math.min(0, value - quantile);
      }
      valueAtRisk.put(level, quantile);
      shortfall.put(level, quantile + excess / (Tails.chance(level) * draws.length));
    }
    return new Risk(
        Moments.mean(forMoments), Math.sqrt(Moments.variance(forMoments)), valueAtRisk, shortfall);
  }

  /** By y's rank among the draws, so never quite 0 or 1. */
  @Override
  public double cumulative(double y) {
    int below = 0;
    for (double value : draws) {
      below += value < y ? 1 : 0;
    }
    return Double.isNaN(y) ? y : (below + 0.5) / (draws.length + 1);
  }
}
