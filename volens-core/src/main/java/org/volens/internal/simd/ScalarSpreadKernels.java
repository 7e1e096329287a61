package org.volens.internal.simd;

import static org.volens.internal.simd.FloatMath.FLUSH;
import static org.volens.internal.simd.FloatMath.ROUNDER;
import static org.volens.internal.simd.Kernels.LANES;
import static org.volens.internal.simd.ScalarMath.fma;

/** {@link VectorSpreadKernels}, one lane at a time. */
final class ScalarSpreadKernels implements SpreadKernels {
  @Override
  public void spread(
      Curves curves,
      float[] masses,
      int massRow,
      int from,
      int to,
      float[] out,
      int targetStride,
      int sourceStride) {
    for (int j = from; j < to; j++) {
      for (int l = 0; l < LANES; l++) {
        float mass = fma(masses[(massRow + j) * LANES + l], curves.scale[l], FLUSH) - FLUSH;
        float gap =
            fma(curves.step[l], (float) j, curves.start[l]) - curves.pace[l] * curves.firsts[j];
        for (int m = curves.firsts[j]; m < curves.ends[j]; m++) {
          float cost =
              Float.intBitsToFloat(
                  Math.min(Float.floatToRawIntBits(gap * gap), Curves.LARGEST_BITS));
          float power = ROUNDER - cost;
          float r = power - ROUNDER + cost;
          float series = fma(fma(r, Curves.POWER_4, Curves.POWER_3), r, Curves.POWER_2);
          series = fma(fma(series, r, Curves.POWER_1), r, 1f);
          int at = (m * targetStride + j * sourceStride) * LANES + l;
          out[at] =
              fma(
                  series,
                  Float.intBitsToFloat(Float.floatToRawIntBits(power) << 23) * mass,
                  out[at]);
          gap -= curves.pace[l];
        }
      }
    }
  }
}
