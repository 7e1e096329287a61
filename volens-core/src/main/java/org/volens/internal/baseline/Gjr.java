package org.volens.internal.baseline;

import java.util.List;
import java.util.random.RandomGenerator;
import org.volens.internal.optimise.MaximumLikelihood.Range;

/**
 * GJR-GARCH(1,1) (Glosten, Jagannathan and Runkle 1993): v[t+1] = omega + (alpha e[t]^2 + beta)
 * v[t], with one alpha after a fall and another after a rise.
 */
final class Gjr extends SkewedBaseline {
  /** Log omega, the persistence, the alphas' share in that, and the share of falls in those. */
  private static final List<Range> RANGES =
      List.of(
          new Range(-16, -3.5, 5),
          new Range(0, 0.97, 1),
          new Range(1e-4, 0.08, 1),
          new Range(0, 0.6, 1));

  private record Equation(double omega, double afterFall, double afterRise, double beta)
      implements Recursion {
    double next(double variance, double residual) {
      return omega + (residual < 0 ? afterFall : afterRise) * residual * residual + beta * variance;
    }

    @Override
    public double after(double variance, double shock, RandomGenerator random) {
      return next(variance, shock * Math.sqrt(variance));
    }
  }

  Gjr(boolean hasMean) {
    super(hasMean, RANGES);
  }

  @Override
  Recursion recursion(double[] theta) {
    return equation(theta);
  }

  private static Equation equation(double[] theta) {
    double alpha = theta[OWN + 1] * theta[OWN + 2];
    return new Equation(
        Math.exp(theta[OWN]),
        2 * alpha * theta[OWN + 3],
        2 * alpha * (1 - theta[OWN + 3]),
        theta[OWN + 1] - alpha);
  }

  @Override
  double run(double[] theta, double[] values, int from, double first, double[] logs) {
    Equation equation = equation(theta);
    HansenShock shock = shock(theta);
    double variance = first;
    for (int i = 0; i < values.length; i++) {
      double residual = values[i] - theta[0];
      if (Double.isNaN(residual)) {
        logs[i] = 0;
        variance = equation.omega + theta[OWN + 1] * variance;
      } else {
        logs[i] = shock.logDensity(residual / Math.sqrt(variance)) - Math.log(variance) / 2;
        variance = equation.next(variance, residual);
      }
    }
    return variance;
  }
}
