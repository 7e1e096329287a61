package org.volens.internal.simd;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;

/**
 * Scratch space for a few consecutive steps, small enough to stay in cache. Row r is the step in
 * row {@code firstRow + r} of the full-length arrays. States are x = (h - mu) / sigma, and a cost
 * is minus a log density.
 */
public final class Stretch {
  /** The most steps, not counting row 0, which repeats the step before them. */
  public static final int STEPS = 32;

  /** Rows that nobody may change. */
  public static final float[] ONES = ones();

  public static final float[] ZEROS = newRows();

  public int firstRow;
  public int rows;

  /**
   * The return less its mean, over the sd that its variance terms give: 0 where it is missing, and
   * otherwise a normal float.
   */
  public final float[] returns = newRows();

  /** The return in units of its volatility on the centre path: 0 where it is missing. */
  public final float[] shock = newRows();

  /** The linearised transition to the next state: normal, with mean slope * x + intercept. */
  public final float[] slope = newRows();

  public final float[] intercept = newRows();
  public final float[] variance = newRows();

  /** The lattice's random shift, in spacings. */
  public final float[] shift = newRows();

  /** The shift of the step before, less this one's. */
  public final float[] shiftChange = newRows();

  /** The lattice's spacing, negative where the support is flipped. */
  public final float[] spacing = newRows();

  /** The gradient of the transition's cost on the centre path, with respect to the next state. */
  public final float[] tilt = newRows();

  /** The coefficient of a state's position in its cost. */
  public final float[] linear = newRows();

  /**
   * On the centre path: the cost of the transition into this step, plus h / 2 if it is observed.
   */
  public final float[] centreCost = newRows();

  /** On the centre path: the slope in h of the shock's log density, and minus its curvature. */
  public final float[] score = newRows();

  public final float[] curvature = newRows();

  /** The shock's misfit on the centre path: 0 where the return is missing. */
  public final float[] centreMisfit = newRows();

  /** The shock at the first lattice state past the centre. */
  public final float[] firstShock = newRows();

  /** Lanes, by the parity of the row: a shock's ratios from one state to the next, less one. */
  public final float[][] up = new float[2][LANES];

  public final float[][] down = new float[2][LANES];

  /** Lanes: the cost of an observation is h / 2 + misfitCost * misfit. */
  public final float[] misfitCost = new float[LANES];

  /** Lanes: h / 2 = halfMu + halfSigma * x. */
  public final float[] halfMu = new float[LANES];

  public final float[] halfSigma = new float[LANES];

  public static float[] newRows() {
    return new float[(STEPS + 1) * LANES];
  }

  private static float[] ones() {
    float[] ones = newRows();
    Arrays.fill(ones, 1);
    return ones;
  }
}
