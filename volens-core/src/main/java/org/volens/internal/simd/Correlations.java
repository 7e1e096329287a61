package org.volens.internal.simd;

import static org.volens.internal.simd.Kernels.LANES;

/**
 * Lanes of the step under leverage, x' = phi x + u. Given a shock whose normal part is w, the
 * innovation u has mean {@code push w}, variance {@code 1 - share + spread w^2} and third cumulant
 * {@code 6 skew w^3}. After a missing return it is standard normal.
 */
public final class Correlations {
  /** The rise in h over which a normal part's slope is taken. */
  public static final float NUDGE = 0.02f;

  public final float[] phi = new float[LANES];
  public final float[] push = new float[LANES];
  public final float[] share = new float[LANES];
  public final float[] spread = new float[LANES];
  public final float[] skew = new float[LANES];
}
