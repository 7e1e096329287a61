package org.volens;

import java.util.List;
import org.volens.internal.notice.Warnings;

/**
 * The steps after a fit's last, with the uncertainty about the parameters included.
 *
 * @param warnings what to keep in mind when reading it
 */
public record Forecast(List<Step> steps, List<String> warnings) {
  public Forecast {
    steps = List.copyOf(steps);
    warnings = Warnings.copyOf(warnings);
  }

  /** The {@link #warnings()}, each with its code, severity and facts. */
  public List<Notice> notices() {
    return Warnings.copyOf(warnings).notices();
  }

  /**
   * One step ahead, counted from 1, with quantiles of its volatility per period.
   *
   * @param single this step's return
   * @param cumulative the sum of the returns up to and including this step
   */
  public record Step(
      int step,
      double volatilityQ5,
      double volatilityQ50,
      double volatilityQ95,
      Risk single,
      Risk cumulative) {}
}
