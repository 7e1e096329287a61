package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import org.volens.internal.factor.model.Cholesky;

/** Covariance matrices, as lists of rows, and what follows from them. */
final class Covariances {
  /** Relative to each variance. An average of fewer returns than assets is singular without it. */
  private static final double RIDGE = 1e-9;

  private Covariances() {}

  /** Of the sum of the returns over these steps ahead, both included. Nothing is simulated. */
  static double[][] expected(List<DrawState> states, int first, int last) {
    return average(states, new ExpectedVariances(states, first, last));
  }

  /** The same, with NaN for each asset whose variance a few draws would decide. */
  static double[][] stable(List<DrawState> states, int first, int last) {
    ExpectedVariances variances = new ExpectedVariances(states, first, last);
    double[][] covariance = average(states, variances);
    for (int i = 0; i < covariance.length; i++) {
      if (Double.isNaN(variances.ofAsset(i))) {
        for (int k = 0; k < covariance.length; k++) {
          covariance[i][k] = covariance[k][i] = Double.NaN;
        }
      }
    }
    return covariance;
  }

  private static double[][] average(List<DrawState> states, ExpectedVariances expected) {
    int size = states.get(0).draw().assets();
    double[][] sum = new double[size][size];
    double[] column = new double[size];
    for (int b = 0; b < states.size(); b++) {
      DrawState state = states.get(b);
      double[] variances = expected.capped(b);
      for (int j = 0; j < state.draw().factors(); j++) {
        for (int i = 0; i < size; i++) {
          column[i] = state.draw().loadings()[i][j];
          addScaled(sum[i], column[i] * variances[size + j], column, i + 1);
        }
      }
      for (int i = 0; i < size; i++) {
        sum[i][i] += variances[i];
      }
    }
    for (int i = 0; i < size; i++) {
      for (int k = 0; k <= i; k++) {
        sum[i][k] /= states.size();
        sum[k][i] = sum[i][k];
      }
    }
    return sum;
  }

  private static void addScaled(double[] sum, double factor, double[] values, int count) {
    for (int k = 0; k < count; k++) {
      sum[k] += factor * values[k];
    }
  }

  static double[][] correlation(double[][] covariance) {
    double[] ones = new double[covariance.length];
    Arrays.fill(ones, 1);
    return withVariances(covariance, ones);
  }

  /** The same correlations with other variances. */
  static double[][] withVariances(double[][] covariance, double[] variances) {
    double[] scales = new double[variances.length];
    Arrays.setAll(scales, i -> Math.sqrt(variances[i] / covariance[i][i]));
    double[][] scaled = new double[scales.length][scales.length];
    for (int i = 0; i < scales.length; i++) {
      for (int k = 0; k < scales.length; k++) {
        scaled[i][k] = i == k ? variances[i] : covariance[i][k] * (scales[i] * scales[k]);
      }
    }
    return scaled;
  }

  static double[][] among(double[][] covariance, int[] assets) {
    double[][] part = new double[assets.length][];
    Arrays.setAll(part, i -> among(covariance[assets[i]], assets));
    return part;
  }

  static double[] among(double[] values, int[] assets) {
    return Arrays.stream(assets).mapToDouble(i -> values[i]).toArray();
  }

  /** The lower triangular root. */
  static double[][] root(double[][] covariance) {
    double[][] root = new double[covariance.length][covariance.length];
    for (int i = 0; i < root.length; i++) {
      System.arraycopy(covariance[i], 0, root[i], 0, i + 1);
      root[i][i] *= 1 + RIDGE;
    }
    Cholesky.factorise(root);
    return root;
  }

  /** The weights of least variance that sum to 1. Some may be negative. */
  static double[] minimumVariance(double[][] covariance) {
    double[] weights = new double[covariance.length];
    Arrays.fill(weights, 1);
    Cholesky.solve(root(covariance), weights);
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }
}
