package org.volens;

import java.util.Map;
import java.util.random.RandomGenerator;
import org.hipparchus.special.Gamma;

/**
 * A shock with mean 0 and variance 1, from the manual's formulas and none of the product's code: a
 * normal or Student t base, under the sinh-arcsinh transform.
 */
final class PlainShock {
  private final Double nu;
  private final double skew;
  private final double logPeak;
  private final double shift;
  private final double scale;

  /** A null nu gives the normal base. */
  PlainShock(Double nu, double skew) {
    this.nu = nu;
    this.skew = skew;
    logPeak =
        nu == null
            ? -Math.log(2 * Math.PI) / 2
            : Gamma.logGamma((nu + 1) / 2)
                - Gamma.logGamma(nu / 2)
                - Math.log(Math.PI * (nu - 2)) / 2;
    shift = skew == 0 ? 0 : Math.sinh(skew) * meanHypotenuse();
    scale = Math.sqrt(1 + 3 * Math.pow(Math.sinh(skew), 2) - shift * shift);
  }

  /** The returns' shock. The parameters' names say which law is meant. */
  static PlainShock of(Map<String, Double> p) {
    return new PlainShock(p.get("nu"), p.getOrDefault("skew", 0.0));
  }

  /** E sqrt(1 + e0^2), by the midpoint rule in a variable that tames the tails. */
  private double meanHypotenuse() {
    double unit = nu == null ? 1 : Math.sqrt(1 - 2 / nu);
    double sum = 0;
    for (int i = 0; i < 200; i++) {
      double v = (i + 0.5) * 0.125;
      double base = unit * Math.sinh(v);
      sum += Math.sqrt(1 + base * base) * Math.exp(baseLogDensity(base)) * unit * Math.cosh(v);
    }
    return 2 * 0.125 * sum;
  }

  private double baseLogDensity(double x) {
    return logPeak - (nu == null ? x * x / 2 : (nu + 1) / 2 * Math.log1p(x * x / (nu - 2)));
  }

  /** The symmetric shock behind e. */
  double base(double e) {
    double x = shift + scale * e;
    return x * Math.cosh(skew) - Math.sqrt(1 + x * x) * Math.sinh(skew);
  }

  double logDensity(double e) {
    if (skew == 0) {
      return baseLogDensity(e);
    }
    double base = base(e);
    double slope = scale * Math.hypot(1, base) / Math.hypot(1, shift + scale * e);
    return baseLogDensity(base) + Math.log(slope);
  }

  /** The shock whose normal part is z. Only whole degrees of freedom can be drawn. */
  double draw(double z, RandomGenerator random) {
    double base = z;
    if (nu != null) {
      double chiSquare = 0;
      for (int i = 0; i < nu; i++) {
        chiSquare += Math.pow(random.nextGaussian(), 2);
      }
      base *= Math.sqrt((nu - 2) / chiSquare);
    }
    return (base * Math.cosh(skew) + Math.sqrt(1 + base * base) * Math.sinh(skew) - shift) / scale;
  }

  /**
   * Given e, the normal part is {@link #normalPartPerNode} times a chi variable with nu + 1 degrees
   * of freedom, or times 1 without nu. These are that variable's nodes, then their chances.
   */
  double[][] nodes(int count) {
    if (nu == null) {
      return new double[][] {{1}, {1}};
    }
    // In the square root, the density leaves zero smoothly enough for the midpoint rule.
    double centre = Math.sqrt(nu + 1);
    double low = Math.sqrt(Math.max(0, centre - 5));
    double width = (Math.sqrt(centre + 5) - low) / count;
    double[][] nodes = new double[2][count];
    double total = 0;
    for (int k = 0; k < count; k++) {
      double chi = Math.pow(low + (k + 0.5) * width, 2);
      nodes[0][k] = chi;
      nodes[1][k] = Math.exp((nu + 0.5) * Math.log(chi / centre) - (chi * chi - nu) / 2);
      total += nodes[1][k];
    }
    for (int k = 0; k < count; k++) {
      nodes[1][k] /= total;
    }
    return nodes;
  }

  double normalPartPerNode(double e) {
    double base = base(e);
    return nu == null ? base : base / Math.sqrt(nu - 2 + base * base);
  }
}
