package org.volens.internal.baseline;

import java.util.List;
import org.volens.internal.optimise.MaximumLikelihood.Range;

/** Fits GJR-GARCH(1,1) (Glosten, Jagannathan and Runkle 1993). Each fit starts from the last. */
public final class Gjr extends SkewedBaseline {
  /** Log omega, the persistence, the alphas' share in that, and the share of falls in those. */
  private static final List<Range> RANGES =
      List.of(
          new Range(-16, -3.5, 5),
          new Range(0, 0.97, 1),
          new Range(1e-4, 0.08, 1),
          new Range(0, 0.6, 1));

  public Gjr(boolean hasMean) {
    super(hasMean, RANGES);
  }

  /** The residuals are NaN where missing. */
  public GjrFit fit(double[] residuals) {
    Estimated found = fit(residuals, 0, residuals.length);
    return equation(found.theta(), found.unit(), found.first());
  }

  @Override
  Recursion recursion(double[] theta) {
    GjrFit equation = equation(theta, 1, 1);
    return (variance, shock, random) -> equation.next(variance, shock * Math.sqrt(variance));
  }

  @Override
  double[] meanVariances(double[] theta, double variance, int steps) {
    GjrFit equation = equation(theta, 1, 1);
    // The usual rule, by which falls carry half of the variance.
    return Baseline.iterated(variance, before -> equation.next(before, Double.NaN), steps);
  }

  private static GjrFit equation(double[] theta, double unit, double first) {
    double alpha = theta[OWN + 1] * theta[OWN + 2];
    return new GjrFit(
        unit * Math.exp(theta[OWN]),
        2 * alpha * theta[OWN + 3],
        2 * alpha * (1 - theta[OWN + 3]),
        theta[OWN + 1] - alpha,
        unit * first);
  }

  @Override
  double run(double[] theta, double[] values, int from, double first, double[] logs) {
    GjrFit equation = equation(theta, 1, first);
    HansenShock shock = shock(theta);
    double variance = first;
    for (int i = 0; i < values.length; i++) {
      double residual = values[i] - theta[0];
      logs[i] =
          Double.isNaN(residual)
              ? 0
              : shock.logDensity(residual / Math.sqrt(variance)) - Math.log(variance) / 2;
      variance = equation.next(variance, residual);
    }
    return variance;
  }
}
