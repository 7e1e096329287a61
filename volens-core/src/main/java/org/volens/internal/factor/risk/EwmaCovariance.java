package org.volens.internal.factor.risk;

import java.util.Arrays;

/** RiskMetrics: an exponential average of the returns' products. */
final class EwmaCovariance implements CovarianceRule {
  private static final double DECAY = 0.94;

  private final double[][] average;

  /** Starts from these variances, without correlation. */
  EwmaCovariance(double[] variances) {
    average = new double[variances.length][variances.length];
    for (int i = 0; i < variances.length; i++) {
      average[i][i] = variances[i];
    }
  }

  @Override
  public double[][] covariance(int steps) {
    return Arrays.stream(average)
        .map(row -> Arrays.stream(row).map(value -> steps * value).toArray())
        .toArray(double[][]::new);
  }

  /** A missing asset keeps its variance, in a way that keeps the matrix positive. */
  @Override
  public void observe(double[] returns) {
    double[] kept =
        Arrays.stream(returns).map(y -> Double.isNaN(y) ? 1 : Math.sqrt(DECAY)).toArray();
    double[] seen = Arrays.stream(returns).map(y -> Double.isNaN(y) ? 0 : y).toArray();
    for (int i = 0; i < seen.length; i++) {
      for (int k = 0; k < seen.length; k++) {
        average[i][k] = kept[i] * kept[k] * average[i][k] + (1 - DECAY) * (seen[i] * seen[k]);
      }
    }
  }
}
