package org.volens.internal.sampler.kalman;

/**
 * The ten normals that stand in for log chi-square(1): Omori, Chib, Shephard and Nakajima (2007).
 */
final class LogChiSquareMixture {
  static final double[] WEIGHTS = {
    0.00609, 0.04775, 0.13057, 0.20674, 0.22715, 0.18842, 0.12047, 0.05591, 0.01575, 0.00115
  };
  static final double[] MEANS = {
    1.92677, 1.34744, 0.73504, 0.02266, -0.85173, -1.97278, -3.46788, -5.55246, -8.68384, -14.65
  };
  static final double[] VARIANCES = {
    0.11265, 0.17788, 0.26768, 0.40611, 0.62699, 0.98583, 1.57469, 2.54498, 4.16591, 7.33342
  };
  static final int SIZE = 10;

  /** The fifth component, whose median is nearest that of log chi-square(1). */
  static final int MIDDLE = 4;

  static final double[] PRECISIONS = new double[SIZE];

  static {
    for (int k = 0; k < SIZE; k++) {
      PRECISIONS[k] = 1 / VARIANCES[k];
    }
  }

  private LogChiSquareMixture() {}
}
