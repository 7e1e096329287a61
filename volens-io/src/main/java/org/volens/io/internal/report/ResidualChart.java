package org.volens.io.internal.report;

import org.volens.internal.common.Doubles;
import org.volens.io.internal.report.ChartSpec.Ink;
import org.volens.io.internal.report.ChartSpec.Mark;

/** The QQ plot of one-step residuals, which are standard normal if the model is right. */
final class ResidualChart {
  private ResidualChart() {}

  /** Takes the normal scores, with NaN for missing steps. */
  static void addTo(Page page, double[] residuals) {
    if (Doubles.countKnown(residuals) < 2) {
      return;
    }
    QuantilePairs pairs = QuantilePairs.of(residuals);
    double[] expected = pairs.expected();
    page.section("Does the model suit the data?");
    TailCounts tails = TailCounts.of(residuals);
    page.paragraph(tails.counts() + " " + tails.judgement());
    page.chart(
        ChartSpec.over("One-step residuals against normal quantiles", "normal quantile", expected)
            .add("residual", Mark.POINTS, Ink.BLUE, pairs.observed())
            .add("perfect model", Mark.DASHED, Ink.ORANGE, expected)
            .band("95% pointwise band", Ink.ORANGE, pairs.lower(), pairs.upper())
            .height(280));
    page.note(
        "A residual is the place of an outcome in its forecast from the step before, as a normal"
            + " score. Points that bend away from the line show tails that the model misses;"
            + " 'volens compare' shows whether another does better.");
  }
}
