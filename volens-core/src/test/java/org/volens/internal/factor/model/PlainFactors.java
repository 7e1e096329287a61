package org.volens.internal.factor.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The factor model written plainly, with dense matrices, for tests to compare with. */
public final class PlainFactors {
  private PlainFactors() {}

  public static List<String> names(int assets) {
    return IntStream.range(0, assets).mapToObj(i -> String.valueOf((char) ('A' + i))).toList();
  }

  /** Every process has this phi and sigma, and every asset this mu. */
  public static FactorData simulate(double[][] loadings, double mu, int steps, long seed) {
    int processes = loadings.length + loadings[0].length;
    double[] mus = new double[processes];
    double[] phis = new double[processes];
    double[] sigmas = new double[processes];
    Arrays.fill(mus, 0, loadings.length, mu);
    Arrays.fill(phis, 0.9);
    Arrays.fill(sigmas, 0.3);
    FactorDraw draw = new FactorDraw(loadings, mus, phis, sigmas, mus);
    return FactorSimulator.of(draw, steps, seed).data(names(loadings.length));
  }

  /** Joins an asset's returns at these steps into one, as a closed market does. */
  public static void close(FactorData data, int asset, int first, int count) {
    double[] returns = data.returns()[asset];
    double total = Arrays.stream(returns, first, first + count).sum();
    Arrays.fill(returns, first, first + count, Double.NaN);
    returns[first + count - 1] = total;
    data.spans()[asset][first + count - 1] = count;
  }

  /** Of two assets at one step, given log-variances by process and step. */
  public static double covariance(double[][] loadings, double[][] paths, int t, int a, int b) {
    double sum = a == b ? Math.exp(paths[a][t]) : 0;
    for (int j = 0; j < loadings[0].length; j++) {
      sum += loadings[a][j] * loadings[b][j] * Math.exp(paths[loadings.length + j][t]);
    }
    return sum;
  }

  /** Of the returns that span one step, less the constant. */
  public static double logLikelihood(
      double[][] returns, int[][] spans, double[][] loadings, double[][] paths) {
    double sum = 0;
    for (int step = 0; step < returns[0].length; step++) {
      int t = step;
      int[] seen =
          IntStream.range(0, returns.length)
              .filter(i -> !Double.isNaN(returns[i][t]) && spans[i][t] == 1)
              .toArray();
      double[][] matrix = new double[seen.length][seen.length];
      double[] y = new double[seen.length];
      for (int a = 0; a < seen.length; a++) {
        y[a] = returns[seen[a]][t];
        for (int b = 0; b <= a; b++) {
          matrix[a][b] = covariance(loadings, paths, t, seen[a], seen[b]);
        }
      }
      Cholesky.factorise(matrix);
      Cholesky.divide(matrix, y);
      sum -= Cholesky.logDeterminant(matrix) + 0.5 * Vectors.dot(y, y);
    }
    return sum;
  }
}
