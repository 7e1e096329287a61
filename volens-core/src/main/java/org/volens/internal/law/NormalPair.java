package org.volens.internal.law;

import java.util.random.RandomGenerator;

/** The normal law of two numbers a and b: their means, their variances and their covariance. */
public record NormalPair(double a, double b, double aa, double ab, double bb) {
  public double meanOfSum() {
    return a + b;
  }

  public double varianceOfSum() {
    return aa + 2 * ab + bb;
  }

  public double determinant() {
    return aa * bb - ab * ab;
  }

  public double logDensity(double x, double y) {
    double square = bb * (x - a) * (x - a) - 2 * ab * (x - a) * (y - b) + aa * (y - b) * (y - b);
    return -(square / determinant() + Math.log(determinant())) / 2 - 2 * NormalLaw.LOG_ROOT_TWO_PI;
  }

  /** Writes a draw of a and b from this place on. */
  public void draw(double[] out, int at, RandomGenerator random) {
    double slope = aa > 0 ? ab / aa : 0;
    double gap = Math.sqrt(Math.max(0, aa)) * random.nextGaussian();
    out[at] = a + gap;
    out[at + 1] = b + slope * gap + Math.sqrt(Math.max(0, bb - slope * ab)) * random.nextGaussian();
  }
}
