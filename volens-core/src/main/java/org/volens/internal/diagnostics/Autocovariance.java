package org.volens.internal.diagnostics;

import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/** Autocovariances about a given mean, each divided by the full length. */
public final class Autocovariance {
  private Autocovariance() {}

  /** One lag, by the plain sum. */
  public static double at(double[] x, double mean, int lag) {
    double sum = 0;
    for (int i = lag; i < x.length; i++) {
      sum += (x[i] - mean) * (x[i - lag] - mean);
    }
    return sum / x.length;
  }

  /** Every lag, by the fast Fourier transform. */
  public static double[] all(double[] x, double mean) {
    int padded = Integer.highestOneBit(2 * x.length - 1) * 2;
    double[][] complex = new double[2][padded];
    for (int i = 0; i < x.length; i++) {
      complex[0][i] = x[i] - mean;
    }
    FastFourierTransformer.transformInPlace(
        complex, DftNormalization.STANDARD, TransformType.FORWARD);
    for (int i = 0; i < padded; i++) {
      complex[0][i] = complex[0][i] * complex[0][i] + complex[1][i] * complex[1][i];
      complex[1][i] = 0;
    }
    FastFourierTransformer.transformInPlace(
        complex, DftNormalization.STANDARD, TransformType.INVERSE);
    double[] covariances = new double[x.length];
    for (int lag = 0; lag < x.length; lag++) {
      covariances[lag] = complex[0][lag] / x.length;
    }
    return covariances;
  }
}
