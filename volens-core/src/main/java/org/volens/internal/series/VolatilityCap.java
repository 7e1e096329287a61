package org.volens.internal.series;

import java.util.Arrays;
import org.volens.Fit;
import org.volens.Forecast;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.model.Problem;
import org.volens.internal.result.DrawTable;

/**
 * A forecast's sd and expected shortfall count each step's volatility up to five times its 95%
 * quantile. Without a cap they need not exist: with jumps, with phi near 1 or with nu near 2, the
 * rarest futures carry all the variance, and each seed gives another figure.
 */
final class VolatilityCap {
  static final double PERCENTILE = 95;
  private static final double FACTOR = 5;

  /** Up to this ratio of the volatility's 95% quantile to its median, the cap hardly matters. */
  private static final double NARROW = 4;

  // Beyond this many steps, the rare draws of phi this near 1 spread without bound.
  private static final int NEAR_STEPS = 250;
  private static final double NEARLY_ONE = 0.99;

  private VolatilityCap() {}

  /** On the log-variance, given its quantile. */
  static double above(double quantile) {
    return quantile + 2 * Math.log(FACTOR);
  }

  /** Judged from the bulk of the futures and of the draws, which hardly depends on the seed. */
  static boolean matters(Fit fit, Forecast.Step step) {
    return step.volatilityQ95() > NARROW * step.volatilityQ50()
        || (step.step() > NEAR_STEPS && mayNotRevert(fit));
  }

  private static boolean mayNotRevert(Fit fit) {
    Problem problem = Problem.of(fit);
    double[] phis =
        Arrays.stream(DrawTable.thin(fit.draws(), problem.space(), 512))
            .mapToDouble(theta -> problem.model().process().at(theta).persistence())
            .toArray();
    return Moments.mean(phis) + 3 * Math.sqrt(Moments.variance(phis)) > NEARLY_ONE;
  }
}
