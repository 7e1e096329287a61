package org.volens.internal.diagnostics;

import org.volens.internal.common.Doubles;

/** Means, variances and quantiles of plain arrays. */
public final class Moments {
  private Moments() {}

  public static double mean(double[] x) {
    return Doubles.sum(x) / x.length;
  }

  /** The sample variance, with divisor n - 1. */
  public static double variance(double[] x) {
    return Autocovariance.at(x, mean(x), 0) * x.length / (x.length - 1);
  }

  /** R's default quantile (type 7). */
  public static double quantileOfSorted(double[] sorted, double p) {
    double place = p * (sorted.length - 1);
    int below = (int) place;
    int above = Math.min(below + 1, sorted.length - 1);
    double share = place - below;
    return sorted[below] == sorted[above]
        ? sorted[below]
        : (1 - share) * sorted[below] + share * sorted[above];
  }
}
