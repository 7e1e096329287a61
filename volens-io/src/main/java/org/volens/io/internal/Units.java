package org.volens.io.internal;

import org.volens.Series;

/**
 * How a series' steps and volatility are worded and scaled for display.
 *
 * @param step what one step is called, such as "trading day"
 * @param periodsPerYear NaN where the year is unknown, or nothing is annualised
 * @param sign "%" when the returns were made from prices, and otherwise empty
 */
public record Units(String step, double periodsPerYear, String sign) {
  public static Units of(Series series) {
    double periods = series.periodsPerYear();
    return new Units(
        stepName(periods),
        series.inputKind().addsUp() ? periods : Double.NaN,
        series.inputKind() == Series.Input.PRICES ? "%" : "");
  }

  private static String stepName(double periods) {
    if (periods > 200 && periods < 370) {
      return periods < 340 ? "trading day" : "day";
    }
    if (periods > 48 && periods < 54) {
      return "week";
    }
    return switch ((int) Math.round(periods)) {
      case 12 -> "month";
      case 4 -> "quarter";
      case 1 -> "year";
      default -> "step";
    };
  }

  /** The same, but never annualised. */
  public Units perStep() {
    return new Units(step, Double.NaN, sign);
  }

  /** Whether volatility is given by the year. */
  public boolean annual() {
    return Double.isFinite(periodsPerYear);
  }

  /** The volatility for a log-variance: annualised when there are dates. */
  public double volatility(double h) {
    return scaled(Math.exp(h / 2));
  }

  /** A volatility per step, annualised when there are dates. */
  public double scaled(double perStep) {
    return perStep * (annual() ? Math.sqrt(periodsPerYear) : 1);
  }

  /** The period that {@link #volatility} is for. */
  public String span() {
    return annual() ? "a year" : "per step";
  }

  /** A return or a volatility with its sign: 12.3%. */
  public String amount(double value) {
    return Figures.significant(value, 3) + sign;
  }
}
