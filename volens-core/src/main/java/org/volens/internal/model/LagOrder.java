package org.volens.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.volens.FitOptions;
import org.volens.Mean;
import org.volens.Series;
import org.volens.internal.common.Doubles;
import org.volens.internal.part.MeanTerms;

/**
 * The default mean of values: an autoregression, whose order is chosen by Schwarz's criterion. A
 * constant would centre the fan of a persistent series far from where it stands.
 */
public final class LagOrder {
  /** A year of months and one more, as a seasonal pattern on top of persistence needs. */
  private static final int MOST_LAGS = 13;

  private static final int STEPS_PER_LAG = 10;

  /** A missing value costs a step for each lag. An order must keep this share of the steps. */
  private static final double KEPT = 0.7;

  private LagOrder() {}

  /** The options, with the default mean replaced if the series holds values. */
  public static FitOptions settle(Series series, FitOptions options) {
    return series.inputKind().addsUp() || !options.mean().equals(Mean.ROBUST)
        ? options
        : options.withMean(Mean.ar(of(series)));
  }

  /** Each step counts in units of its local size, so that no loud stretch decides the order. */
  static int of(Series series) {
    double[] y = series.returns();
    int most = longestAffordable(series);
    double[] weights =
        SerialCorrelation.weights(SerialCorrelation.residuals(y, columns(series, most)));
    int best = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int lags = 1; lags <= most; lags++) {
      double[] left = WeightedRegression.residuals(y, columns(series, lags), weights);
      double[] squares = Doubles.tabulate(y.length, t -> Math.pow(left[t] * weights[t], 2));
      double sum = Arrays.stream(squares).filter(Double::isFinite).sum();
      long count = Arrays.stream(squares).filter(Double::isFinite).count();
      double criterion = count * Math.log(sum) + lags * Math.log((double) count);
      best = criterion < least ? lags : best;
      least = criterion < least ? criterion : least;
    }
    return best;
  }

  private static int longestAffordable(Series series) {
    double[] y = series.returns();
    // For each step, the known values in a row that end at it.
    int[] runs = new int[y.length];
    for (int t = 0; t < y.length; t++) {
      runs[t] = Double.isNaN(y[t]) ? 0 : t == 0 ? 1 : runs[t - 1] + 1;
    }
    double needed = KEPT * Doubles.countKnown(y);
    return IntStream.rangeClosed(2, MOST_LAGS)
        .filter(
            lags ->
                IntStream.of(runs).filter(run -> run > lags).count()
                    >= Math.max(needed, STEPS_PER_LAG * lags))
        .max()
        .orElse(1);
  }

  private static double[][] columns(Series series, int lags) {
    return new MeanTerms(Mean.ar(lags), series.regressorNames()).over(series, 0).columns();
  }
}
