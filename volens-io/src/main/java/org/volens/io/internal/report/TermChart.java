package org.volens.io.internal.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.volens.Forecast.Term;
import org.volens.io.internal.Units;
import org.volens.io.internal.report.ChartSpec.Ink;
import org.volens.io.internal.report.ChartSpec.Mark;

/** The volatility from the last step up to each horizon. */
final class TermChart {
  private TermChart() {}

  static void addTo(Page page, List<Term> terms, Units units) {
    String steps = units.step() + "s";
    Term last = terms.get(terms.size() - 1);
    page.section("The term structure");
    page.chart(
        ChartSpec.over(
                "Volatility up to each horizon, "
                    + (units.annual() ? "annualised" : "per step")
                    + ", by "
                    + steps
                    + " ahead",
                units.step(),
                column(terms, Term::step))
            .add("expected", Mark.LINE, Ink.ORANGE, column(terms, Term::expected))
            .band(
                "90% interval of the realised",
                Ink.ORANGE, column(terms, Term::realisedQ5), column(terms, Term::realisedQ95))
            .sign(units.sign())
            .fromZero()
            .height(240));
    page.note(
        "Over the next %s %s the expected volatility is %s %s. What the returns realise will lie between %s and %s, with a chance of 90%%. The chart rests on few futures; 'volens forecast' is more precise."
            .formatted(
                last.step(),
                steps,
                units.amount(last.expected()),
                units.span(),
                units.amount(last.realisedQ5()),
                units.amount(last.realisedQ95())));
  }

  private static double[] column(List<Term> terms, ToDoubleFunction<Term> figure) {
    return terms.stream().mapToDouble(figure).toArray();
  }
}
