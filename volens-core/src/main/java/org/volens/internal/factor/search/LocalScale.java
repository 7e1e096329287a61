package org.volens.internal.factor.search;

import java.util.Arrays;

/** A first guess at volatility: a two-sided exponential average of the absolute returns. */
final class LocalScale {
  private static final double DECAY = 0.92;

  /**
   * The weight of a prior guess of 1, the overall scale, which takes over where returns are
   * missing.
   */
  private static final double PRIOR_WEIGHT = 0.2;

  private LocalScale() {}

  static double[] of(double[] returns) {
    int steps = returns.length;
    double[] sizes = new double[steps];
    double[] weights = new double[steps];
    for (int direction = 0; direction < 2; direction++) {
      double size = 0;
      double weight = 0;
      for (int k = 0; k < steps; k++) {
        int t = direction == 0 ? k : steps - 1 - k;
        boolean seen = !Double.isNaN(returns[t]);
        size = DECAY * size + (seen ? Math.abs(returns[t]) * Math.sqrt(Math.PI / 2) : 0);
        weight = DECAY * weight + (seen ? 1 : 0);
        sizes[t] += size;
        weights[t] += weight;
      }
    }
    Arrays.setAll(sizes, t -> (sizes[t] + PRIOR_WEIGHT) / (weights[t] + PRIOR_WEIGHT));
    return sizes;
  }
}
