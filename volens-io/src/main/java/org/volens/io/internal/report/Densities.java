package org.volens.io.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.volens.Draws;
import org.volens.InvalidInputException;
import org.volens.ParameterSummary;
import org.volens.internal.common.Doubles;
import org.volens.internal.model.PriorLaw;

/** One parameter's posterior and prior densities, over the values that its draws take. */
@SuppressWarnings("ArrayRecordComponent")
record Densities(double[] values, double[] posterior, double[] prior) {
  private static final int MOST_UNASKED = 12;
  private static final int MOST_PANELS = 36;

  static Densities of(Draws draws, ParameterSummary parameter, PriorLaw prior) {
    KernelDensity density = ParameterCharts.density(draws, parameter, prior);
    double[] x = density.x();
    return new Densities(
        x, density.height(), Doubles.tabulate(x.length, k -> Math.exp(prior.logDensity(x[k]))));
  }

  /** The top of the axis. A prior may have a pole, which would flatten the posterior. */
  double ceiling() {
    double peak = Arrays.stream(posterior).max().orElseThrow();
    return 1.08 * Math.max(peak, Math.min(Arrays.stream(prior).max().orElseThrow(), 2 * peak));
  }

  /** The plot of the named parameters, or else of the first few of the usual ones. */
  static PlotData plot(
      String title,
      List<ParameterSummary> named,
      List<ParameterSummary> usual,
      Function<ParameterSummary, Densities> densities,
      UnaryOperator<String> caption) {
    if (named.size() > MOST_PANELS) {
      throw new InvalidInputException(
          "One plot holds at most %s parameters. Give fewer names.".formatted(MOST_PANELS));
    }
    boolean cut = named.isEmpty() && usual.size() > MOST_UNASKED;
    List<ParameterSummary> shown =
        named.isEmpty() ? usual.stream().limit(MOST_UNASKED).toList() : named;
    return new PlotData(
        "posterior",
        title + (cut ? "; %s of %s parameters".formatted(shown.size(), usual.size()) : ""),
        "",
        "Density",
        table -> {
          table.row(List.of("parameter", "caption", "value", "posterior", "prior", "ceiling"));
          for (ParameterSummary parameter : shown) {
            Densities both = densities.apply(parameter);
            String words = caption.apply(parameter.name());
            double ceiling = both.ceiling();
            for (int k = 0; k < both.values.length; k++) {
              table.text(parameter.name()).text(words).number(both.values[k]);
              table.number(both.posterior[k]).number(both.prior[k]).number(ceiling).endRow();
            }
          }
        });
  }
}
