package org.volens.internal.part;

import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Stretch;

/** Rows of shocks, one lane for each parameter set, that are worked out as they are written. */
public interface Shocks {
  Kernels kernels();

  int rows();

  /**
   * Writes {@code e * (linear + square * e)} for each shock e, where each lane has its own two
   * coefficients.
   */
  void write(float[] linear, float[] square, float[] out);

  /** Writes the shocks as they are. */
  default void write(float[] out) {
    write(Stretch.ONES, Stretch.ZEROS, out);
  }
}
