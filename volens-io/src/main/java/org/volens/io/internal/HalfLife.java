package org.volens.io.internal;

import org.volens.Fit;
import org.volens.internal.analysis.Persistence;

/**
 * A fit's {@link Persistence} in words.
 *
 * @param value such as "42 trading days"
 * @param detail its interval, or why it has none
 */
public record HalfLife(String value, String detail) {
  public static HalfLife of(Fit fit, Units units) {
    return of(Persistence.of(fit), units.step());
  }

  static HalfLife of(Persistence shock, String step) {
    if (shock.unclear()) {
      return new HalfLife("unclear", "phi may be zero or negative, so shocks may not last at all");
    }
    String value = shock.median() == 0 ? "none" : steps(shock.halfLife()) + " " + step + "s";
    String detail =
        shock.low() == shock.high()
            ? "at phi = " + Figures.exact(shock.median())
            : "90% interval "
                + steps(shock.shortestHalfLife())
                + " to "
                + steps(shock.longestHalfLife());
    String sign = "; phi is negative, so a shock changes sign at every step";
    return new HalfLife(value, shock.alternates() ? detail + sign : detail);
  }

  private static String steps(double steps) {
    return steps < 10 ? Figures.significant(steps, 2) : Figures.count(steps);
  }
}
