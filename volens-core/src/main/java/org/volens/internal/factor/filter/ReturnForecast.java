package org.volens.internal.factor.filter;

import org.volens.internal.factor.filter.FactorDynamics.VarianceProcess;
import org.volens.internal.law.NormalRule;
import org.volens.internal.part.NormalReturns;
import org.volens.internal.part.Shock;
import org.volens.internal.part.StudentReturns;

/**
 * The forecast of one asset's return, less its constant mean. The return is a sum of shocks, each
 * with an unsure variance. Its tails are those of a single shock with a log-normal variance, whose
 * spread (Fenton 1960) and degrees of freedom are pooled from the parts by their shares.
 *
 * @param spread the sd of the log of that variance
 */
public record ReturnForecast(double mean, double variance, double spread, double degrees) {
  // A t law has tails of its own, and so needs fewer points.
  private static final NormalRule FOR_NORMAL = NormalRule.of(20);
  private static final NormalRule FOR_STUDENT = NormalRule.of(4);

  /** Degrees of freedom are pooled by their excess over this, which they all exceed. */
  private static final double FEWEST_DEGREES = 3;

  /**
   * From the model before it has seen the return, which covers this many steps.
   *
   * @param variances the model's own {@link FilteredModel#variances}
   */
  public static ReturnForecast of(FilteredModel model, double[] variances, int asset, int span) {
    FactorState state = model.state();
    FactorDynamics dynamics = model.dynamics();
    double variance =
        state.totalVariance(asset, variances) + state.varianceOfMissed(dynamics, asset, span - 1);
    double exposure = 0;
    double relativeVariance = 0;
    double heaviness = 0;
    for (int j = -1; j < state.factors(); j++) {
      int p = j < 0 ? asset : state.assets() + j;
      double square =
          j < 0 ? 1 : Math.pow(state.loading(asset, j), 2) + state.loadingVariance(asset, j);
      double share = square * variances[p] / variance;
      VarianceProcess process = dynamics.processes().get(p);
      exposure += share * process.exposure();
      relativeVariance += share * share * Math.expm1(state.uncertainty(p));
      heaviness += share * share / (process.degrees() - FEWEST_DEGREES);
    }
    double common = state.commonUncertainty() + Math.pow(dynamics.common().shockSd(), 2);
    return new ReturnForecast(
        state.meanOfMissed(asset, span - 1),
        variance,
        Math.sqrt(Math.log1p(relativeVariance) + exposure * exposure * common),
        FEWEST_DEGREES + 1 / heaviness);
  }

  /** The chance of a return further from the mean than y, on its side; NaN if y is. */
  public double tail(double y) {
    if (Double.isNaN(y)) {
      return y;
    }
    boolean normal = Double.isInfinite(degrees);
    Shock shock = (normal ? NormalReturns.LAW : StudentReturns.LAW).at(new double[] {degrees}, 0);
    NormalRule rule = normal ? FOR_NORMAL : FOR_STUDENT;
    double size = Math.abs(y - mean) / Math.sqrt(variance);
    double tail = 0;
    for (int q = 0; q < rule.points().length; q++) {
      double logVariance = spread * (rule.points()[q] - spread / 2);
      tail += rule.weights()[q] * shock.cumulative(-size * Math.exp(-logVariance / 2));
    }
    return tail;
  }
}
