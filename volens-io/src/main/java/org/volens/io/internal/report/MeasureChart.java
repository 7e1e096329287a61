package org.volens.io.internal.report;

import org.volens.Fit;
import org.volens.StatePath;
import org.volens.internal.common.Doubles;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.Units;
import org.volens.io.internal.report.ChartSpec.Ink;
import org.volens.io.internal.report.ChartSpec.Mark;

/** The measure, as a volatility, against the volatility that was estimated. */
final class MeasureChart {
  private MeasureChart() {}

  static void addTo(Page page, Fit fit, Units annual) {
    // The measure holds the season, and a season is never annualised.
    Units units = fit.seasonalPattern().isPresent() ? annual.perStep() : annual;
    StatePath h = fit.logVariance();
    double[] measure = fit.series().measure().orElseThrow();
    double offset = offset(measure, h);
    double[] measured =
        Doubles.tabulate(
            measure.length,
            t -> measure[t] > 0 ? units.volatility(Math.log(measure[t]) - offset) : Double.NaN);
    double[] median = Doubles.tabulate(measure.length, t -> units.volatility(h.q50(t)));
    int[] steps = Downsampling.steps(measured, median);
    page.section("The measure");
    page.chart(
        ChartSpec.overTime(
                "The measure against the volatility, "
                    + (units.annual() ? "annualised" : "per " + units.step()),
                fit.series().timeline().orElse(null),
                steps)
            .add("measure", Mark.THIN, Ink.ORANGE, Downsampling.at(steps, measured))
            .add("volatility", Mark.LINE, Ink.BLUE, Downsampling.at(steps, median))
            .sign(units.sign())
            .fromZero()
            .height(280));
    page.note(
        "The measure is "
            + FitFacts.measure(fit).orElseThrow()
            + ". Its square root is drawn, scaled to the volatility's average level, as its units do not matter."
            + (FitFacts.shown(fit).series().measureName().isPresent()
                ? " It should scatter about the volatility without drifting away."
                : " The volatility is that of the heaviest model, which does not use it."));
  }

  /** The mean gap between the log of the measure and the log-variance. */
  private static double offset(double[] measure, StatePath h) {
    double sum = 0;
    int count = 0;
    for (int t = 0; t < measure.length; t++) {
      if (measure[t] > 0) {
        sum += Math.log(measure[t]) - h.q50(t);
        count++;
      }
    }
    return sum / count;
  }
}
