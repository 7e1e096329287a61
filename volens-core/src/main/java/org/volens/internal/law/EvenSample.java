package org.volens.internal.law;

import java.util.Arrays;

/**
 * An endless resample of weighted items. Each choice has the weights' own law. Their uniforms step
 * round a circle by the golden ratio, so that any stretch of choices is spread about as evenly as a
 * systematic resample.
 */
public final class EvenSample {
  /** As a share of 2^64. */
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final double[] cumulative;
  private final long start;

  public EvenSample(double[] weights, long seed) {
    cumulative = weights.clone();
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
    start = RandomStream.seedFor(seed, 0);
  }

  /** The item that has this place in the resample. */
  public int at(int place) {
    double uniform = ((start + place * GOLDEN_RATIO) >>> 12) * 0x1p-52 + 0x1p-53;
    double mass = uniform * cumulative[cumulative.length - 1];
    int found = Arrays.binarySearch(cumulative, mass);
    // An item without weight ties with the one before it.
    while (found > 0 && cumulative[found - 1] == mass) {
      found--;
    }
    return found < 0 ? -found - 1 : found;
  }
}
