package org.volens.internal.simd;

import static org.volens.internal.simd.Kernels.LANES;

/** What {@link Kernels#integrate} makes of each lane's masses. Distances are in spacings. */
public final class Integrals {
  /** The empty rows before and after the masses, for the differences. */
  public static final int PAD = 3;

  // Gauss's correction to the trapezoid rule, for the differences across one and two states.
  static final float NEAR = -82f / 1440;
  static final float FAR = 11f / 1440;

  /** Rows: the masses as shares of their sum, and the integral of those up to each state. */
  public final float[] shares;

  public final float[] below;

  /** Lanes: the mean's distance from the first state, and the variance. NaN without any mass. */
  public final float[] mean = new float[LANES];

  public final float[] variance = new float[LANES];

  public final int mostStates;

  public Integrals(int mostStates) {
    this.mostStates = mostStates;
    shares = new float[(mostStates + 2 * PAD) * LANES];
    below = new float[shares.length];
  }
}
