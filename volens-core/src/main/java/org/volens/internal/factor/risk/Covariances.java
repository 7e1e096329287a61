package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.Cholesky;

/** Covariance matrices, as lists of rows, and what follows from them. */
final class Covariances {
  /** Relative to each variance. An average of fewer returns than assets is singular without it. */
  private static final double RIDGE = 1e-9;

  private Covariances() {}

  /** Of the sum of the returns over these steps ahead, both included, for models at the first. */
  static double[][] expected(List<FilteredModel> models, int first, int last) {
    return new ExpectedVariances(models, first, last).covariance();
  }

  /** Their covariance, with NaN for each asset whose variance a few draws would decide. */
  static double[][] stable(ExpectedVariances variances) {
    double[][] covariance = variances.covariance();
    double[] own = variances.ofAssets();
    for (int i = 0; i < covariance.length; i++) {
      if (Double.isNaN(own[i])) {
        for (int k = 0; k < covariance.length; k++) {
          covariance[i][k] = covariance[k][i] = Double.NaN;
        }
      }
    }
    return covariance;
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
        scaled[i][k] =
            i == k && covariance[i][i] != 0
                ? variances[i]
                : covariance[i][k] * (scales[i] * scales[k]);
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
    double[] part = new double[assets.length];
    for (int k = 0; k < part.length; k++) {
      part[k] = values[assets[k]];
    }
    return part;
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
    return minimumVarianceFromRoot(root(covariance));
  }

  static double[] minimumVarianceFromRoot(double[][] root) {
    double[] weights = new double[root.length];
    Arrays.fill(weights, 1);
    Cholesky.solve(root, weights);
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }
}
