package org.volens.internal.factor.search;

import java.util.Arrays;

/** A series' recent and coming size, as a first guess at its volatility. */
final class LocalScale {
  private static final double MEMORY = 0.92;

  /** The weight of the series' overall size, 1, which rules where it has no returns. */
  private static final double ANCHOR = 0.2;

  private LocalScale() {}

  static double[] of(double[] returns) {
    int steps = returns.length;
    double[] sizes = new double[steps];
    double[] weights = new double[steps];
    for (int way = 0; way < 2; way++) {
      double size = 0;
      double weight = 0;
      for (int k = 0; k < steps; k++) {
        int t = way == 0 ? k : steps - 1 - k;
        boolean seen = !Double.isNaN(returns[t]);
        size = MEMORY * size + (seen ? Math.abs(returns[t]) * Math.sqrt(Math.PI / 2) : 0);
        weight = MEMORY * weight + (seen ? 1 : 0);
        sizes[t] += size;
        weights[t] += weight;
      }
    }
    Arrays.setAll(sizes, t -> (sizes[t] + ANCHOR) / (weights[t] + ANCHOR));
    return sizes;
  }
}
