package org.volens.internal.model;

import org.hipparchus.stat.regression.MillerUpdatingRegression;

/** Least squares that pass over missing steps and collinear columns. */
public final class WeightedRegression {
  private WeightedRegression() {}

  /**
   * Every step's residual, from the coefficients of the steps that have a weight. If those are too
   * few, it is y itself.
   *
   * @param weights what each step's row is multiplied by; NaN leaves it out
   */
  public static double[] residuals(double[] y, double[][] columns, double[] weights) {
    MillerUpdatingRegression regression = new MillerUpdatingRegression(columns.length, false);
    double[] row = new double[columns.length];
    for (int t = 0; t < y.length; t++) {
      double sum = y[t] * weights[t];
      for (int k = 0; k < row.length; k++) {
        row[k] = columns[k][t] * weights[t];
        sum += row[k];
      }
      if (Double.isFinite(sum)) {
        regression.addObservation(row, y[t] * weights[t]);
      }
    }
    double[] residuals = y.clone();
    if (regression.getN() > columns.length) {
      double[] coefficients = regression.regress().getParameterEstimates();
      for (int k = 0; k < columns.length; k++) {
        for (int t = 0; t < y.length; t++) {
          // A collinear column has no coefficient.
          residuals[t] -= (Double.isNaN(coefficients[k]) ? 0 : coefficients[k]) * columns[k][t];
        }
      }
    }
    return residuals;
  }
}
