package org.volens.internal.gibbs;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * Slice sampling (Neal 2003), which needs no tuning. Each method takes a log density of the offset
 * from the present point, and gives the offset of the next.
 */
final class Slice {
  /** From far out in a steep tail, a longer interval would overshoot as far on the other side. */
  private static final int MOST_STEPS_OUT = 12;

  /** By then the interval is within rounding of the present point. */
  private static final int MOST_SHRINKS = 100;

  private Slice() {}

  /** For a costly density, which is last evaluated at the result. It moves at most the width. */
  static double within(
      double width, DoubleUnaryOperator logDensity, double present, RandomGenerator random) {
    double left = -width * random.nextDouble();
    return shrink(left, left + width, logDensity, height(present, random), random);
  }

  /** For a cheap density. The interval first grows until it covers the slice. */
  static double steppingOut(double width, DoubleUnaryOperator logDensity, RandomGenerator random) {
    double height = height(logDensity.applyAsDouble(0), random);
    double left = -width * random.nextDouble();
    double right = left + width;
    int leftSteps = random.nextInt(MOST_STEPS_OUT);
    for (int k = 0; k < leftSteps && logDensity.applyAsDouble(left) > height; k++) {
      left -= width;
    }
    for (int k = leftSteps + 1;
        k < MOST_STEPS_OUT && logDensity.applyAsDouble(right) > height;
        k++) {
      right += width;
    }
    return shrink(left, right, logDensity, height, random);
  }

  private static double height(double present, RandomGenerator random) {
    return present + Math.log(1 - random.nextDouble());
  }

  private static double shrink(
      double left,
      double right,
      DoubleUnaryOperator logDensity,
      double height,
      RandomGenerator random) {
    for (int k = 0; ; k++) {
      double offset = k < MOST_SHRINKS ? left + (right - left) * random.nextDouble() : 0;
      if (logDensity.applyAsDouble(offset) > height || offset == 0) {
        return offset;
      }
      if (offset < 0) {
        left = offset;
      } else {
        right = offset;
      }
    }
  }
}
