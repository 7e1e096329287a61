package org.volens.internal.sampler.kalman;

import org.volens.internal.sampler.interweave.ChainState;

/**
 * Forward filtering and backward sampling. Given the mixture indicators, readings[t] is h[t] plus a
 * normal error with precisions[t]. A missing step has precision 0.
 */
final class KalmanFilter {
  private final double[] logSquares;
  private final double[] readings;
  private final double[] precisions;
  private final double[] variances;

  /** Starts every indicator at the middle component, as the paper does. */
  KalmanFilter(double[] logSquares) {
    this.logSquares = logSquares;
    readings = new double[logSquares.length];
    precisions = new double[logSquares.length];
    variances = new double[logSquares.length];
    for (int t = 0; t < logSquares.length; t++) {
      if (!Double.isNaN(logSquares[t])) {
        setIndicator(t, LogChiSquareMixture.MIDDLE);
      }
    }
  }

  void setIndicator(int t, int component) {
    readings[t] = logSquares[t] - LogChiSquareMixture.MEANS[component];
    precisions[t] = LogChiSquareMixture.PRECISIONS[component];
  }

  /** The filter is in information form, which divides only once a step. */
  void drawPath(ChainState state) {
    double[] x = state.x;
    double c = state.c();
    double phi = state.phi();
    double sigma = state.sigma();
    int last = x.length - 1;
    double precision = (1 - phi) * (1 + phi);
    double information = 0;
    for (int t = 0; t <= last; t++) {
      // The mean and variance of x[t] given the readings so far and x[t + 1] = 0.
      double gain = sigma * precisions[t];
      double variance = 1 / (precision + (sigma * gain + (t < last ? phi * phi : 0)));
      x[t] = variance * (information + gain * (readings[t] - c));
      variances[t] = variance;
      precision = 1 - phi * phi * variance;
      information = phi * x[t];
    }
    double next = 0;
    for (int t = last; t >= 0; t--) {
      next =
          x[t] + Math.sqrt(variances[t]) * state.random.nextGaussian() + phi * variances[t] * next;
      x[t] = next;
    }
  }
}
