package org.volens.internal.sampler.particle;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;

/** The mean and covariance of some points, as a map from coordinates in which they are standard. */
final class Ellipsoid {
  /** These keep the covariance positive definite. */
  private static final double SHRINKAGE = 0.999;

  private static final double LEAST_VARIANCE = 1e-100;

  final double[] centre;
  private final double[][] root;

  Ellipsoid(List<double[]> points) {
    int size = points.get(0).length;
    centre = new double[size];
    for (double[] point : points) {
      Arrays.setAll(centre, i -> centre[i] + point[i] / points.size());
    }
    double[][] covariance = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (double[] point : points) {
          sum += (point[i] - centre[i]) * (point[j] - centre[j]) / points.size();
        }
        covariance[i][j] = i == j ? sum + LEAST_VARIANCE : SHRINKAGE * sum;
        covariance[j][i] = covariance[i][j];
      }
    }
    root =
        size == 0
            ? covariance
            : new CholeskyDecomposition(new Array2DRowRealMatrix(covariance), 1, 0)
                .getL()
                .getData();
  }

  /** The point that lies a standard vector away from another. */
  double[] from(double[] origin, double[] standard) {
    double[] point = origin.clone();
    for (int i = 0; i < point.length; i++) {
      for (int j = 0; j <= i; j++) {
        point[i] += root[i][j] * standard[j];
      }
    }
    return point;
  }

  /** From the centre, in standard coordinates. */
  double squaredDistance(double[] point) {
    double[] standard = new double[point.length];
    double sum = 0;
    for (int i = 0; i < point.length; i++) {
      double left = point[i] - centre[i];
      for (int j = 0; j < i; j++) {
        left -= root[i][j] * standard[j];
      }
      standard[i] = left / root[i][i];
      sum += standard[i] * standard[i];
    }
    return sum;
  }
}
