package org.volens.internal.sampler.lattice;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.RandomStream;

/** A multivariate Student t law, with its share of a mixture. */
final class StudentComponent {
  final double share;
  final double[] mean;
  final double[][] scatter;
  final double degrees;
  final double logPeak;

  /** The log of the factor by which {@link #colour} enlarges a volume. */
  final double logVolume;

  private final double[][] root;

  StudentComponent(double share, double[] mean, double[][] scatter, double degrees) {
    this.share = share;
    this.mean = mean;
    this.scatter = scatter;
    this.degrees = degrees;
    int dimension = mean.length;
    root = dimension == 0 ? scatter : cholesky(scatter);
    double logs = 0;
    for (int k = 0; k < dimension; k++) {
      logs += Math.log(root[k][k]);
    }
    logVolume = logs;
    logPeak =
        Math.log(share)
            + LogGamma.value((degrees + dimension) / 2)
            - LogGamma.value(degrees / 2)
            - dimension / 2.0 * Math.log(degrees * Math.PI)
            - logVolume;
  }

  /** The Laplace approximation at a mode. */
  static StudentComponent around(NewtonSearch.Mode mode, double share, double degrees) {
    int dimension = mode.z().length;
    double[][] scatter = new double[dimension][dimension];
    for (double[] axis : mode.axes()) {
      for (int i = 0; i < dimension; i++) {
        for (int j = 0; j < dimension; j++) {
          scatter[i][j] += axis[i] * axis[j];
        }
      }
    }
    return new StudentComponent(share, mode.z(), scatter, degrees);
  }

  private static double[][] cholesky(double[][] scatter) {
    Array2DRowRealMatrix matrix = new Array2DRowRealMatrix(scatter);
    for (int k = 0; k < scatter.length; k++) {
      // Keeps rounding from making a thin matrix indefinite.
      matrix.multiplyEntry(k, k, 1 + 1e-9);
    }
    return new CholeskyDecomposition(matrix, 1e-6, 0).getL().getData();
  }

  StudentComponent rescaled(double newShare, double varianceFactor, double newDegrees) {
    double[][] scaled = new double[mean.length][mean.length];
    for (int i = 0; i < mean.length; i++) {
      for (int j = 0; j < mean.length; j++) {
        scaled[i][j] = varianceFactor * scatter[i][j];
      }
    }
    return new StudentComponent(newShare, mean, scaled, newDegrees);
  }

  /** The point in the component's own axes, where its scatter is the identity. */
  double[] whiten(double[] z) {
    double[] white = new double[z.length];
    for (int i = 0; i < z.length; i++) {
      double rest = z[i] - mean[i];
      for (int j = 0; j < i; j++) {
        rest -= root[i][j] * white[j];
      }
      white[i] = rest / root[i][i];
    }
    return white;
  }

  /** The reverse of {@link #whiten}. */
  double[] colour(double[] white) {
    double[] z = mean.clone();
    for (int i = 0; i < z.length; i++) {
      for (int j = 0; j <= i; j++) {
        z[i] += root[i][j] * white[j];
      }
    }
    return z;
  }

  double distanceSquared(double[] z) {
    double[] white = whiten(z);
    return Doubles.dot(white, white);
  }

  /** The log of the share times the density, at this squared distance. */
  double logMass(double distanceSquared) {
    return logPeak - (degrees + mean.length) / 2 * Math.log(1 + distanceSquared / degrees);
  }

  double[] sample(RandomGenerator random) {
    double spread = Math.sqrt(degrees / (2 * RandomStream.gamma(random, degrees / 2)));
    double[] white = new double[mean.length];
    for (int k = 0; k < white.length; k++) {
      white[k] = spread * random.nextGaussian();
    }
    return colour(white);
  }
}
