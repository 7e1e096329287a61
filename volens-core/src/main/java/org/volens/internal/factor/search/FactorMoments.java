package org.volens.internal.factor.search;

import java.util.Arrays;
import org.volens.internal.factor.model.Cholesky;
import org.volens.internal.factor.model.Vectors;

/** EM's E step: the law of each step's factors, given the returns, loadings and variances. */
final class FactorMoments {
  /** By factor and step. */
  final double[][] means;

  /** Indexed [j][k][step], for factors k up to j. */
  final double[][][] covariances;

  /** The log determinants of the factors' precisions, summed over the steps. */
  final double logDeterminant;

  /** Weights are precisions, by process and step. A missing return and its weight are both 0. */
  FactorMoments(double[][] returns, double[][] loadings, double[][] weights) {
    int factors = loadings[0].length;
    int steps = returns[0].length;
    means = new double[factors][steps];
    covariances = new double[factors][][];
    for (int j = 0; j < factors; j++) {
      covariances[j] = new double[j + 1][steps];
      Vectors.add(covariances[j][j], 1, weights[returns.length + j]);
    }
    double[] weighted = new double[steps];
    for (int i = 0; i < returns.length; i++) {
      for (int t = 0; t < steps; t++) {
        weighted[t] = weights[i][t] * returns[i][t];
      }
      for (int j = 0; j < factors; j++) {
        Vectors.add(means[j], loadings[i][j], weighted);
        for (int k = 0; k <= j; k++) {
          Vectors.add(covariances[j][k], loadings[i][j] * loadings[i][k], weights[i]);
        }
      }
    }
    logDeterminant = invert(factors, steps);
  }

  private double invert(int factors, int steps) {
    double[][] matrix = new double[factors][factors];
    double[] column = new double[factors];
    double sum = 0;
    for (int t = 0; t < steps; t++) {
      for (int j = 0; j < factors; j++) {
        column[j] = means[j][t];
        for (int k = 0; k <= j; k++) {
          matrix[j][k] = covariances[j][k][t];
        }
      }
      Cholesky.factorise(matrix);
      sum += 2 * Cholesky.logDeterminant(matrix);
      Cholesky.solve(matrix, column);
      for (int j = 0; j < factors; j++) {
        means[j][t] = column[j];
      }
      for (int j = 0; j < factors; j++) {
        Arrays.fill(column, 0);
        column[j] = 1;
        Cholesky.solve(matrix, column);
        for (int k = 0; k <= j; k++) {
          covariances[j][k][t] = column[k];
        }
      }
    }
    return sum;
  }

  /** The expected products of the factors, laid out as the covariances are. */
  double[][][] products() {
    double[][][] products = new double[means.length][][];
    for (int j = 0; j < means.length; j++) {
      products[j] = Vectors.copy(covariances[j]);
      for (int k = 0; k <= j; k++) {
        for (int t = 0; t < means[j].length; t++) {
          products[j][k][t] += means[j][t] * means[k][t];
        }
      }
    }
    return products;
  }
}
