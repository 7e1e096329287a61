package org.volens.internal.sampler.lattice;

import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;

/** Weighted least squares with a slight ridge, taken in one point at a time. */
final class RidgeRegression {
  private static final double RIDGE = 1e-4;

  private final double[][] gram;
  private final double[] moments;

  RidgeRegression(int size) {
    gram = new double[size][size];
    moments = new double[size];
  }

  void add(double[] terms, double value, double weight) {
    for (int i = 0; i < terms.length; i++) {
      double weighted = weight * terms[i];
      double[] row = gram[i];
      moments[i] += weighted * value;
      for (int j = 0; j <= i; j++) {
        row[j] += weighted * terms[j];
      }
    }
  }

  /** Draws the coefficients from {@code from} up to {@code to} towards 0, with this weight. */
  void shrink(int from, int to, double weight) {
    for (int i = from; i < to; i++) {
      gram[i][i] += weight;
    }
  }

  /** The coefficients. It ends the regression. */
  double[] solve() {
    for (int i = 0; i < gram.length; i++) {
      gram[i][i] *= 1 + RIDGE;
      for (int j = 0; j < i; j++) {
        gram[j][i] = gram[i][j];
      }
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(gram, false), 1, 0)
        .getSolver()
        .solve(new ArrayRealVector(moments, false))
        .toArray();
  }
}
