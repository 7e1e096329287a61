package org.volens.internal.factor.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sums over plain arrays of one length. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double even = 0;
    double odd = a.length % 2 == 0 ? 0 : a[a.length - 1] * b[a.length - 1];
    for (int k = 0; k + 1 < a.length; k += 2) {
      even += a[k] * b[k];
      odd += a[k + 1] * b[k + 1];
    }
    return even + odd;
  }

  /** Adds scale times the values to the target. */
  public static void add(double[] target, double scale, double[] values) {
    for (int k = 0; k < target.length; k++) {
      target[k] += scale * values[k];
    }
  }

  /** An orthonormal basis of the space that they generate. */
  public static double[][] orthonormal(double[][] vectors) {
    List<double[]> basis = new ArrayList<>();
    for (double[] vector : vectors) {
      double[] rest = vector.clone();
      for (double[] earlier : basis) {
        add(rest, -dot(rest, earlier), earlier);
      }
      double length = Math.sqrt(dot(rest, rest));
      if (length > 1e-6 * Math.sqrt(dot(vector, vector))) {
        double[] unit = new double[rest.length];
        add(unit, 1 / length, rest);
        basis.add(unit);
      }
    }
    return basis.toArray(new double[0][]);
  }

  public static double[][] transpose(double[][] matrix) {
    double[][] turned = new double[matrix[0].length][matrix.length];
    for (int a = 0; a < matrix.length; a++) {
      for (int b = 0; b < turned.length; b++) {
        turned[b][a] = matrix[a][b];
      }
    }
    return turned;
  }

  public static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }
}
