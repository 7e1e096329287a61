package org.volens.internal.simd;

import static org.volens.internal.simd.Kernels.LANES;

/**
 * Each lane's coefficients of the transition under leverage, x' = phi x + u. Given a shock whose
 * normal part is w, the innovation u has mean {@code meanFactor w}, variance {@code 1 - rhoSquared
 * + varianceFactor w^2} and third cumulant {@code 6 skew w^3}. After a missing return it is
 * standard normal.
 */
public final class LeverageTerms {
  /** The finite difference in h that gives the slope of a normal part. */
  public static final float NUDGE = 0.02f;

  public final float[] phi = new float[LANES];
  public final float[] meanFactor = new float[LANES];
  public final float[] rhoSquared = new float[LANES];
  public final float[] varianceFactor = new float[LANES];
  public final float[] skew = new float[LANES];
}
