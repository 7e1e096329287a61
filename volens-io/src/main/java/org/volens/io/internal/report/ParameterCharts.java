package org.volens.io.internal.report;

import java.util.Arrays;
import org.volens.Draws;
import org.volens.ParameterSummary;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Autocovariance;
import org.volens.internal.law.Weights;
import org.volens.internal.model.PriorLaw;
import org.volens.internal.model.Problem;
import org.volens.io.internal.report.ChartSpec.Ink;
import org.volens.io.internal.report.ChartSpec.Mark;

/** The three small charts of one parameter: its posterior, its trace and its autocorrelation. */
final class ParameterCharts {
  static final int MOST_CHAINS = 4;
  static final int MOST_TRACE_POINTS = 200;
  private static final int LAGS = 30;
  private static final Ink[] CHAIN_INKS = {Ink.BLUE, Ink.ORANGE, Ink.GREEN, Ink.PURPLE};

  private ParameterCharts() {}

  static KernelDensity density(Draws draws, ParameterSummary parameter, PriorLaw prior) {
    double[] values = draws.values(parameter.name());
    double[] weights = Weights.of(draws);
    // An ESS above the number of draws, as older saved fits have, tells no more about the shape.
    double effective = Math.min(values.length, parameter.essBulk());
    return KernelDensity.of(values, weights, effective, prior.lower(), prior.upper());
  }

  static ChartSpec posterior(Draws draws, ParameterSummary parameter, Problem problem) {
    PriorLaw prior = problem.space().law(problem.space().indexOf(parameter.name()));
    Densities both = Densities.of(draws, parameter, prior);
    return ChartSpec.over(problem.caption(parameter.name()), "value", both.values())
        .add("posterior", Mark.AREA, Ink.BLUE, both.posterior())
        .add("prior", Mark.DASHED, Ink.ORANGE, both.prior())
        .fromZero()
        .ceiling(both.ceiling());
  }

  static ChartSpec trace(Draws draws, String name) {
    double[] values = draws.values(name);
    int length = draws.drawsPerChain();
    int stride = (length + MOST_TRACE_POINTS - 1) / MOST_TRACE_POINTS;
    double[] iterations = Doubles.tabulate((length + stride - 1) / stride, i -> i * stride + 1);
    ChartSpec chart =
        ChartSpec.over(name + ": trace", "draw", iterations).withoutLegend().height(140);
    for (int chain = 0; chain < Math.min(MOST_CHAINS, draws.chains()); chain++) {
      double[] shown = new double[iterations.length];
      for (int i = 0; i < shown.length; i++) {
        shown[i] = values[chain * length + i * stride];
      }
      chart.add("chain " + (chain + 1), Mark.THIN, CHAIN_INKS[chain], shown);
    }
    return chart;
  }

  /** About the mean of all chains, so that chains which disagree show as correlation. */
  static ChartSpec autocorrelation(Draws draws, ParameterSummary parameter) {
    double[] values = draws.values(parameter.name());
    int length = draws.drawsPerChain();
    // Slow chains get lags far enough apart to reach four autocorrelation times.
    double farthest = Math.min(length / 2.0, 4.0 * values.length / parameter.essBulk());
    int stride = farthest > LAGS ? (int) (farthest / LAGS) : 1;
    double[] lags = new double[Math.min(LAGS, length / 2) + 1];
    double[] correlations = new double[lags.length];
    double mean = 0;
    for (double value : values) {
      mean += value / values.length;
    }
    for (int chain = 0; chain < draws.chains(); chain++) {
      double[] one = Arrays.copyOfRange(values, chain * length, (chain + 1) * length);
      for (int k = 0; k < lags.length; k++) {
        correlations[k] += Autocovariance.at(one, mean, k * stride);
      }
    }
    for (int k = lags.length - 1; k >= 0; k--) {
      lags[k] = k * stride;
      correlations[k] /= correlations[0];
    }
    return ChartSpec.over(parameter.name() + ": autocorrelation", "lag", lags)
        .add("correlation", Mark.BARS, Ink.BLUE, correlations)
        .fromZero()
        .withoutLegend()
        .height(140);
  }
}
