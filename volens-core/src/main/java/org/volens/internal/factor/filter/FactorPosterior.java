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
  private final double[][] loadings;

  /** The Cholesky factor of the precision, and its inverse. */
  private final double[][] root;

  private final double[][] inverseRoot;

  /** The inverse root times the loadings. */
  private final double[][] whitened;

  private final double[] byProcess;
  private final double[] byFactor;

  /** The loadings are by factor and process, and are read afresh by each {@link #solve}. */
  FactorPosterior(double[][] loadings, PanelKernels kernels) {
    this.loadings = loadings;
    this.kernels = kernels;
    int factors = loadings.length;
    int lanes = loadings[0].length;
    sitePrecision = new double[lanes];
    siteShift = new double[lanes];
    fitted = new double[lanes];
    fittedVariance = new double[lanes];
    byProcess = new double[lanes];
    mean = new double[factors];
    byFactor = new double[factors];
    root = new double[factors][factors];
    inverseRoot = new double[factors][factors];
    whitened = new double[factors][lanes];
  }

  /** Brings the law up to date with the sites. */
  void solve() {
    int factors = mean.length;
    for (int j = 0; j < factors; j++) {
      multiply(sitePrecision, loadings[j], byProcess);
      kernels.dotProducts(byProcess, loadings, j + 1, root[j]);
    }
    Cholesky.factorise(root);
    invertRoot();
    kernels.dotProducts(siteShift, loadings, factors, mean);
    Cholesky.solve(root, mean);
    kernels.combine(mean, loadings, factors, fitted);
    Arrays.fill(fittedVariance, 0);
    for (int j = 0; j < factors; j++) {
      kernels.combine(inverseRoot[j], loadings, j + 1, whitened[j]);
      addSquares(whitened[j], fittedVariance);
    }
  }

  private void invertRoot() {
    for (int j = 0; j < root.length; j++) {
      double[] row = inverseRoot[j];
      Arrays.fill(row, 0);
      row[j] = 1 / root[j][j];
      for (int k = 0; k < j; k++) {
        double coefficient = root[j][k] * row[j];
        for (int l = 0; l <= k; l++) {
          row[l] -= coefficient * inverseRoot[k][l];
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

  /** By process, the covariance of its u with this factor. The next call overwrites it. */
  double[] covariancesWith(int factor) {
    Arrays.setAll(byFactor, j -> inverseRoot[j][factor]);
    kernels.combine(byFactor, whitened, byFactor.length, byProcess);
    return byProcess;
  }

  /** Writes the factors that have these standard coordinates. */
  void pointAt(double[] standard, double[] factors) {
    for (int l = 0; l < mean.length; l++) {
      factors[l] = mean[l];
      for (int j = l; j < mean.length; j++) {
        factors[l] += inverseRoot[j][l] * standard[j];
      }
    }
  }
}
