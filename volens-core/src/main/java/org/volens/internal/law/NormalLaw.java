package org.volens.internal.law;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.volens.Law;

/** The normal law. */
public record NormalLaw(double mean, double sd) implements Law {
  public static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** The standard normal quantile. */
  public static double quantile(double p) {
    return -Math.sqrt(2) * InverseErfc.value(2 * p);
  }

  @Override
  public double logDensity(double x) {
    double z = (x - mean) / sd;
    return -Math.log(sd) - LOG_ROOT_TWO_PI - z * z / 2;
  }

  @Override
  public double sample(RandomGenerator random) {
    return mean + sd * random.nextGaussian();
  }
}
