package org.volens.io.internal.report;

import org.volens.Fit;
import org.volens.Forecast;
import org.volens.StatePath;
import org.volens.internal.analysis.Outlook;
import org.volens.io.internal.OutlookFacts;
import org.volens.io.internal.Units;
import org.volens.io.internal.report.ChartSpec.Ink;
import org.volens.io.internal.report.ChartSpec.Mark;

/** The latest volatility, and its forecast fanning out from the last step. */
final class FanChart {
  private static final int PAST_STEPS = 60;

  private FanChart() {}

  static void addTo(Page page, Fit fit, Outlook outlook, Units usual) {
    // A season lasts one step, so it is not spread over a year.
    boolean seasonal = fit.seasonalPattern().isPresent();
    Units units = seasonal ? usual.perStep() : usual;
    StatePath h = fit.logVariance();
    int now = Math.min(PAST_STEPS, h.size() - 1);
    double[] x = new double[now + 1 + outlook.steps().size()];
    double[][] past = new double[3][x.length];
    double[][] ahead = new double[3][x.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = i - now;
      double[] quantiles =
          i > now
              ? quantiles(outlook.steps().get(i - now - 1))
              : quantiles(h, h.size() - 1 - now + i);
      for (int k = 0; k < quantiles.length; k++) {
        past[k][i] = i <= now ? units.scaled(quantiles[k]) : Double.NaN;
        ahead[k][i] = i >= now ? units.scaled(quantiles[k]) : Double.NaN;
      }
    }
    String steps = units.step() + "s";
    page.section("The next " + outlook.steps().size() + " " + steps);
    page.chart(
        ChartSpec.over(
                (units.annual()
                        ? "Volatility forecast, annualised"
                        : "Volatility forecast per step")
                    + (seasonal ? " with the season, by " : ", by ")
                    + steps
                    + " after the last",
                units.step(),
                x)
            .add("estimate", Mark.LINE, Ink.BLUE, past[1])
            .band("90% interval", Ink.BLUE, past[0], past[2])
            .add("forecast", Mark.DASHED, Ink.ORANGE, ahead[1])
            .band("90% forecast interval", Ink.ORANGE, ahead[0], ahead[2])
            .sign(units.sign())
            .fromZero()
            .height(240));
    page.note(
        "Volatility on the next "
            + units.step()
            + nextSeason(fit)
            + ": "
            + OutlookFacts.nextVolatility(outlook, units)
            + (seasonal
                ? ". The seasons ahead follow the recent weekly hours, without holidays"
                : "")
            + ". The command 'volens forecast' gives value at risk for more steps and levels.");
  }

  /** Such as " (Mon)"; empty without a season. */
  static String nextSeason(Fit fit) {
    return Outlook.season(fit, 1).map(season -> " (" + season + ")").orElse("");
  }

  private static double[] quantiles(Forecast.Step step) {
    return new double[] {step.volatilityQ5(), step.volatilityQ50(), step.volatilityQ95()};
  }

  private static double[] quantiles(StatePath h, int t) {
    return new double[] {Math.exp(h.q5(t) / 2), Math.exp(h.q50(t) / 2), Math.exp(h.q95(t) / 2)};
  }
}
