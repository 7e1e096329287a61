package org.volens.internal.model;

import java.util.List;
import org.volens.Mean;
import org.volens.Notice;
import org.volens.Series;
import org.volens.internal.common.Doubles;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.part.MeanTerms;

/**
 * Whether the returns less their mean still follow their own past, as inflation does. The model
 * would take that for volatility, and would add up the steps as if they were unrelated.
 */
final class SerialCorrelation {
  private static final int LAGS = 24;
  private static final int[] CURES = {1, 2, 3, 4, 6, 12, 24, 30};
  private static final int STEPS_PER_LAG = 4;

  /** The returns of shares, indices and currencies stay below 0.2. */
  private static final double STRONG = 0.3;

  /** Chance takes one of the lags this far in under 1 of 5,000 series. */
  private static final double STANDARD_ERRORS = 4.5;

  /**
   * A mean is recommended only if it leaves less than this share of the autocorrelation that raises
   * the doubt.
   */
  private static final double CURED = 0.5;

  private static final double MEMORY = 0.94;
  private static final int FIRST_STEPS = 20;
  private static final double OUTLIER = 3;

  /** An autocorrelation, and its size as a share of the least that raises the doubt. */
  private record Peak(int lag, double correlation, double strength) {}

  private SerialCorrelation() {}

  static List<Notice> doubts(Series series, Observations data, Mean mean) {
    Peak peak = peak(residuals(data.y(), data.mean().columns()));
    if (peak.strength < 1) {
      return List.of();
    }
    int cure = Math.max(peak.lag, mean.lags());
    double least = Double.POSITIVE_INFINITY;
    for (int lags : CURES) {
      if (lags > mean.lags() && lags * STEPS_PER_LAG < data.observed() && least >= CURED) {
        double[][] columns =
            new MeanTerms(Mean.ar(lags), series.regressorNames()).over(series, 0).columns();
        double left = peak(residuals(data.y(), columns)).strength;
        cure = left < least ? lags : cure;
        least = Math.min(least, left);
      }
    }
    // Whoever models values by their own past may choose how much of it.
    if (!series.inputKind().addsUp() && mean.lags() > 0) {
      return List.of(Catalogue.FEW_LAGS.notice(peak.correlation, peak.lag, Mean.ar(cure).label()));
    }
    return List.of(
        Catalogue.AUTOCORRELATED.notice(
            peak.correlation, peak.lag, Mean.ar(cure).label(), series.inputKind().label()));
  }

  /** By least squares that weigh down wild and loud steps, as the fit itself does. */
  static double[] residuals(double[] y, double[][] columns) {
    double[] residuals = y;
    for (int round = 0; round < 2 && columns.length > 0; round++) {
      residuals = WeightedRegression.residuals(y, columns, weights(residuals));
    }
    return residuals;
  }

  /** Small for a loud or a wild step, and NaN for a missing one. */
  static double[] weights(double[] residuals) {
    double[] sizes = localSizes(residuals);
    return Doubles.tabulate(sizes.length, t -> 1 / Math.hypot(OUTLIER * sizes[t], residuals[t]));
  }

  /** A moving average of the sizes before each step, which one outlier hardly moves. */
  private static double[] localSizes(double[] values) {
    double size = 0;
    for (int t = 0, seen = 0; t < values.length && seen < FIRST_STEPS; t++) {
      if (!Double.isNaN(values[t])) {
        size += (Math.abs(values[t]) - size) / ++seen;
      }
    }
    double[] sizes = new double[values.length];
    for (int t = 0; t < values.length; t++) {
      sizes[t] = size;
      if (!Double.isNaN(values[t])) {
        size += (1 - MEMORY) * (Math.min(Math.abs(values[t]), 10 * OUTLIER * size) - size);
      }
    }
    return sizes;
  }

  /** Of the residuals in units of their local size, so that no crisis or bad price decides it. */
  private static Peak peak(double[] residuals) {
    double[] z = localSizes(residuals);
    double sum = 0;
    int count = 0;
    for (int t = 0; t < z.length; t++) {
      z[t] = Math.max(-OUTLIER, Math.min(OUTLIER, residuals[t] / z[t]));
      sum += Double.isNaN(z[t]) ? 0 : z[t];
      count += Double.isNaN(z[t]) ? 0 : 1;
    }
    for (int t = 0; t < z.length; t++) {
      z[t] = Double.isNaN(z[t]) ? 0 : z[t] - sum / count;
    }
    double squares = products(z, 0);
    double limit = Math.max(STRONG, STANDARD_ERRORS / Math.sqrt(count));
    Peak peak = new Peak(1, 0, 0);
    for (int lag = 1; lag <= Math.min(LAGS, count / STEPS_PER_LAG); lag++) {
      double correlation = products(z, lag) / squares;
      double strength = Math.abs(correlation) / limit;
      peak = strength > peak.strength ? new Peak(lag, correlation, strength) : peak;
    }
    return peak;
  }

  private static double products(double[] z, int lag) {
    double sum = 0;
    for (int t = lag; t < z.length; t++) {
      sum += z[t] * z[t - lag];
    }
    return sum;
  }
}
