package org.volens.io.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.volens.internal.common.Words;
import org.volens.internal.filter.Tails;

/** The level of a value at risk as text, never with an exponent. */
public final class Levels {
  private static final int DECIMALS = 12;
  private static final double ROUNDING_ERROR = 1e-15;

  private Levels() {}

  /** Without the binary error of a difference such as 1 - 0.99, or of a 32-bit float. */
  public static List<Double> asMeant(List<Double> levels) {
    return levels.stream().map(level -> Double.isFinite(level) ? tidy(level) : level).toList();
  }

  private static double tidy(double level) {
    float narrow = (float) level;
    if (narrow == level) {
      return Double.parseDouble(Float.toString(narrow));
    }
    double rounded = new BigDecimal(level).setScale(DECIMALS, RoundingMode.HALF_EVEN).doubleValue();
    return Math.abs(rounded - level) < ROUNDING_ERROR ? rounded : level;
  }

  /** For JSON keys and column names: 0.0001. */
  public static String key(double level) {
    return Words.number(level);
  }

  /**
   * Says which tail is shown if a level is above one half, as 0.99 may be meant as a confidence.
   */
  public static Optional<String> upperTail(List<Double> levels) {
    double highest = levels.get(levels.size() - 1);
    if (!Tails.isUpper(highest)) {
      return Optional.empty();
    }
    String words = percent(highest) + " is the upper tail, where a short position loses";
    double mirrored = Tails.chance(highest);
    return Optional.of(
        levels.contains(mirrored)
            ? words
            : words + "; for a fall at that confidence, give the level " + key(mirrored));
  }

  /** For a person: 2.5%. */
  public static String percent(double level) {
    return BigDecimal.valueOf(level).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }
}
