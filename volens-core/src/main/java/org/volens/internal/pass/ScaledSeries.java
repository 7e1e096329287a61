package org.volens.internal.pass;

import org.volens.internal.model.Observations;
import org.volens.internal.part.Composition;
import org.volens.internal.part.Terms;

/**
 * What all threads' passes share: the returns at a scale that floats can hold, and a reference path
 * of log-variances, from which each parameter set starts the search for its mode.
 */
public final class ScaledSeries {
  private static final double MEAN_LOG_CHI_SQUARE = -1.27;
  private static final double SMALLEST = 1e-18;

  final Composition model;
  final int steps;
  final int observed;

  /** A typical log-variance, which is subtracted from all that are stored. */
  final double level;

  /** The reference log-variance at each step. */
  final float[] reference;

  /** The reference path's {@link Excursions}, or none. */
  float[] excursions = {};

  /** Step t's scaled return, at index t + 1. A mean that depends on theta is not yet subtracted. */
  final float[] sharedReturns;

  /** The variance terms, and their centred columns. */
  final Terms variance;

  final float[][] varianceColumns;

  private final double[] centres;
  final Observations data;
  private final double scale;

  /** The theta gives the terms' coefficients, from which the scale of the residuals is taken. */
  public ScaledSeries(Composition model, Observations data, double[] theta) {
    this.model = model;
    this.data = data;
    steps = data.size();
    observed = data.observed();
    variance = data.variance().terms();
    centres = variance.centres(data.y());
    Terms centred = variance.centred(data.y());
    varianceColumns = new float[variance.size()][steps];
    for (int k = 0; k < variance.size(); k++) {
      for (int t = 0; t < steps; t++) {
        varianceColumns[k][t] = (float) centred.columns()[k][t];
      }
    }
    level = typicalLogVariance(data.standardised(theta, centred));
    reference = new float[steps];
    sharedReturns = new float[steps + 1];
    scale = Math.exp(-level / 2);
    for (int t = 0; t < steps; t++) {
      sharedReturns[t + 1] = encode(data.y()[t] * scale);
    }
  }

  private static double typicalLogVariance(double[] residuals) {
    double sum = 0;
    int count = 0;
    for (double residual : residuals) {
      if (Math.abs(residual) > 0) {
        sum += 2 * Math.log(Math.abs(residual));
        count++;
      }
    }
    return count == 0 ? 0 : sum / count - MEAN_LOG_CHI_SQUARE;
  }

  /** The average log-variance along the reference path, variance terms included. */
  public double meanLogVariance() {
    double sum = 0;
    for (int t = 0; t < steps; t++) {
      sum += reference[t];
    }
    return level + sum / steps;
  }

  float excursionAt(int t) {
    return excursions.length == 0 ? 0 : excursions[t];
  }

  boolean hasMean() {
    return !data.mean().isEmpty();
  }

  /** The mean of the variance terms over the observed steps. */
  public double meanVarianceTerms(double[] theta) {
    return variance.at(centres, theta);
  }

  /** The scaled return at step t, less its mean under this theta. */
  float residual(int t, double[] theta) {
    return encode((data.y()[t] - data.mean().at(t, theta)) * scale);
  }

  /** Zero is reserved for missing values, so that kernels can detect them without branching. */
  private static float encode(double value) {
    double size = Math.min(1 / SMALLEST, Math.max(SMALLEST, Math.abs(value)));
    return Double.isNaN(value) ? 0 : (float) Math.copySign(size, value);
  }
}
