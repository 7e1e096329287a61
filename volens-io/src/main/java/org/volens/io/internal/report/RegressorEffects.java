package org.volens.io.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.volens.Fit;
import org.volens.ParameterSummary;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.model.PriorLaw;
import org.volens.io.internal.Figures;

/**
 * What each variance regressor does to the volatility, in words.
 *
 * <p>The factor on the volatility is exp(delta * change / 2). It is clear when its 90% interval
 * leaves out 1.
 */
final class RegressorEffects {
  private RegressorEffects() {}

  static void addTo(Page page, Fit fit, List<PriorLaw> coefficients) {
    if (coefficients.isEmpty()) {
      return;
    }
    page.section("What the variance regressors do");
    List<String> names = fit.series().varianceRegressorNames();
    double[] returns = fit.series().returns();
    for (int k = 0; k < names.size(); k++) {
      double[] values = besideReturns(fit.series().varianceRegressor(names.get(k)), returns);
      page.paragraph(sentence(names.get(k), values, quantiles(fit, coefficients.get(k))));
    }
    page.note(
        "Each effect holds the rest of the model still, and lasts for its own step only. The volatility in the charts includes these effects.");
  }

  private static double[] quantiles(Fit fit, PriorLaw coefficient) {
    if (coefficient.isFixed()) {
      double value = coefficient.prior().arguments().get(0);
      return new double[] {value, value, value};
    }
    ParameterSummary summary = fit.parameter(coefficient.name());
    return new double[] {summary.q5(), summary.q50(), summary.q95()};
  }

  private static double[] besideReturns(double[] values, double[] returns) {
    return IntStream.range(0, values.length)
        .filter(t -> !Double.isNaN(values[t]) && !Double.isNaN(returns[t]))
        .mapToDouble(t -> values[t])
        .toArray();
  }

  /** A flag is told by its two values, and any other column by its standard deviation. */
  static String sentence(String name, double[] values, double[] coefficient) {
    double low = Arrays.stream(values).min().orElse(0);
    double high = Arrays.stream(values).max().orElse(0);
    if (low == high) {
      return "'%s' never changes, so it only sets the level of the volatility.".formatted(name);
    }
    int highs = 0;
    boolean flag = true;
    for (double value : values) {
      highs += value == high ? 1 : 0;
      flag &= value == high || value == low;
    }
    double change = flag ? high - low : Math.sqrt(Moments.variance(values));
    VolatilityMultiple multiple =
        VolatilityMultiple.ofChange(change, coefficient[0], coefficient[1], coefficient[2]);
    String effect =
        flag
            ? "On the %s where '%s' is %s, volatility is %s."
                .formatted(
                    highs == 1 ? "one step" : Figures.count(highs) + " steps",
                    name,
                    Figures.exact(high),
                    multiple.times(" what it would be at " + Figures.exact(low)))
            : "When '%s' is higher by %s, its standard deviation, volatility is %s."
                .formatted(name, Figures.significant(change, 3), multiple.times(" as high"));
    return multiple.isClear() || multiple.isFixed() ? effect : effect + " That is no clear effect.";
  }
}
