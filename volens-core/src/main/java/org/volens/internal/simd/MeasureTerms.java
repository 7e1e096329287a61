package org.volens.internal.simd;

import static org.volens.internal.simd.Kernels.LANES;

/**
 * A measure's equation on one {@link Stretch}. At a state whose shock is e and whose log-variance
 * is d above the centre path's, the cost is {@code weight (gap - d - tau1 e - tau2 log(1 + e^2))^2
 * / 2}.
 */
public final class MeasureTerms {
  /** Lanes. */
  public final float[] tau1 = new float[LANES];

  public final float[] tau2 = new float[LANES];

  /** Rows: the noise's precision, or 0 at a step without a value. */
  public final float[] weight = Stretch.newRows();

  public final float[] gap = Stretch.newRows();

  /** Rows, on the centre path: log(1 + e^2), the equation's residual, and its cost. */
  public final float[] centreLog = Stretch.newRows();

  public final float[] centreResidual = Stretch.newRows();
  public final float[] centreCost = Stretch.newRows();
}
