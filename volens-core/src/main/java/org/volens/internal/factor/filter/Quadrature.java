package org.volens.internal.factor.filter;

import java.util.Arrays;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.simd.ScaleMixtures;

/**
 * A shock whose log-variance is normal, as a finite mixture of normal laws. Its components are all
 * pairs of a point for the log-variance and a point for the mixing variable of Student's t.
 */
final class Quadrature {
  /** With heavy tails, Gauss-Hermite's two points do for the log-variance. */
  private static final int POINTS_WITH_TAILS = 2;

  private static final int TAIL_POINTS = 9;
  static final int COMPONENTS = POINTS_WITH_TAILS * TAIL_POINTS;

  /** In sds of the log-variance. Further out, the weights would underflow. */
  private static final double FURTHEST_MODE = 20;

  // In sds of the log-variance.
  private final double firstPoint;
  private final double gap;
  private final double[] tailScales;

  /** By component: its probability over the root of 2 pi. */
  final double[] weights = new double[COMPONENTS];

  /** The most that one residual can raise the log density per unit of log-variance. */
  final double largestScore;

  /** Whether an outlier can lie beyond the usual points. */
  final boolean hasThinTails;

  Quadrature(double degrees) {
    boolean normal = Double.isInfinite(degrees);
    firstPoint = normal ? -4 : -1;
    gap = normal ? 0.8 : 2;
    largestScore = degrees / 2;
    hasThinTails = normal;
    tailScales = new double[normal ? 1 : TAIL_POINTS];
    double[] tailWeights = new double[tailScales.length];
    if (normal) {
      tailScales[0] = 1;
      tailWeights[0] = 1;
    } else {
      layTail(degrees, tailWeights);
    }
    for (int k = 0; k < COMPONENTS; k++) {
      int point = k / tailScales.length;
      double z = firstPoint + gap * point;
      weights[k] = Math.exp(-z * z / 2) * tailWeights[k % tailScales.length];
    }
    double total = Arrays.stream(weights).sum() * Math.exp(NormalLaw.LOG_ROOT_TWO_PI);
    Arrays.setAll(weights, k -> weights[k] / total);
  }

  /**
   * The trapezoid rule for the log of an inverse gamma variable, scaled to mean 1. The cubic term
   * spreads the last points out to shocks of 20 sds or more.
   */
  private void layTail(double degrees, double[] tailWeights) {
    double sd = Math.sqrt(2 / degrees);
    double total = 0;
    double mean = 0;
    for (int k = 0; k < TAIL_POINTS; k++) {
      double u = 1.2 * (k - 2);
      double log = sd * u + 0.015 * u * u * u;
      tailScales[k] = Math.exp(log);
      tailWeights[k] = (sd + 0.045 * u * u) * Math.exp(-degrees / 2 * (log + 1 / tailScales[k]));
      total += tailWeights[k];
      mean += tailWeights[k] * tailScales[k];
    }
    for (int k = 0; k < TAIL_POINTS; k++) {
      tailScales[k] *= total / mean;
    }
  }

  /** Writes the components' variances into one lane, for a log-variance of this median and sd. */
  void lay(double medianVariance, double sd, double[][] variances, int lane) {
    double growth = Math.exp(gap * sd);
    double variance = medianVariance * Math.exp(firstPoint * sd);
    for (int k = 0; k < COMPONENTS; variance *= growth) {
      for (double scale : tailScales) {
        variances[k++][lane] = variance * scale;
      }
    }
  }

  /**
   * For normal shocks: lays one lane's points about the log-variance that explains an outlier.
   *
   * @param surprise half the squared residual, over the variance at the median
   * @return the most that the residual may raise the log density per unit of log-variance
   */
  static double layAboutMode(
      double medianVariance, double sd, double surprise, ScaleMixtures shocks, int lane) {
    // Newton's method for the mode, where shift / sd^2 + 1/2 = surprise exp(-shift).
    double shift = Math.log1p(surprise * sd * sd);
    for (int i = 0; i < 6; i++) {
      double push = surprise * Math.exp(-shift);
      shift += (push - 0.5 - shift / (sd * sd)) / (push + 1 / (sd * sd));
    }
    double mode = Math.min(FURTHEST_MODE, shift / sd);
    double spacing = 0.7 / Math.sqrt(1 + Math.max(0, shift));
    for (int k = 0; k < COMPONENTS; k++) {
      double z = mode + spacing * (k - 0.4 * COMPONENTS);
      shocks.variances[k][lane] = medianVariance * Math.exp(z * sd);
      shocks.weights[k][lane] = spacing * Math.exp(-z * z / 2 - 2 * NormalLaw.LOG_ROOT_TWO_PI);
    }
    return (Math.max(0, shift) + sd) / (sd * sd);
  }
}
