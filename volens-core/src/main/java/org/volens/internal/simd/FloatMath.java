package org.volens.internal.simd;

/** The constants from which both kinds of kernel build exp, log and their hash. */
final class FloatMath {
  static final float MINUS_LOG2_E = -1.442695f;
  static final float LN_2 = 0.6931472f;

  /** Adding 1.5 * 2^23 + 127 rounds to an integer and leaves a float's exponent in the low bits. */
  static final float ROUNDER = 12583039f;

  static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

  // exp(-r) = 1 - r + r^2 (EXP_2 + EXP_3 r + ...) for |r| <= ln(2) / 2, to 1.2e-7.
  static final float EXP_2 = 0.49999142f;
  static final float EXP_3 = -0.16666886f;
  static final float EXP_4 = 0.04189858f;
  static final float EXP_5 = -0.008333838f;

  // log((1 + s) / (1 - s)) = s (2 + LOG_3 s^2 + ...) for |s| <= 0.172.
  static final float LOG_3 = 0.66666776f;
  static final float LOG_5 = 0.39977345f;
  static final float LOG_7 = 0.29876095f;

  // The Taylor series of sine and cosine, to 6e-8 within a quarter turn.
  static final float PI = (float) Math.PI;
  static final float SIN_3 = -1f / 6;
  static final float SIN_5 = 1f / 120;
  static final float SIN_7 = -1f / 5040;
  static final float SIN_9 = 1f / 362880;
  static final float SIN_11 = -1f / 39916800f;
  static final float COS_2 = -1f / 2;
  static final float COS_4 = 1f / 24;
  static final float COS_6 = -1f / 720;
  static final float COS_8 = 1f / 40320;
  static final float COS_10 = -1f / 3628800;
  static final float COS_12 = 1f / 479001600f;

  /** A sum of tiny products that starts from this is never subnormal. */
  static final float LEAST_SUM = 1e-30f;

  static final int FRACTION_BITS = (1 << 23) - 1;
  static final int ONE_BITS = Float.floatToRawIntBits(1);
  static final int ROOT_HALF_BITS = Float.floatToRawIntBits(0.70710677f);

  /** Positive floats are ordered as their bits, and an integer minimum is one instruction. */
  static final int HUGE_BITS = Float.floatToRawIntBits(1e30f);

  /** A cost whose weight, times any mass that survives the flush, is still a normal float. */
  static final int NEGLIGIBLE_COST_BITS = Float.floatToRawIntBits(50);

  /**
   * Added to the weight of that cost, it gives exactly 0. Otherwise a state would keep a spurious
   * mass, which a large negative cost later on could make the bulk of the likelihood.
   */
  static final float MINUS_NEGLIGIBLE_WEIGHT = -weightOf(50);

  /** The same for the largest cost that a float can hold. */
  static final float MINUS_LEAST_WEIGHT = -weightOf(Kernels.LARGEST_COST);

  static final int LARGEST_COST_BITS = Float.floatToRawIntBits(Kernels.LARGEST_COST);
  static final int LARGEST_SHOCK_BITS = Float.floatToRawIntBits(0x1p50f);

  /** Adding and removing this flushes values below 1e-16, for subnormals are very slow. */
  static final float FLUSH = 0x1p-29f;

  static final int GOLDEN = 0x9e3779b9;
  static final int MIX_1 = 0x85ebca6b;
  static final int MIX_2 = 0xc2b2ae35;

  private FloatMath() {}

  /** exp(-cost), to the very bits that the kernels give. */
  private static float weightOf(float cost) {
    float power = Math.fma(cost, MINUS_LOG2_E, ROUNDER);
    float r = Math.fma(power - ROUNDER, LN_2, cost);
    float series = EXP_5;
    for (float coefficient : new float[] {EXP_4, EXP_3, EXP_2, -1, 1}) {
      series = Math.fma(series, r, coefficient);
    }
    return series * Float.intBitsToFloat(Float.floatToRawIntBits(power) << 23);
  }
}
