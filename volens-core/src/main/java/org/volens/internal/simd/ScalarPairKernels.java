package org.volens.internal.simd;

import static org.volens.internal.simd.Kernels.LANES;

/** {@link VectorPairKernels}, one lane at a time. */
final class ScalarPairKernels implements PairKernels {
  @Override
  public void condition(float[] sums, float[] rows) {
    for (int l = 0; l < LANES; l++) {
      float share = 1 / sums[l];
      float mean = sums[LANES + l] * share;
      float variance = sums[2 * LANES + l] * share - mean * mean;
      rows[MEAN + l] = mean;
      rows[VARIANCE + l] = variance;
      float aa = rows[AA + l];
      float ab = rows[AB + l];
      float bb = rows[BB + l];
      float width = rows[WIDTH + l];
      float precision = 1 / (aa + ab + (ab + bb));
      float gainA = (aa + ab) * precision;
      float gainB = (ab + bb) * precision;
      float left = aa * precision * bb - ab * precision * ab;
      float shift = rows[CENTRE + l] - (rows[A + l] + rows[B + l]) + width * mean;
      float spread = width * width * variance;
      rows[NEW_A + l] = rows[A + l] + gainA * shift;
      rows[NEW_B + l] = rows[B + l] + gainB * shift;
      rows[NEW_AA + l] = gainA * gainA * spread + left;
      rows[NEW_AB + l] = gainA * gainB * spread - left;
      rows[NEW_BB + l] = gainB * gainB * spread + left;
    }
  }

  @Override
  public void inferShock(float[] sums, float[] rows) {
    for (int l = 0; l < LANES; l++) {
      float share = 1 / sums[l];
      float factor = rows[FACTOR + l] * share;
      float z = factor * sums[3 * LANES + l];
      rows[Z + l] = z;
      rows[Z_VARIANCE + l] = rows[FACTOR_SQUARE + l] * share * sums[5 * LANES + l] - z * z;
      rows[Z_SLOPE + l] =
          (factor * sums[4 * LANES + l] - z * rows[MEAN + l])
              / (rows[VARIANCE + l] * rows[WIDTH + l]);
    }
  }

  @Override
  public void predict(float[] rows) {
    for (int l = 0; l < LANES; l++) {
      float p = rows[SLOW_PHI + l];
      float q = rows[FAST_PHI + l];
      float k = rows[SLOW_LEVER + l];
      float m = rows[FAST_LEVER + l];
      float az = rows[Z_SLOPE + l] * (rows[NEW_AA + l] + rows[NEW_AB + l]) * p;
      float bz = rows[Z_SLOPE + l] * (rows[NEW_AB + l] + rows[NEW_BB + l]) * q;
      float nextAz = k * rows[Z_VARIANCE + l] + az;
      float nextBz = m * rows[Z_VARIANCE + l] + bz;
      float a = p * rows[NEW_A + l] + k * rows[Z + l];
      float b = q * rows[NEW_B + l] + m * rows[Z + l];
      float aa = p * p * rows[NEW_AA + l] + k * (az + nextAz) + rows[SLOW_NOISE + l];
      float ab = p * q * rows[NEW_AB + l] + m * nextAz + k * bz;
      float bb = q * q * rows[NEW_BB + l] + m * (bz + nextBz) + rows[FAST_NOISE + l];
      rows[A + l] = a;
      rows[B + l] = b;
      rows[AA + l] = aa;
      rows[AB + l] = ab;
      rows[BB + l] = bb;
      rows[CENTRE + l] = a + b;
      rows[WIDTH + l] = (float) Math.sqrt(aa + ab + (ab + bb));
    }
  }
}
