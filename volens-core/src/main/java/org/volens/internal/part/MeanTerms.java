package org.volens.internal.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.volens.Mean;
import org.volens.Series;
import org.volens.internal.common.Doubles;

/**
 * The estimated part of the mean. Its slice of theta is the intercept, the lags, the regressors.
 */
public record MeanTerms(Mean mean, List<String> regressors) {
  private static final String INTERCEPT = "intercept";
  private static final String LAG = "ar";
  private static final String REGRESSOR = "beta_";
  private static final double VAGUE_SD = 10_000;
  private static final int FIRST_VALUES = 10;

  /** The mean, without regressors, whose coefficients have these names among them. */
  public static Mean named(Set<String> names) {
    int lags = 0;
    while (names.contains(LAG + (lags + 1))) {
      lags++;
    }
    return lags > 0 ? Mean.ar(lags) : Mean.CONSTANT;
  }

  /** The names of this mean's coefficients, without regressors. */
  public static List<String> names(Mean mean) {
    Terms terms = new MeanTerms(mean, List.of()).over(Series.ofReturns(new double[0]), 0);
    return terms.coefficients().stream().map(ParameterSpec::name).toList();
  }

  /** Values for the coefficients that a simulation need not give. */
  public static Map<String, Double> optional() {
    return Map.of(INTERCEPT, 0.0);
  }

  /** Whether a mean of the sample is taken off before the fit, and nothing is estimated. */
  public boolean subtractsSampleMean() {
    return (mean.equals(Mean.DEMEAN) || mean.equals(Mean.ROBUST)) && regressors.isEmpty();
  }

  private boolean hasIntercept() {
    return !mean.equals(Mean.ZERO) && !subtractsSampleMean();
  }

  /** Its columns for this series. Each step's values depend on the series up to that step alone. */
  public Terms over(Series series, int first) {
    List<ParameterSpec> coefficients = new ArrayList<>();
    List<double[]> columns = new ArrayList<>();
    int n = series.size();
    double vagueSd = vagueSd(series);
    if (hasIntercept()) {
      double[] ones = Doubles.filled(n, 1);
      coefficients.add(ParameterSpec.coefficient(INTERCEPT, vagueSd));
      columns.add(ones);
    }
    for (int lag = 1; lag <= mean.lags(); lag++) {
      double[] lagged = Doubles.filled(n, Double.NaN);
      if (lag < n) {
        System.arraycopy(series.returns(), 0, lagged, lag, n - lag);
      }
      coefficients.add(ParameterSpec.coefficient(LAG + lag, 1));
      columns.add(lagged);
    }
    for (String name : regressors) {
      coefficients.add(ParameterSpec.coefficient(REGRESSOR + name, vagueSd));
      columns.add(series.regressor(name));
    }
    return new Terms(
        "a mean or regressors", first, coefficients, columns.toArray(new double[0][]), vagueSd);
  }

  /**
   * Values come in any units, so their prior widens by their power of ten. It is that of the first
   * few, which later data never change.
   */
  private static double vagueSd(Series series) {
    if (series.inputKind().addsUp()) {
      return VAGUE_SD;
    }
    double size =
        Arrays.stream(series.returns())
            .filter(Double::isFinite)
            .limit(FIRST_VALUES)
            .map(Math::abs)
            .reduce(1, Math::max);
    return VAGUE_SD * Math.pow(10, Math.floor(Math.log10(size)));
  }

  /**
   * The mean of a step beyond the data. Its lags, newest first, start at {@code newest}; a missing
   * one adds nothing.
   */
  public double at(double[] theta, int first, double[] lags, int newest, double[] regressorValues) {
    int k = first;
    double sum = hasIntercept() ? theta[k++] : 0;
    for (int lag = 0; lag < mean.lags(); lag++, k++) {
      sum += Double.isNaN(lags[newest + lag]) ? 0 : theta[k] * lags[newest + lag];
    }
    for (double value : regressorValues) {
      sum += theta[k++] * value;
    }
    return sum;
  }
}
