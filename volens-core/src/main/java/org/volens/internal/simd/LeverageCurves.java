package org.volens.internal.simd;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;

/**
 * The transition densities under leverage: a curve for each source state of one step. Targets are
 * counted in whole states. At z sds from its peak a curve is {@code mass exp(-cost - z^2 / 2)} over
 * its sd in x, times Edgeworth's factor {@code 1 + g (v^3 - 3 v)}. There v is z as it was before
 * the tilt moved the peak, and g is a sixth of the transition's skewness.
 */
public final class LeverageCurves {
  /** Wider than any support, in spacings. */
  static final float FAR = 2000;

  /**
   * Added to a curve's ends, it gives them all one exponent, so that their bits count in units of
   * 2^-11.
   */
  static final float OFFSET = 6144;

  /** An Edgeworth factor beyond this has overflowed, far out where its curve is nothing. */
  static final float LARGEST_FACTOR = 1e20f;

  private static final int FRACTION_BITS = 11;
  private static final int OFFSET_UNITS = Float.floatToRawIntBits(OFFSET) >> FRACTION_BITS;

  /** Lanes. */
  public final float[] perSpacing = new float[LANES];

  public final float[] tilt = new float[LANES];
  public final float[] skew = new float[LANES];

  /** Rows, one for each source. */
  public final float[] normalPart;

  public final float[] peak;
  public final float[] sd;
  public final float[] cost;

  float[] mass = {};
  int massRow;
  int count;
  float reach;
  final int[] low;
  final int[] high;

  public LeverageCurves(int mostStates) {
    normalPart = new float[mostStates * LANES];
    peak = new float[normalPart.length];
    sd = new float[normalPart.length];
    cost = new float[normalPart.length];
    low = new int[mostStates];
    high = new int[mostStates];
  }

  /** Takes a step's sources, whose curves are to reach this many sds each way. */
  public void reset(float[] masses, int firstRow, int states, float sds) {
    mass = masses;
    massRow = firstRow;
    count = states;
    reach = sds;
    Arrays.fill(low, 0, states, Integer.MAX_VALUE);
    Arrays.fill(high, 0, states, Integer.MIN_VALUE);
  }

  /** The lowest target that any lane's curve reaches. A lane that has failed can only lower it. */
  public int first(int source) {
    return (low[source] >> FRACTION_BITS) - OFFSET_UNITS + 1;
  }

  /** The target after the highest. */
  public int end(int source) {
    return (high[source] >> FRACTION_BITS) - OFFSET_UNITS + 1;
  }
}
