package org.volens.internal.pass;

/** The exponential in a few inlined instructions, to a relative error of 2e-12. */
public final class QuickExp {
  private static final int TABLE_BITS = 5;
  private static final int SIZE = 1 << TABLE_BITS;
  private static final double SPACING = 0.6931471805599453 / SIZE;
  // Adding it rounds to an integer, which is left in the low bits.
  private static final double ROUNDER = 0x1.8p52;
  private static final double LEAST = -700;
  private static final long[] POWERS = new long[SIZE];

  static {
    for (int i = 0; i < SIZE; i++) {
      POWERS[i] = Double.doubleToRawLongBits(StrictMath.exp(i * SPACING));
    }
  }

  private QuickExp() {}

  /** For x below 700. It is 0 below -700, and for NaN. */
  public static double of(double x) {
    if (!(x > LEAST)) {
      return 0;
    }
    double rounded = x * (1 / SPACING) + ROUNDER;
    long steps = Double.doubleToRawLongBits(rounded);
    double r = x - (rounded - ROUNDER) * SPACING;
    double square = r * r;
    return Double.longBitsToDouble(POWERS[(int) steps & (SIZE - 1)] + ((steps >> TABLE_BITS) << 52))
        * ((1 + r) + square * ((0.5 + r * (1.0 / 6)) + square * (1.0 / 24)));
  }
}
