package org.volens.internal.factor.model;

import java.util.List;
import org.volens.InvalidInputException;

/**
 * What a panel's returns are, which decides how they add up to a portfolio's.
 *
 * @param scale the returns are this times log returns. NaN if they add up as they are, as simple
 *     returns and plain changes do
 */
public record ReturnKind(double scale) {
  private static final List<ReturnKind> NAMED =
      List.of(new ReturnKind(100), new ReturnKind(1), new ReturnKind(Double.NaN));

  /** A rise by a factor of 22,000. The cap keeps the wildest futures from overflowing. */
  private static final double LARGEST_LOG_RETURN = 10;

  public static ReturnKind parse(String label) {
    for (ReturnKind kind : NAMED) {
      if (kind.label().equalsIgnoreCase(label.strip().replace('_', '-'))) {
        return kind;
      }
    }
    throw new InvalidInputException(
        "There is no kind of return '%s'. Choose from %s."
            .formatted(label, String.join(", ", NAMED.stream().map(ReturnKind::label).toList())));
  }

  public boolean isLog() {
    return !Double.isNaN(scale);
  }

  public String label() {
    if (!isLog()) {
      return "simple";
    }
    return scale == 100 ? "log-percent" : scale == 1 ? "log-fraction" : "log-times-" + scale;
  }

  /** The simple return, in the same unit. */
  public double simple(double value) {
    return isLog() ? (growth(value) - 1) * scale : value;
  }

  /** With it, simple(a + b) = simple(a) growth(b) + simple(b). */
  public double growth(double value) {
    return isLog()
        ? Math.exp(Math.max(-LARGEST_LOG_RETURN, Math.min(LARGEST_LOG_RETURN, value / scale)))
        : 1;
  }
}
