package org.volens.io.internal.report;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.volens.StatePath;
import org.volens.Timeline;
import org.volens.factor.FactorFit;
import org.volens.internal.factor.model.FactorNames;
import org.volens.io.internal.Figures;
import org.volens.io.internal.report.ChartSpec.Ink;
import org.volens.io.internal.report.ChartSpec.Mark;

/** The mean correlation and the factors' volatility, over time. */
final class FactorCharts {
  /** Shared among the charts, so that neither steps nor factors make the file large. */
  private static final int MOST_POINTS = 20_000;

  private static final int MOST_UNLED = 5;

  private final FactorFit fit;
  private final Inference.Reading reading;
  private final @Nullable Timeline timeline;
  private final int mostSteps;

  FactorCharts(FactorFit fit, Inference.Reading reading) {
    this.reading = reading;
    this.fit = fit;
    timeline = fit.panel().timeline().orElse(null);
    mostSteps = MOST_POINTS / (shown(fit) + 1);
  }

  /** How many factors are shown one by one. Those without leaders come largest first. */
  static int shown(FactorFit fit) {
    return Math.max(fit.leaders().size(), Math.min(fit.factors(), MOST_UNLED));
  }

  void addMeanCorrelation(Page page) {
    page.chart(
        chart("Mean correlation of all pairs", fit.meanCorrelation(), value -> value, Ink.BLUE)
            .height(260));
    page.note(
        "When it is high, holding many assets spreads less risk. "
            + reading.paths()
            + (fit.panel().steps() > mostSteps
                ? " Of the %s steps, the charts show the latest, and the peaks and troughs of the rest."
                    .formatted(Figures.count(fit.panel().steps()))
                : ""));
  }

  void addVolatility(Page page) {
    for (int j = 0; j < shown(fit); j++) {
      String title =
          "Volatility of "
              + FactorNames.factor(j)
              + (fit.leaders().isEmpty() ? "" : ", led by " + fit.leaders().get(j));
      page.chart(
          chart(title, fit.factorLogVariance(j), g -> Math.exp(g / 2), Ink.PURPLE).sign("×"));
    }
    page.note("A factor's volatility is a multiple of " + reading.unit() + ".");
  }

  private ChartSpec chart(String title, StatePath path, DoubleUnaryOperator shown, Ink ink) {
    double[] low = new double[path.size()];
    double[] median = new double[path.size()];
    double[] high = new double[path.size()];
    for (int t = 0; t < median.length; t++) {
      low[t] = shown.applyAsDouble(path.q5(t));
      median[t] = shown.applyAsDouble(path.q50(t));
      high[t] = shown.applyAsDouble(path.q95(t));
    }
    int[] steps = Downsampling.atMost(mostSteps, median);
    return ChartSpec.overTime(title, timeline, steps)
        .add("median", Mark.LINE, ink, Downsampling.at(steps, median))
        .band("90% interval", ink, Downsampling.at(steps, low), Downsampling.at(steps, high))
        .fromZero();
  }
}
