package org.volens.internal.law;

import java.util.random.RandomGenerator;
import org.volens.Law;

/**
 * The law of {@code origin + slope chi + ownSd z}, with chi the root of a chi-square and z normal.
 * It is the next log-variance under heavy tails with leverage: given the return e, the normal part
 * of e is chi(nu + 1) e / sqrt(nu - 2 + e^2).
 */
record ChiShiftedLaw(double origin, double slope, double degrees, double ownSd) implements Law {
  private static final int NODES_EACH_SIDE = 6;

  /** A trapezoid rule in the cube root of the chi-square, which is nearly normal. */
  @Override
  public double logDensity(double x) {
    double spread = Math.sqrt(2 / (9 * degrees));
    double sum = 0;
    double total = 0;
    for (int node = -NODES_EACH_SIDE; node <= NODES_EACH_SIDE; node++) {
      double root = 1 + spread * node;
      if (root > 0) {
        double cube = root * root * root;
        double weight = Math.exp((1.5 * degrees - 1) * Math.log(root) - degrees / 2 * (cube - 1));
        double z = (x - origin - slope * Math.sqrt(degrees * cube)) / ownSd;
        sum += weight * Math.exp(-z * z / 2);
        total += weight;
      }
    }
    return Math.log(sum / (total * ownSd)) - NormalLaw.LOG_ROOT_TWO_PI;
  }

  @Override
  public double sample(RandomGenerator random) {
    double chi = Math.sqrt(2 * RandomStream.gamma(random, degrees / 2));
    return origin + slope * chi + ownSd * random.nextGaussian();
  }

  @Override
  public double mean() {
    return origin + slope * Math.sqrt(degrees - 0.5);
  }

  @Override
  public double sd() {
    return Math.sqrt(ownSd * ownSd + slope * slope / 2);
  }
}
