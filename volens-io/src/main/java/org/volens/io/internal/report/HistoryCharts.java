package org.volens.io.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import org.volens.Fit;
import org.volens.StatePath;
import org.volens.Timeline;
import org.volens.internal.common.Doubles;
import org.volens.internal.model.InputKinds;
import org.volens.io.internal.Figures;
import org.volens.io.internal.HalfLife;
import org.volens.io.internal.Units;
import org.volens.io.internal.report.ChartSpec.Ink;
import org.volens.io.internal.report.ChartSpec.Mark;

/** Volatility with its band, and the returns behind it, over time. */
final class HistoryCharts {
  private HistoryCharts() {}

  static void addTo(Page page, Fit fit, Units units) {
    StatePath h = fit.deseasonalised();
    double[] returns = fit.series().returns();
    double[] low = Doubles.tabulate(h.size(), t -> units.volatility(h.q5(t)));
    double[] median = Doubles.tabulate(h.size(), t -> units.volatility(h.q50(t)));
    double[] high = Doubles.tabulate(h.size(), t -> units.volatility(h.q95(t)));
    boolean seasonal = fit.seasonalPattern().isPresent();
    double[] own = seasonal ? mediansPerStep(fit.logVariance()) : median;
    double[] filtered = new double[h.size()];
    for (int t = 0; t < filtered.length; t++) {
      // A season and uneven spans of time are taken out, as they are from the median.
      filtered[t] = units.volatility(fit.filtered().q50(t) + h.mean(t) - fit.logVariance().mean(t));
    }
    int[] steps = Downsampling.steps(returns, low, median, high, own, filtered);
    Timeline timeline = fit.series().timeline().orElse(null);
    String noun = InputKinds.noun(fit.series().inputKind());
    page.section("Volatility and " + noun + "s");
    page.chart(
        ChartSpec.overTime(
                (seasonal ? "Volatility without the season" : "Volatility")
                    + (units.annual() ? ", annualised" : " per step"),
                timeline,
                steps)
            .add("median", Mark.LINE, Ink.BLUE, Downsampling.at(steps, median))
            .band(
                "90% interval", Ink.BLUE, Downsampling.at(steps, low), Downsampling.at(steps, high))
            .add("filtered median", Mark.THIN, Ink.ORANGE, Downsampling.at(steps, filtered))
            .sign(units.sign())
            .fromZero()
            .height(300));
    if (seasonal) {
      page.chart(
          ChartSpec.overTime(
                  "Volatility per " + units.step() + ", with and without the season",
                  timeline,
                  steps)
              .add("with the season", Mark.THIN, Ink.ORANGE, Downsampling.at(steps, own))
              .add("without", Mark.LINE, Ink.BLUE, Downsampling.at(steps, mediansPerStep(h)))
              .sign(units.sign())
              .fromZero()
              .height(220));
    }

    page.chart(
        ChartSpec.overTime("The " + noun + " in each " + units.step(), timeline, steps)
            .add(noun, Mark.THIN, Ink.GREY, Downsampling.at(steps, returns))
            .sign(units.sign())
            .height(190));
    String note =
        "The median and its interval draw on the whole series, later steps included. The filtered median uses the steps up to its own, and the parameters of the whole series.";
    if (units.annual()) {
      double periods = units.periodsPerYear();
      note +=
          " Annualised at "
              + (periods < 3.5 ? Figures.significant(periods, 2) : Figures.count(periods))
              + " "
              + units.step()
              + "s a year, as the dates show.";
    }
    if (steps.length < h.size()) {
      note +=
          " The charts show "
              + Figures.count(steps.length)
              + " of the "
              + Figures.count(h.size())
              + " steps: the latest ones, and the peaks and troughs of the rest.";
    }
    page.note(note);
    addComponents(page, fit, units, steps);
  }

  private static void addComponents(Page page, Fit fit, Units units, int[] steps) {
    List<StatePath> parts = fit.components();
    if (parts.size() == 1) {
      return;
    }
    page.section("The slow and the fast part");
    StatePath whole = fit.deseasonalised();
    StatePath slow = parts.get(0);
    StatePath fast = parts.get(1);
    Timeline timeline = fit.series().timeline().orElse(null);
    page.chart(
        banded(
                ChartSpec.overTime(
                    "The slow part: volatility without the fast part", timeline, steps),
                slow,
                steps,
                (t, h) -> units.volatility(h + whole.mean(t) - fit.states().mean(t)))
            .sign(units.sign())
            .fromZero());
    page.chart(
        banded(
            ChartSpec.overTime("The fast part: its factor on the volatility", timeline, steps),
            fast,
            steps,
            (t, h) -> Math.exp(h / 2)));
    StringBuilder note = new StringBuilder("The volatility is the product of the two.");
    HalfLife.of(fit, units)
        .forEach((title, halfLife) -> note.append(" " + title + ": " + halfLife + "."));
    page.note(note.toString());
  }

  private static ChartSpec banded(
      ChartSpec chart, StatePath path, int[] steps, ToDoubleBiFunction<Integer, Double> shown) {
    Function<IntToDoubleFunction, double[]> line =
        quantile ->
            Arrays.stream(steps)
                .mapToDouble(t -> shown.applyAsDouble(t, quantile.applyAsDouble(t)))
                .toArray();
    return chart
        .add("median", Mark.LINE, Ink.BLUE, line.apply(path::q50))
        .band("90% interval", Ink.BLUE, line.apply(path::q5), line.apply(path::q95))
        .height(220);
  }

  private static double[] mediansPerStep(StatePath path) {
    return Doubles.tabulate(path.size(), t -> Math.exp(path.q50(t) / 2));
  }
}
