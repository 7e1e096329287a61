package org.volens.internal.part;

import java.util.random.RandomGenerator;
import org.volens.internal.law.Multiplier;

/**
 * The sinh-arcsinh transform (Jones and Pewsey 2009) of a symmetric shock e0, standardised:
 *
 * <pre>
 *   e = (e0 cosh(skew) + sqrt(1 + e0^2) sinh(skew) - shift) / stretch
 * </pre>
 */
final class SkewedShock implements Shock {
  // A trapezoid rule in w, for the distance exp(w - exp(-w)), which suits normal and power tails.
  private static final double SPACING = 0.25;
  private static final double[] DISTANCES = new double[80];
  private static final double[] WEIGHTS = new double[DISTANCES.length];

  static {
    for (int i = 0; i < DISTANCES.length; i++) {
      double w = SPACING * i - 2.75;
      DISTANCES[i] = StrictMath.exp(w - StrictMath.exp(-w));
      WEIGHTS[i] = SPACING * DISTANCES[i] * (1 + StrictMath.exp(-w));
    }
  }

  final Shock base;
  final double cosh;
  final double sinh;
  final double shift;
  final double stretch;
  private final double baseScale;
  private final double meanRoot;

  /** The base's scale is about the width of its peak. */
  SkewedShock(Shock base, double skew, double baseScale) {
    this.base = base;
    this.baseScale = baseScale;
    cosh = Math.cosh(skew);
    sinh = Math.sinh(skew);
    meanRoot = 2 * rootAbove(0);
    shift = sinh * meanRoot;
    stretch = Math.sqrt(cosh * cosh + 2 * sinh * sinh - shift * shift);
  }

  /** The integral of sqrt(1 + u^2) times the base's density, over u above this size. */
  private double rootAbove(double size) {
    double sum = -base.partialMean(-size);
    // What the root adds to u falls off quickly, even under the heaviest tails.
    for (int i = 0; i < DISTANCES.length; i++) {
      double u = size + baseScale * DISTANCES[i];
      double term =
          baseScale * WEIGHTS[i] * Math.exp(base.logDensity(u)) / (Math.sqrt(1 + u * u) + u);
      sum += term;
      if (DISTANCES[i] > 1 && term <= 1e-10 * sum) {
        break;
      }
    }
    return sum;
  }

  private double unskewed(double e) {
    double x = shift + stretch * e;
    return x * cosh - Math.sqrt(1 + x * x) * sinh;
  }

  @Override
  public double logDensity(double e) {
    double x = shift + stretch * e;
    return base.logDensity(unskewed(e))
        + Math.log(stretch * (cosh - sinh * x / Math.sqrt(1 + x * x)));
  }

  @Override
  public double cumulative(double e) {
    return base.cumulative(unskewed(e));
  }

  @Override
  public double survival(double e) {
    return base.survival(unskewed(e));
  }

  @Override
  public double partialMean(double e) {
    double e0 = unskewed(e);
    double rootBelow = e0 < 0 ? rootAbove(-e0) : meanRoot - rootAbove(e0);
    return (cosh * base.partialMean(e0) + sinh * rootBelow - shift * base.cumulative(e0)) / stretch;
  }

  @Override
  public double sample(RandomGenerator random) {
    double e0 = base.sample(random);
    return (e0 * cosh + Math.sqrt(1 + e0 * e0) * sinh - shift) / stretch;
  }

  @Override
  public double normalPart(double e) {
    return base.normalPart(unskewed(e));
  }

  @Override
  public Multiplier multiplier() {
    return base.multiplier();
  }
}
