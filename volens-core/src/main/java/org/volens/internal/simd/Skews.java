package org.volens.internal.simd;

import static org.volens.internal.simd.Kernels.LANES;

/**
 * Lanes of a sinh-arcsinh transform: e0 = x cosh - sqrt(1 + x^2) sinh, for x = shift + stretch e.
 */
public final class Skews {
  public final float[] cosh = new float[LANES];
  public final float[] sinh = new float[LANES];
  public final float[] shift = new float[LANES];
  public final float[] stretch = new float[LANES];
}
