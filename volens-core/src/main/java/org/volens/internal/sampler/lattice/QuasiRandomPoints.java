package org.volens.internal.sampler.lattice;

import java.util.random.RandomGenerator;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * A Sobol sequence, spread over the posterior by independent logistic laws along its axes. That map
 * is smooth, which keeps the sequence's evenness: draws from the proposal's own mixture were a
 * fifth as precise.
 */
final class QuasiRandomPoints {
  private static final int BITS = 30;

  /** Takes a point, with its index and the log density of the law that it follows. */
  interface Sink {
    void accept(int index, double[] z, double logDensity);
  }

  private final StudentComponent axes;
  private final int[][] sobol;
  private final double scale;

  /** The count should be a power of 2, at which the sequence is balanced. */
  QuasiRandomPoints(StudentComponent axes, int count) {
    this.axes = axes;
    int dimension = axes.mean.length;
    // A scale of 0.58 best matches a normal law. Few dimensions can afford more in the tails.
    scale = 0.58 + 0.8 / Math.max(3, dimension);
    SobolSequenceGenerator generator = new SobolSequenceGenerator(dimension);
    sobol = new int[count][dimension];
    for (int[] point : sobol) {
      double[] uniforms = generator.nextVector();
      for (int k = 0; k < dimension; k++) {
        point[k] = (int) (uniforms[k] * (1 << BITS));
      }
    }
  }

  /** The log density of the law that the points follow. */
  double logDensity(double[] z) {
    double density = 1;
    for (double white : axes.whiten(z)) {
      double u = 1 / (1 + Math.exp(Math.abs(white) / scale));
      density *= u * (1 - u) / scale;
    }
    return Math.log(density) - axes.logVolume;
  }

  /** One independent replicate: all the points, under a random digital shift. */
  void replicate(RandomGenerator random, Sink sink) {
    double[] white = new double[axes.mean.length];
    int[] shift = new int[white.length];
    for (int k = 0; k < shift.length; k++) {
      shift[k] = random.nextInt(1 << BITS);
    }
    for (int j = 0; j < sobol.length; j++) {
      double density = 1;
      for (int k = 0; k < white.length; k++) {
        double u = ((sobol[j][k] ^ shift[k]) + 0.5) / (1 << BITS);
        white[k] = scale * Math.log(u / (1 - u));
        density *= u * (1 - u) / scale;
      }
      sink.accept(j, axes.colour(white), Math.log(density) - axes.logVolume);
    }
  }
}
