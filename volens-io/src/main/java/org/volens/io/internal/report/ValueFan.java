package org.volens.io.internal.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.volens.Forecast.Fan;
import org.volens.Series;
import org.volens.internal.common.Doubles;
import org.volens.io.internal.FanFacts;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.Units;
import org.volens.io.internal.report.ChartSpec.Ink;
import org.volens.io.internal.report.ChartSpec.Mark;
import org.volens.io.internal.report.Page.Card;
import org.volens.io.internal.report.Page.Tone;

/** The latest values, and their forecast fanning out from the last step. */
record ValueFan(Series series, List<Fan> fan) {
  private static final int PAST_STEPS = 60;

  /** Where the series stands, and where it is likely to go. */
  String lead() {
    double last = series.returns()[series.size() - 1];
    Fan next = fan.get(0);
    return (Double.isNaN(last)
            ? ""
            : "The value %s was %s. ".formatted(FitFacts.lastTime(series), figure(last)))
        + "The next is likely to be near %s, and between %s and %s with a chance of 90%%."
            .formatted(figure(next.q50()), figure(next.q5()), figure(next.q95()));
  }

  Card card() {
    Fan next = fan.get(0);
    return new Card(
        "Forecast, next " + step(),
        figure(next.q50()),
        "The median. 90% interval " + figure(next.q5()) + " to " + figure(next.q95()) + ".",
        Tone.PLAIN);
  }

  void addTo(Page page) {
    double[] values = series.returns();
    int now = Math.min(PAST_STEPS, values.length - 1);
    double[] x = Doubles.tabulate(now + 1 + fan.size(), i -> i - now);
    double[] past =
        Doubles.tabulate(x.length, i -> i > now ? Double.NaN : values[values.length - 1 - now + i]);
    page.section("The next " + fan.size() + " " + step() + "s");
    page.chart(
        ChartSpec.over(
                "The values and their forecast, by " + step() + "s after the last", step(), x)
            .add("value", Mark.LINE, Ink.BLUE, past)
            .add("median", Mark.DASHED, Ink.ORANGE, ahead(past, Fan::q50))
            .band("90% interval", Ink.ORANGE, ahead(past, Fan::q5), ahead(past, Fan::q95))
            .band("50% interval (darker)", Ink.ORANGE, ahead(past, Fan::q25), ahead(past, Fan::q75))
            .height(300));
    page.table(FanFacts.HEADER, FanFacts.rows(FanFacts.selected(fan)));
    page.note(
        "The fan includes the doubt about the parameters and the volatility. It knows of no bound, such as zero for a rate. The command 'volens forecast' gives more steps, from more futures.");
  }

  /** From the last value on. */
  private double[] ahead(double[] past, ToDoubleFunction<Fan> quantile) {
    int now = past.length - 1 - fan.size();
    return Doubles.tabulate(
        past.length,
        i ->
            i < now
                ? Double.NaN
                : i == now ? past[now] : quantile.applyAsDouble(fan.get(i - now - 1)));
  }

  private String step() {
    return Units.of(series).step();
  }

  private String figure(double value) {
    return FanFacts.figure(value, fan);
  }
}
