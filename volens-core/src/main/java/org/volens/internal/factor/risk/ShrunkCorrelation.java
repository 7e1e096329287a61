package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.volens.internal.factor.model.Vectors;

/**
 * A correlation matrix by nonlinear shrinkage, in the quadratic-inverse form of Ledoit and Wolf
 * (2022). It keeps the sample's eigenvectors, and undoes the spread that noise gives its
 * eigenvalues. It is positive definite with gaps, and with more assets than steps.
 */
final class ShrunkCorrelation {
  private static final double LEAST_EIGENVALUE = 1e-8;

  private ShrunkCorrelation() {}

  /** The values are by asset and step, less their means, and NaN where missing. */
  static double[][] of(double[][] z) {
    // The solver may not converge among many eigenvalues near 0, so all are raised by 1.
    double[][] raised = sample(z);
    for (int i = 0; i < z.length; i++) {
      raised[i][i]++;
    }
    EigenDecompositionSymmetric eigen =
        new EigenDecompositionSymmetric(new Array2DRowRealMatrix(raised, false));
    long steps =
        IntStream.range(0, z[0].length)
            .filter(t -> Arrays.stream(z).anyMatch(own -> !Double.isNaN(own[t])))
            .count();
    double[] found = Arrays.stream(eigen.getEigenvalues()).map(value -> value - 1).toArray();
    double[] values = shrunk(found, (int) Math.max(1, steps - 1));
    double[][] sum = new double[z.length][z.length];
    for (int j = 0; j < z.length; j++) {
      double[] vector = eigen.getEigenvector(j).mapMultiply(Math.sqrt(values[j])).toArray();
      for (int i = 0; i < z.length; i++) {
        Vectors.add(sum[i], vector[i], vector);
      }
    }
    return Covariances.correlation(sum);
  }

  /** The eigenvalues are in falling order. Those beyond the degrees of freedom tell nothing. */
  private static double[] shrunk(double[] eigenvalues, int degrees) {
    int size = eigenvalues.length;
    double c = (double) size / degrees;
    double width = Math.pow(Math.min(c * c, 1 / (c * c)) / size, 0.35);
    double[] inverses =
        Arrays.stream(eigenvalues, 0, Math.min(size, degrees))
            .map(value -> 1 / Math.max(LEAST_EIGENVALUE, value))
            .toArray();
    double[] shrunk = new double[size];
    double meanInverse = Arrays.stream(inverses).sum() / inverses.length;
    Arrays.fill(shrunk, inverses.length, size, 1 / ((c - 1) * meanInverse));
    double share = Math.min(1, c);
    for (int j = 0; j < inverses.length; j++) {
      // The smoothed Stein shrinker, and its conjugate.
      double real = 0;
      double imaginary = 0;
      for (double other : inverses) {
        double gap = 1 - inverses[j] / other;
        double weight = 1 / ((gap * gap + width * width) * inverses.length);
        real += gap * weight;
        imaginary += width * weight;
      }
      shrunk[j] =
          1
              / (inverses[j]
                  * (Math.pow(1 - share + share * real, 2) + Math.pow(share * imaginary, 2)));
    }
    return shrunk;
  }

  /**
   * A gap is filled from the asset's regression on the mean of the others, and what that leaves
   * unexplained goes to its variance. Correlations over each pair's own steps need not fit
   * together.
   */
  private static double[][] sample(double[][] z) {
    int steps = z[0].length;
    double[] sums = new double[steps];
    int[] counts = new int[steps];
    for (double[] own : z) {
      for (int t = 0; t < steps; t++) {
        sums[t] += Double.isNaN(own[t]) ? 0 : own[t];
        counts[t] += Double.isNaN(own[t]) ? 0 : 1;
      }
    }
    double[][] filled = Vectors.copy(z);
    double[][] products = new double[z.length][z.length];
    for (int i = 0; i < z.length; i++) {
      double unexplained = fill(filled[i], sums, counts);
      for (int k = 0; k <= i; k++) {
        products[i][k] = products[k][i] = Vectors.dot(filled[i], filled[k]);
      }
      products[i][i] += unexplained + LEAST_EIGENVALUE;
    }
    return Covariances.correlation(products);
  }

  /** Gives the sum of squares that the filled values lack. */
  private static double fill(double[] own, double[] sums, int[] counts) {
    int[] seen = IntStream.range(0, own.length).filter(t -> !Double.isNaN(own[t])).toArray();
    double[] y = Covariances.among(own, seen);
    double[] x =
        Arrays.stream(seen)
            .mapToDouble(t -> (sums[t] - own[t]) / Math.max(1, counts[t] - 1))
            .toArray();
    double slope = Vectors.dot(x, y) / (Vectors.dot(x, x) + LEAST_EIGENVALUE);
    Vectors.add(y, -slope, x);
    int gaps = 0;
    for (int t = 0; t < own.length; t++) {
      if (Double.isNaN(own[t])) {
        own[t] = slope * sums[t] / Math.max(1, counts[t]);
        gaps += counts[t] > 0 ? 1 : 0;
      }
    }
    return gaps * Vectors.dot(y, y) / Math.max(1, seen.length);
  }
}
