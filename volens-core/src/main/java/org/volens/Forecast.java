package org.volens;

import java.util.List;
import org.volens.internal.common.ListWith;
import org.volens.internal.notice.Warnings;

/**
 * The steps after a fit's last, with the uncertainty about the parameters included.
 *
 * @param warnings what to keep in mind when reading it
 */
public record Forecast(List<Step> steps, List<String> warnings) {
  public Forecast {
    steps = ListWith.copyOf(steps);
    warnings = Warnings.copyOf(warnings);
  }

  /** The volatility up to each of the {@link #steps()}. */
  public List<Term> termStructure() {
    return ListWith.carriedBy(steps, Term.class);
  }

  /** Where the series itself may be at each of the {@link #steps()}. */
  public List<Fan> fan() {
    return ListWith.carriedBy(steps, Fan.class);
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

  /**
   * One step of a fan chart. The quantiles are those of the step's value, or of the sum of the
   * returns up to it if the series {@link InputKind#addsUp()}.
   */
  public record Fan(int step, double q5, double q25, double q50, double q75, double q95) {}

  /**
   * The volatility over all steps up to and including this one. It is annualised if the series has
   * a year and {@link InputKind#addsUp()}, and otherwise per step.
   *
   * @param expected the root of the expected mean variance
   * @param realisedQ50 the median of the volatility that will be realised: the root mean square of
   *     the returns, each less its mean
   */
  public record Term(
      int step, double expected, double realisedQ5, double realisedQ50, double realisedQ95) {}
}
