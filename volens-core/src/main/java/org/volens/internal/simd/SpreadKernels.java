package org.volens.internal.simd;

import static org.volens.internal.simd.Kernels.LANES;

/**
 * The inner loop of the two-way lattice, with a parameter set in each lane. Every vector width
 * gives the same bits.
 */
public interface SpreadKernels {
  static SpreadKernels best() {
    return Simd.vectorised() ? new VectorSpreadKernels() : new ScalarSpreadKernels();
  }

  /**
   * Normal curves for a run of sources. Source j gives target m its mass times {@code scale *
   * 2^-(start + step * j - pace * m)^2}, for the targets from {@code firsts[j]} up to {@code
   * ends[j]}.
   */
  final class Curves {
    // 2^-r = 1 + r (POWER_1 + r (POWER_2 + ...)) for |r| <= 1/2, to 1e-5.
    static final float POWER_1 = -0.693128f;
    static final float POWER_2 = 0.24023679f;
    static final float POWER_3 = -0.0558706f;
    static final float POWER_4 = 0.009590214f;

    /** A weight this small, times any mass that survives the flush, is still a normal float. */
    static final int LARGEST_BITS = Float.floatToRawIntBits(64);

    public final float[] scale = new float[LANES];
    public final float[] start = new float[LANES];
    public final float[] step = new float[LANES];
    public final float[] pace = new float[LANES];
    public final int[] firsts;
    public final int[] ends;

    public Curves(int mostSources) {
      firsts = new int[mostSources];
      ends = new int[mostSources];
    }
  }

  /**
   * Adds the curves of the sources from {@code from} up to {@code to}. Source j is row {@code
   * massRow + j}, and its target m is row {@code m * targetStride + j * sourceStride}.
   */
  void spread(
      Curves curves,
      float[] masses,
      int massRow,
      int from,
      int to,
      float[] out,
      int targetStride,
      int sourceStride);
}
