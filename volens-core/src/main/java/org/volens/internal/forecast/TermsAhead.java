package org.volens.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.volens.Fit;
import org.volens.ForecastOptions;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.internal.model.Observations;
import org.volens.internal.part.MeanTerms;
import org.volens.internal.part.Terms;

/** The mean and the variance terms of the steps after a fit's last, counted from 0. */
final class TermsAhead {
  /** The last returns, newest first. A missing one is NaN. */
  final double[] lastReturns;

  final Terms variance;

  private final Observations data;
  private final MeanTerms mean;

  /** For each step, the values of the mean's regressors. */
  private final double[][] regressors;

  TermsAhead(Fit fit, Observations data, ForecastOptions options) {
    this.data = data;
    Series series = fit.series();
    mean = new MeanTerms(fit.options().mean(), series.regressorNames());
    double[] returns = series.returns();
    lastReturns = new double[fit.options().mean().lags()];
    Arrays.setAll(lastReturns, lag -> returns[returns.length - 1 - lag]);
    Set<String> names = new LinkedHashSet<>(series.regressorNames());
    names.addAll(series.varianceRegressorNames());
    for (String name : options.regressors().keySet()) {
      if (!names.contains(name)) {
        throw new InvalidInputException(
            "The fit has no regressor '%s'. Its regressors are %s.".formatted(name, names));
      }
    }
    List<double[]> columns = futureValues(series.regressorNames(), options);
    regressors = new double[options.steps()][columns.size()];
    for (int step = 0; step < regressors.length; step++) {
      for (int k = 0; k < columns.size(); k++) {
        regressors[step][k] = columns.get(k)[step];
      }
    }
    variance =
        data.variance()
            .ahead(series, options.steps(), futureValues(series.varianceRegressorNames(), options));
  }

  private static List<double[]> futureValues(List<String> names, ForecastOptions options) {
    List<double[]> columns = new ArrayList<>();
    for (String name : names) {
      List<Double> given = options.regressors().getOrDefault(name, List.of());
      double[] values = new double[options.steps()];
      for (int step = 0; step < values.length; step++) {
        if (step >= given.size() || !Double.isFinite(given.get(step))) {
          throw new InvalidInputException(
              "The regressor '%s' has no value for step %s ahead. Give its future values, one for each step."
                  .formatted(name, step + 1));
        }
        values[step] = given.get(step);
      }
      columns.add(values);
    }
    return columns;
  }

  /** The lags, newest first, start at {@code newest}. */
  double mean(int step, double[] theta, double[] lags, int newest) {
    return data.subtractedMean()
        + mean.at(theta, data.mean().first(), lags, newest, regressors[step]);
  }
}
