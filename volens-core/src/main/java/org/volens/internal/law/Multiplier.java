package org.volens.internal.law;

import org.apache.commons.numbers.gamma.GammaRatio;
import org.volens.Law;

/** A positive random factor: the root of a chi-square, or with infinite degrees the constant 1. */
public record Multiplier(double degrees, double mean, double variance, double thirdCumulant) {
  public static final Multiplier ONE = new Multiplier(Double.POSITIVE_INFINITY, 1, 0, 0);

  public static Multiplier chi(double degrees) {
    double mean = Math.sqrt(2) / GammaRatio.delta(degrees / 2, 0.5);
    // For large degrees the difference cancels, and the asymptotic series is exact enough.
    double variance = degrees < 1e4 ? degrees - mean * mean : 0.5 - 1 / (8 * degrees);
    return new Multiplier(degrees, mean, variance, mean * (1 - 2 * variance));
  }

  /** The law of {@code origin + slope * this}, plus a normal with this sd. */
  public Law shifted(double origin, double slope, double sd) {
    return variance == 0
        ? new NormalLaw(origin + slope, sd)
        : new ChiShiftedLaw(origin, slope, degrees, sd);
  }
}
