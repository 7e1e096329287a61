package org.volens.internal.part;

/**
 * Each step's variance from its prices, in squared percent: Garman and Klass's estimate for the
 * session, plus the square of the gap before it. With an open that is absent, or only repeats the
 * last close, that is their estimate on the true range, so the two kinds of row can be mixed.
 */
public final class RangeVariance {
  /** A holiday session has almost no range, which would pass for a collapse of the volatility. */
  private static final double LEAST_SHARE_OF_RECENT = 0.02;

  private static final double MEMORY = 0.95;

  /** One wrong high or low must not raise the floor above the steps that follow it. */
  private static final double MOST_TIMES_RECENT = 100;

  private RangeVariance() {}

  /**
   * From one step's prices, all in the same units; the open may be NaN. NaN if the high or the low
   * is missing, or the high is not above the low.
   */
  public static double of(double lastClose, double open, double high, double low, double close) {
    if (!(high > low && low > 0 && lastClose > 0 && close > 0)) {
      return Double.NaN;
    }
    double start = open > 0 ? open : lastClose;
    double range =
        100
            * Math.log(
                Math.max(high, Math.max(start, close)) / Math.min(low, Math.min(start, close)));
    double session = 100 * Math.log(close / start);
    double gap = 100 * Math.log(start / lastClose);
    return range * range / 2 - (2 * Math.log(2) - 1) * session * session + gap * gap;
  }

  /** The variances, each raised to a small share of the average of those before it. */
  public static double[] floored(double[] variances) {
    double[] floored = variances.clone();
    double recent = Double.NaN;
    for (int t = 0; t < floored.length; t++) {
      if (floored[t] > 0) {
        floored[t] = recent > 0 ? Math.max(floored[t], LEAST_SHARE_OF_RECENT * recent) : floored[t];
        recent =
            recent > 0
                ? MEMORY * recent + (1 - MEMORY) * Math.min(floored[t], MOST_TIMES_RECENT * recent)
                : floored[t];
      }
    }
    return floored;
  }
}
