package org.volens.internal.factor.model;

/**
 * The Cholesky factor of a small symmetric matrix, read from its lower triangle. It runs once for
 * each step of a panel, so it works in place: a library's copies the matrix, takes twice as long,
 * and throws where this floors a pivot.
 */
public final class Cholesky {
  private static final double LEAST_PIVOT_SHARE = 1e-12;

  private Cholesky() {}

  /** Overwrites the lower triangle. */
  public static void factorise(double[][] matrix) {
    for (int a = 0; a < matrix.length; a++) {
      double[] row = matrix[a];
      for (int b = 0; b <= a; b++) {
        double rest = row[b];
        for (int k = 0; k < b; k++) {
          rest -= row[k] * matrix[b][k];
        }
        double least = LEAST_PIVOT_SHARE * Math.abs(row[b]) + Double.MIN_NORMAL;
        row[b] = b < a ? rest / matrix[b][b] : Math.sqrt(Math.max(rest, least));
      }
    }
  }

  /** Replaces x by factor x. */
  public static void multiply(double[][] factor, double[] x) {
    for (int a = factor.length - 1; a >= 0; a--) {
      double sum = 0;
      for (int k = 0; k <= a; k++) {
        sum += factor[a][k] * x[k];
      }
      x[a] = sum;
    }
  }

  /** Replaces x by factor' x. */
  public static void multiplyTransposed(double[][] factor, double[] x) {
    for (int a = 0; a < factor.length; a++) {
      double value = x[a];
      for (int k = 0; k < a; k++) {
        x[k] += factor[a][k] * value;
      }
      x[a] = factor[a][a] * value;
    }
  }

  /** Replaces x by factor^-1 x. */
  public static void divide(double[][] factor, double[] x) {
    for (int a = 0; a < factor.length; a++) {
      for (int k = 0; k < a; k++) {
        x[a] -= factor[a][k] * x[k];
      }
      x[a] /= factor[a][a];
    }
  }

  /** Replaces x by matrix^-1 x, given the matrix's factor. */
  public static void solve(double[][] factor, double[] x) {
    divide(factor, x);
    for (int a = factor.length - 1; a >= 0; a--) {
      x[a] /= factor[a][a];
      for (int k = 0; k < a; k++) {
        x[k] -= factor[a][k] * x[a];
      }
    }
  }

  /** Of the factor, which is half that of the matrix. */
  public static double logDeterminant(double[][] factor) {
    double sum = 0;
    for (int a = 0; a < factor.length; a++) {
      sum += Math.log(factor[a][a]);
    }
    return sum;
  }
}
