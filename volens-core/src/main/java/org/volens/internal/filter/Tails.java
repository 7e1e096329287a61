package org.volens.internal.filter;

import java.math.BigDecimal;
import java.util.List;
import org.volens.Backtest;

/** The tail that a level means: the lower one up to one half, and the upper one above it. */
public final class Tails {
  private Tails() {}

  public static boolean isUpper(double level) {
    return level > 0.5;
  }

  /** The chance of a return beyond the value at risk. In decimals, so that 0.99 mirrors 0.01. */
  public static double chance(double level) {
    return isUpper(level)
        ? BigDecimal.ONE.subtract(BigDecimal.valueOf(level)).doubleValue()
        : level;
  }

  /** Of levels in increasing order. */
  public static double leastChance(List<Double> levels) {
    return Math.min(chance(levels.get(0)), chance(levels.get(levels.size() - 1)));
  }

  /** The value if it lies beyond this value at risk, and otherwise NaN. */
  public static double ifBeyond(double value, double valueAtRisk, double level) {
    return (isUpper(level) ? value > valueAtRisk : value < valueAtRisk) ? value : Double.NaN;
  }

  /** Whether the return lay beyond the value at risk. False without a return. */
  public static boolean isHit(Backtest.Day day, double level) {
    double limit = day.forecast().valueAtRisk().getOrDefault(level, Double.NaN);
    return isUpper(level) ? day.actual() > limit : day.actual() < limit;
  }
}
