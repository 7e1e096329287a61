package org.volens.internal.factor.filter;

import java.util.Arrays;
import org.volens.internal.factor.model.Cholesky;
import org.volens.internal.simd.PanelKernels;

/**
 * The normal law of one step's factors, given a normal likelihood for each process's combination of
 * them. In expectation propagation these likelihoods are called sites. Arrays are by process.
 */
final class FactorPosterior {
  /** Each site is exp(shift u - precision u^2 / 2), where u is the loadings times the factors. */
  final double[] sitePrecision;

  final double[] siteShift;

  /** By factor. */
  final double[] mean;

  /** The posterior mean and variance of each u. */
  final double[] fitted;

  final double[] fittedVariance;

  private final PanelKernels kernels;
  private final int factors;

  /** The Cholesky factor of the precision. */
  private final double[][] root;

  // These have a row for each factor, and spare rows of zeros to fill the kernels' last group.
  private final double[][] loadings;
  private final double[][] inverseRoot;
  private final double[][] covariance;

  /** One of the last two times the loadings. */
  private final double[][] product;

  private final double[] weighted;

  /** The loadings are by factor and process, and are read afresh by each {@link #solve}. */
  FactorPosterior(double[][] loadings, PanelKernels kernels) {
    this.kernels = kernels;
    factors = loadings.length;
    int lanes = loadings[0].length;
    int rows = PanelKernels.grouped(factors);
    this.loadings = Arrays.copyOf(loadings, rows);
    Arrays.fill(this.loadings, factors, rows, new double[lanes]);
    sitePrecision = new double[lanes];
    siteShift = new double[lanes];
    fitted = new double[lanes];
    fittedVariance = new double[lanes];
    weighted = new double[lanes];
    mean = new double[rows];
    root = new double[factors][rows];
    inverseRoot = new double[rows][rows];
    covariance = new double[rows][rows];
    product = new double[rows][lanes];
  }

  /** Brings the law up to date with the sites. */
  void solve() {
    for (int j = 0; j < factors; j++) {
      multiply(sitePrecision, loadings[j], weighted);
      kernels.dotProducts(weighted, loadings, j + 1, root[j]);
    }
    Cholesky.factorise(root);
    invertRoot();
    kernels.dotProducts(siteShift, loadings, factors, mean);
    Cholesky.solve(root, mean);
    kernels.combine(mean, loadings, factors, fitted);
    for (int j = 0; j < factors; j += PanelKernels.GROUP) {
      kernels.combineGroup(inverseRoot, loadings, j + PanelKernels.GROUP, product, j);
    }
    Arrays.fill(fittedVariance, 0);
    for (int j = 0; j < factors; j++) {
      addSquares(product[j], fittedVariance);
    }
  }

  private void invertRoot() {
    for (int j = 0; j < factors; j++) {
      double[] row = inverseRoot[j];
      Arrays.fill(row, 0);
      row[j] = 1 / root[j][j];
      for (int k = 0; k < j; k++) {
        double coefficient = root[j][k] * row[j];
        double[] earlier = inverseRoot[k];
        for (int l = 0; l <= k; l++) {
          row[l] -= coefficient * earlier[l];
        }
      }
    }
  }

  private static void multiply(double[] first, double[] second, double[] products) {
    for (int i = 0; i < products.length; i++) {
      products[i] = first[i] * second[i];
    }
  }

  private static void addSquares(double[] values, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i] * values[i];
    }
  }

  /** Half the log of the precision's determinant. */
  double logRootPrecision() {
    return Cholesky.logDeterminant(root);
  }

  /** By factor and process, the factor's covariance with u. The next solution overwrites it. */
  double[][] covariancesWithFitted() {
    for (int j = 0; j < factors; j++) {
      for (int l = 0; l <= j; l++) {
        double sum = 0;
        for (int k = j; k < factors; k++) {
          sum += inverseRoot[k][j] * inverseRoot[k][l];
        }
        covariance[j][l] = covariance[l][j] = sum;
      }
    }
    for (int j = 0; j < factors; j += PanelKernels.GROUP) {
      kernels.combineGroup(covariance, loadings, factors, product, j);
    }
    return product;
  }

  /** After {@link #covariancesWithFitted}, the covariance of two factors. */
  double covariance(int j, int k) {
    return covariance[j][k];
  }

  /** Writes the factors that have these standard coordinates. */
  void pointAt(double[] standard, double[] point) {
    for (int l = 0; l < factors; l++) {
      point[l] = mean[l];
      for (int j = l; j < factors; j++) {
        point[l] += inverseRoot[j][l] * standard[j];
      }
    }
  }
}
