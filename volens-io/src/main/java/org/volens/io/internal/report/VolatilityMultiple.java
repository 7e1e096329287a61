package org.volens.io.internal.report;

import org.volens.io.internal.Figures;

/** Posterior quantiles of a factor on the volatility. */
record VolatilityMultiple(double q5, double q50, double q95) {
  /**
   * The factor from a change in a regressor of the log-variance, at quantiles of its coefficient.
   */
  static VolatilityMultiple ofChange(double change, double q5, double q50, double q95) {
    return new VolatilityMultiple(
        Math.exp(change * q5 / 2), Math.exp(change * q50 / 2), Math.exp(change * q95 / 2));
  }

  static String figure(double multiple) {
    return Figures.significant(multiple, 3);
  }

  /** Whether the interval leaves out 1. */
  boolean isClear() {
    return q5 > 1 || q95 < 1;
  }

  boolean isFixed() {
    return q5 == q95;
  }

  /** Such as "2.10 times as high (90% interval 1.80 to 2.40)". */
  String times(String what) {
    return figure(q50)
        + " times"
        + what
        + (isFixed() ? " (fixed)" : " (90% interval " + figure(q5) + " to " + figure(q95) + ")");
  }
}
