package org.volens.io.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.jspecify.annotations.Nullable;
import org.volens.Backtest;
import org.volens.Timeline;
import org.volens.internal.analysis.Outlook;
import org.volens.internal.common.Doubles;
import org.volens.internal.filter.Tails;
import org.volens.internal.model.InputKinds;
import org.volens.io.internal.BacktestFacts;
import org.volens.io.internal.BacktestRun;
import org.volens.io.internal.Figures;
import org.volens.io.internal.Levels;
import org.volens.io.internal.Units;
import org.volens.io.internal.report.ChartSpec.Ink;
import org.volens.io.internal.report.ChartSpec.Mark;

/** The charts of a backtest's report. Those over time share their steps, and zoom as one. */
final class BacktestCharts {
  private static final List<Ink> LINE_INKS = List.of(Ink.BLUE, Ink.GREEN);
  private static final List<Ink> HIT_INKS = List.of(Ink.RED, Ink.ORANGE);
  private static final List<Ink> BASELINE_INKS =
      List.of(Ink.PURPLE, Ink.ORANGE, Ink.BLUE, Ink.GREEN);
  private static final int STEPS_FOR_FINE_BINS = 500;

  private final BacktestRun run;
  private final List<Backtest.Day> days;
  private final @Nullable Timeline timeline;
  private final double[] returns;

  /** The places among the days that the charts show. */
  private final int[] shown;

  BacktestCharts(BacktestRun run) {
    this.run = run;
    days = run.result().model().days();
    timeline = run.series().timeline().orElse(null);
    returns = run.outcomes();
    double[] limits = valueAtRisk(run.extremes().get(0).level());
    double[] margins = Doubles.tabulate(returns.length, i -> returns[i] - limits[i]);
    shown = Downsampling.steps(returns, margins);
  }

  /** The most extreme levels, which get a card and a line. The table has them all. */
  static List<Backtest.Coverage> shownLevels(BacktestRun run) {
    Stream<Backtest.Coverage> inwards =
        run.result().model().coverage().stream()
            .sorted(Comparator.comparingDouble(coverage -> Tails.chance(coverage.level())));
    return Stream.concat(run.extremes().stream(), inwards)
        .distinct()
        .limit(LINE_INKS.size())
        .toList();
  }

  void addHits(Page page) {
    if (days.size() < 2) {
      return;
    }
    Units units = Units.of(run.series());
    ChartSpec chart =
        overTime(
            run.plan().steps() == 1
                ? (run.series().inputKind().addsUp()
                        ? "Returns, and the value at risk set one "
                        : "Values, and their quantiles forecast one ")
                    + units.step()
                    + " before"
                : "Returns over "
                    + run.plan().steps()
                    + " steps, and the value at risk set before them");
    chart.add(
        InputKinds.noun(run.series().inputKind()),
        Mark.THIN,
        Ink.GREY,
        Downsampling.at(shown, returns));
    List<Backtest.Coverage> levels = shownLevels(run);
    for (int k = 0; k < levels.size(); k++) {
      double level = levels.get(k).level();
      String name = Levels.percent(level) + " value at risk";
      chart.add(name, Mark.LINE, LINE_INKS.get(k), Downsampling.at(shown, valueAtRisk(level)));
    }
    // A hit at the outer level is one at the inner too, so it is drawn last, on top.
    for (int k = levels.size() - 1; k >= 0; k--) {
      double level = levels.get(k).level();
      double[] hits =
          Doubles.tabulate(
              returns.length,
              i -> BacktestRun.hit(days.get(i), level).orElse(false) ? returns[i] : Double.NaN);
      String name = "hit at " + Levels.percent(level);
      chart.add(name, Mark.FLAGS, HIT_INKS.get(k), Downsampling.at(shown, hits));
    }
    page.chart(chart.sign(units.sign()).height(320));
    if (shown.length < days.size()) {
      page.note(
          "The charts show %s of the %s steps: the latest ones, and the extremes and worst hits of the rest. The tables count them all."
              .formatted(Figures.count(shown.length), Figures.count(days.size())));
    }
  }

  void addLeads(Page page) {
    if (days.size() < 2) {
      return;
    }
    ChartSpec chart = overTime("The model's lead in log score, summed over time");
    List<Backtest.Track> baselines = run.result().baselines();
    for (int k = 0; k < baselines.size(); k++) {
      double[] leads = new double[days.size()];
      double sum = 0;
      for (int i = 0; i < leads.length; i++) {
        if (!Double.isNaN(days.get(i).actual())) {
          sum += days.get(i).logScore() - baselines.get(k).days().get(i).logScore();
        }
        leads[i] = sum;
      }
      String name = "over " + BacktestFacts.name(baselines.get(k));
      Ink ink = BASELINE_INKS.get(k % BASELINE_INKS.size());
      chart.add(name, Mark.LINE, ink, Downsampling.at(shown, leads));
    }
    page.chart(chart.add("no lead", Mark.DASHED, Ink.GREY, new double[shown.length]).height(220));
  }

  /** The histogram of the probability integral transforms. */
  void addTransforms(Page page) {
    int bins = run.scored() < STEPS_FOR_FINE_BINS ? 10 : 20;
    double[] centres = Doubles.tabulate(bins + 2, k -> (k - 0.5) / bins);
    double[] counts = new double[centres.length];
    for (Backtest.Day day : days) {
      if (!Double.isNaN(day.pit())) {
        counts[1 + Math.min(bins - 1, (int) (day.pit() * bins))]++;
      }
    }
    BinomialDistribution law = BinomialDistribution.of(run.scored(), 1.0 / bins);
    page.chart(
        ChartSpec.over("Where each outcome fell in its forecast (PIT)", "PIT", centres)
            .add("outcomes", Mark.COLUMNS, Ink.BLUE, counts)
            .add("expected", Mark.DASHED, Ink.GREY, Doubles.filled(centres.length, law.getMean()))
            .band(
                "95% range of a bar",
                Ink.GREY,
                Doubles.filled(centres.length, law.inverseCumulativeProbability(0.025)),
                Doubles.filled(centres.length, law.inverseCumulativeProbability(0.975)))
            .fromZero()
            .height(220));
    page.note(
        "The probability integral transform (PIT) is the chance that the forecast gave to a lower outcome."
            + " Right forecasts give level bars. High bars at both ends mean too narrow a forecast, a hump too wide a one, and a slope a wrong mean or skew.");
  }

  private ChartSpec overTime(String title) {
    int[] steps = new int[shown.length];
    Arrays.setAll(steps, i -> days.get(shown[i]).t());
    return ChartSpec.overTime(title, timeline, steps);
  }

  private double[] valueAtRisk(double level) {
    return Doubles.tabulate(days.size(), i -> Outlook.valueAtRisk(days.get(i).forecast(), level));
  }
}
