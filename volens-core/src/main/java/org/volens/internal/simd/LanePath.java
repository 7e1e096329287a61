package org.volens.internal.simd;

import java.util.Arrays;

/**
 * One log-variance process of the factor model, with one chain in each lane. Its arrays hold a row
 * of lanes for each step, counted from 1, between two rows of padding. {@link PathKernels} defines
 * the symbols.
 */
public final class LanePath {
  public static final int LANES = 8;

  // Offsets into terms, of the rows that the kernels read.
  public static final int MU = 0;
  public static final int PHI = LANES;

  /** 1 / sigma^2. */
  public static final int PRECISION = 2 * LANES;

  /** phi / sigma^2, minus the off-diagonal of the autoregression's precision. */
  public static final int PULL = 3 * LANES;

  /** phi^2 / sigma^2, which that diagonal gains between the ends. */
  public static final int INNER = 4 * LANES;

  static final int ZERO = 5 * LANES;

  // Offsets of the rows that they write. A SLOPE is a derivative of the log density.
  public static final int CARRY = 6 * LANES;
  public static final int SQUARES = 7 * LANES;
  public static final int LAGGED = 8 * LANES;
  public static final int LEVEL_SLOPE = 9 * LANES;
  public static final int PULL_SLOPE = 10 * LANES;
  public static final int PIVOT_SLOPE = 11 * LANES;
  public static final int INNER_SLOPE = 12 * LANES;

  public final float[] terms = new float[13 * LANES];

  /** One for each step: 1 if the process has a return there, else 0. */
  public final float[] seen;

  /** One for each step: 1 between the ends, else 0. */
  public final float[] inside;

  /** One for each step: the b and d of the map from z to x. */
  public final float[] slope;

  public final float[] curvature;

  public final float[] returns;
  public final float[] z;
  public final float[] momentum;
  public final float[] force;
  public final float[] x;

  /** Of each x given the next one, when z is standard normal. */
  public final float[] mean;

  public final float[] sd;

  public LanePath(int steps) {
    int rows = steps + 2;
    seen = new float[rows];
    inside = new float[rows];
    slope = new float[rows];
    curvature = new float[rows];
    returns = new float[rows * LANES];
    z = new float[rows * LANES];
    momentum = new float[rows * LANES];
    force = new float[rows * LANES];
    x = new float[rows * LANES];
    mean = new float[rows * LANES];
    sd = new float[rows * LANES];
    Arrays.fill(inside, 2, steps, 1);
  }
}
