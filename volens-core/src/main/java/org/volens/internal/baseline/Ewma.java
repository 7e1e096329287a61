package org.volens.internal.baseline;

import org.volens.internal.filter.KnownValues;
import org.volens.internal.part.NormalReturns;

/** RiskMetrics: normal returns about zero, whose variance is an exponential average of squares. */
final class Ewma implements Baseline {
  private static final double DECAY = 0.94;

  private double variance = Double.NaN;
  private int reached;

  @Override
  public Next forecast(double[] y, int from, int to) {
    if (Double.isNaN(variance)) {
      variance = KnownValues.moment(y, from, to, 0, 2);
      reached = from;
    }
    for (; reached < to; reached++) {
      if (!Double.isNaN(y[reached])) {
        variance = DECAY * variance + (1 - DECAY) * y[reached] * y[reached];
      }
    }
    // Later steps keep the variance, which is the square-root-of-time rule.
    return new Next(0, Math.sqrt(variance), NormalReturns.LAW, (same, shock, random) -> same);
  }

  @Override
  public double[] expected(int steps) {
    return Baseline.iterated(variance, same -> same, steps);
  }
}
