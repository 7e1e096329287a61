package org.volens.internal.simd;

import static org.volens.internal.simd.Kernels.LANES;

/**
 * The curves along which one step's states send their mass under leverage, a row for each. At a
 * target z sds from its peak a curve is {@code height exp(-cost - z^2 / 2)}, times the Edgeworth
 * factor {@code 1 + skew (v^3 - 3 v)} for v = z + tilt. Targets are counted in whole states.
 */
public final class Sources {
  /** The cost of a source without mass. */
  static final float NEVER = 1e30f;

  /** Further than any window reaches. */
  static final float FAR = 2000;

  /** The normal part of each source's shock. */
  public final float[] normalPart;

  public final float[] peak;
  public final float[] cost;

  /** One over the curve's sd, in the units of x. */
  public final float[] sharpness;

  /** The sds from one target to the next. */
  public final float[] stride;

  public final float[] height;
  public final float[] skew;
  public final float[] tilt;

  /** The ends of the band. Without mass, the low one lies far above the high one. */
  public final float[] low;

  public final float[] high;

  public Sources(int mostStates) {
    int size = mostStates * LANES;
    normalPart = new float[size];
    peak = new float[size];
    cost = new float[size];
    sharpness = new float[size];
    stride = new float[size];
    height = new float[size];
    skew = new float[size];
    tilt = new float[size];
    low = new float[size];
    high = new float[size];
  }
}
