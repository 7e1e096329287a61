package org.volens.io.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.Fit;
import org.volens.internal.analysis.Persistence;

/**
 * A fit's {@link Persistence} in words.
 *
 * @param value such as "42 trading days"
 * @param detail its interval, or why it has none
 */
public record HalfLife(String value, String detail) {
  /** By their titles: one, or the slow part's and then the fast part's. */
  public static Map<String, HalfLife> of(Fit fit, Units units) {
    List<Persistence> parts = Persistence.of(fit);
    Map<String, HalfLife> titled = new LinkedHashMap<>();
    for (int k = 0; k < parts.size(); k++) {
      String whose = parts.size() == 1 ? "a shock" : k == 0 ? "the slow part" : "the fast part";
      titled.put("Half-life of " + whose, of(parts.get(k), units.step()));
    }
    return titled;
  }

  @Override
  public String toString() {
    return value + " (" + detail + ")";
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
