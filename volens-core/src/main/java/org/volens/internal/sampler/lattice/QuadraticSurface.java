package org.volens.internal.sampler.lattice;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Moments;

/**
 * A quadratic through noisy values, which may be fewer than its terms. It is a ridge regression in
 * kernel form, whose penalties are those that best predict each value from the others.
 */
final class QuadraticSurface {
  private static final double[] RIDGES = {1e-3, 1e-2, 0.1, 1};
  private static final double[] CURVATURES = {0.03, 0.3};

  /** In sds. Coordinates level off here, so that the surface cannot run away in a long tail. */
  private static final double BOUND = 4;

  private final double[] centre;
  private final double[] scale;
  private final double[][] points;
  private final double mean;
  private double[] weights;
  private double curvature;
  private double error = Double.POSITIVE_INFINITY;

  QuadraticSurface(List<double[]> at, List<Double> values) {
    int count = at.size();
    centre = new double[count == 0 ? 0 : at.get(0).length];
    scale = new double[centre.length];
    for (int k = 0; k < centre.length; k++) {
      int index = k;
      double[] sorted = at.stream().mapToDouble(point -> point[index]).sorted().toArray();
      // Not quantiles, which would squeeze a minor mode against the bound.
      centre[k] = Doubles.sum(sorted) / count;
      scale[k] = sorted[0] < sorted[count - 1] ? 1 / Math.sqrt(Moments.variance(sorted)) : 0;
    }
    points = at.stream().map(this::standardised).toArray(double[][]::new);
    mean = values.stream().mapToDouble(value -> value).average().orElse(0);
    weights = new double[count];
    double[] deviations = values.stream().mapToDouble(value -> value - mean).toArray();
    for (int i = 0; count > 1 && i < RIDGES.length * CURVATURES.length; i++) {
      tryFit(deviations, RIDGES[i % RIDGES.length], CURVATURES[i / RIDGES.length]);
    }
  }

  private double[] standardised(double[] point) {
    double[] x = new double[centre.length];
    Arrays.setAll(x, k -> BOUND * Math.tanh((point[k] - centre[k]) * scale[k] / BOUND));
    return x;
  }

  private static double kernel(double[] x, double[] y, double curvature) {
    double product = 0;
    for (int k = 0; k < x.length; k++) {
      product += x[k] * y[k] / x.length;
    }
    return 1 + product * (1 + curvature * product);
  }

  private void tryFit(double[] values, double ridge, double bend) {
    double[][] gram = new double[values.length][values.length];
    for (int i = 0; i < gram.length; i++) {
      for (int j = 0; j < gram.length; j++) {
        gram[i][j] = kernel(points[i], points[j], bend) + (i == j ? ridge : 0);
      }
    }
    RealMatrix inverse =
        new CholeskyDecomposition(new Array2DRowRealMatrix(gram, false), 1, 0)
            .getSolver()
            .getInverse();
    double[] solved = inverse.operate(values);
    double squares = 0;
    for (int i = 0; i < solved.length; i++) {
      squares += Math.pow(solved[i] / inverse.getEntry(i, i), 2) / solved.length;
    }
    if (Math.sqrt(squares) < error) {
      error = Math.sqrt(squares);
      weights = solved;
      curvature = bend;
    }
  }

  /** The mean of the values. */
  double mean() {
    return mean;
  }

  /** The surface at this point, less the {@link #mean}. */
  double deviation(double[] point) {
    double[] x = standardised(point);
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * kernel(points[i], x, curvature);
    }
    return sum;
  }

  /** The root mean square of each value's error, when the others predict it. */
  double error() {
    return error;
  }
}
