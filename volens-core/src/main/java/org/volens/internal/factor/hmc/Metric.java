package org.volens.internal.factor.hmc;

import java.util.Arrays;
import java.util.List;
import org.volens.internal.common.Doubles;
import org.volens.internal.factor.model.Cholesky;
import org.volens.internal.factor.model.Vectors;

/**
 * HMC's metric, held as a linear map from standard coordinates w to the q of {@link
 * Reparameterisation}. The map is a square root of q's covariance, the inverse mass matrix. It is
 * block diagonal, with a low-rank correction along a few shared directions, so its cost is linear
 * in the number of assets.
 */
@SuppressWarnings("ArrayRecordComponent")
record Metric(
    double[] centre,
    int[][] blocks,
    double[][][] factors,
    double[][] shared,
    double[][] sharedFactor) {
  private static final int ROUNDS = 3;

  static Metric diagonal(double[] centre, double[] sds) {
    int[][] blocks = new int[sds.length][];
    double[][][] factors = new double[sds.length][][];
    for (int k = 0; k < sds.length; k++) {
      blocks[k] = new int[] {k};
      factors[k] = new double[][] {{sds[k]}};
    }
    return new Metric(centre, blocks, factors, new double[0][], new double[0][]);
  }

  /** The map under which these points are about standard normal. */
  static Metric of(List<double[]> points, int[][] blocks, double[][] directions) {
    double[] centre = new double[points.get(0).length];
    points.forEach(point -> Vectors.add(centre, 1.0 / points.size(), point));

    // Alternates: fits the blocks with the shared directions' effect removed, and then the
    // shared directions given the blocks.
    List<double[]> rests = points.stream().map(point -> Doubles.along(point, centre, -1)).toList();
    for (int round = 1; ; round++) {
      double[][][] factors = new double[blocks.length][][];
      for (int b = 0; b < blocks.length; b++) {
        int[] block = blocks[b];
        factors[b] = covarianceFactor(rests.stream().map(x -> Doubles.select(x, block)).toList());
      }
      Metric plain = new Metric(centre, blocks, factors, new double[0][], new double[0][]);
      double[][] standard = Vectors.copy(directions);
      for (double[] direction : standard) {
        plain.onBlocks(Cholesky::divide, direction);
      }
      double[][] shared = Vectors.orthonormal(standard);
      List<double[]> whitened = points.stream().map(plain::toStandard).toList();
      double[][] sharedFactor =
          covarianceFactor(whitened.stream().map(w -> project(w, shared)).toList());
      Metric metric = new Metric(centre, blocks, factors, shared, sharedFactor);
      if (round == ROUNDS || shared.length == 0) {
        return metric;
      }
      for (double[] w : whitened) {
        metric.onShared(Cholesky::divide, w);
        metric.onBlocks(Cholesky::multiply, w);
      }
      rests = whitened;
    }
  }

  /** The Cholesky factor of centred points' covariance. With few points, correlations shrink. */
  private static double[][] covarianceFactor(List<double[]> points) {
    int size = points.get(0).length;
    double[][] matrix = new double[size][size];
    for (double[] point : points) {
      for (int a = 0; a < size; a++) {
        Vectors.add(matrix[a], point[a] / points.size(), point);
      }
    }
    for (int a = 0; a < size; a++) {
      double variance = matrix[a][a];
      for (int b = 0; b < a; b++) {
        matrix[a][b] *= Math.min(1, 0.5 + points.size() / (16.0 * size));
      }
      matrix[a][a] = variance + 1e-14;
    }
    Cholesky.factorise(matrix);
    return matrix;
  }

  private static double[] project(double[] x, double[][] directions) {
    double[] values = new double[directions.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = Vectors.dot(x, directions[k]);
    }
    return values;
  }

  private interface Triangular {
    void apply(double[][] factor, double[] x);
  }

  private void onBlocks(Triangular map, double[] x) {
    for (int b = 0; b < blocks.length; b++) {
      double[] values = Doubles.select(x, blocks[b]);
      map.apply(factors[b], values);
      for (int k = 0; k < values.length; k++) {
        x[blocks[b][k]] = values[k];
      }
    }
  }

  private void onShared(Triangular map, double[] x) {
    double[] before = project(x, shared);
    double[] after = before.clone();
    map.apply(sharedFactor, after);
    for (int k = 0; k < shared.length; k++) {
      Vectors.add(x, after[k] - before[k], shared[k]);
    }
  }

  double[] fromStandard(double[] w) {
    double[] q = w.clone();
    onShared(Cholesky::multiply, q);
    onBlocks(Cholesky::multiply, q);
    Vectors.add(q, 1, centre);
    return q;
  }

  double[] toStandard(double[] q) {
    double[] w = Doubles.along(q, centre, -1);
    onBlocks(Cholesky::divide, w);
    onShared(Cholesky::divide, w);
    return w;
  }

  /** Turns a gradient in q into that in w, in place. */
  void pullBack(double[] gradient) {
    onBlocks(Cholesky::multiplyTransposed, gradient);
    onShared(Cholesky::multiplyTransposed, gradient);
  }

  double logDeterminant() {
    return Arrays.stream(factors).mapToDouble(Cholesky::logDeterminant).sum()
        + Cholesky.logDeterminant(sharedFactor);
  }
}
