package org.volens.internal.simd;

import static org.volens.internal.simd.FloatMath.EXP_2;
import static org.volens.internal.simd.FloatMath.EXP_3;
import static org.volens.internal.simd.FloatMath.EXP_4;
import static org.volens.internal.simd.FloatMath.EXP_5;
import static org.volens.internal.simd.FloatMath.LN_2;
import static org.volens.internal.simd.FloatMath.MINUS_LOG2_E;
import static org.volens.internal.simd.FloatMath.ROUNDER;
import static org.volens.internal.simd.FloatMath.ROUNDER_BITS;
import static org.volens.internal.simd.LanePath.LANES;
import static org.volens.internal.simd.LanePath.MU;
import static org.volens.internal.simd.LanePath.ZERO;
import static org.volens.internal.simd.ScalarMath.bits;
import static org.volens.internal.simd.ScalarMath.fma;
import static org.volens.internal.simd.ScalarMath.fromBits;

/** {@link VectorTileKernels} in plain Java, with the same bits. */
final class ScalarTileKernels implements TileKernels {

  @Override
  public void weigh(
      LanePath path, int first, int count, float[] weights, float[] weighted, float[] sums) {
    for (int lane = 0; lane < LANES; lane++) {
      float mu = path.terms[MU + lane];
      float sum = path.terms[ZERO + lane];
      for (int t = 0; t < count; t++) {
        int at = t * LANES + lane;
        int source = (first + t) * LANES + lane;
        float seen = path.seen[first + t];
        float cost = path.x[source] + mu;
        sum = fma(seen, cost, sum);
        float power = fma(cost, MINUS_LOG2_E, ROUNDER);
        float r = fma(power - ROUNDER, LN_2, cost);
        float series =
            fma(fma(fma(fma(fma(r, EXP_5, EXP_4), r, EXP_3), r, EXP_2), r, -1.0f), r, 1.0f);
        int exponent = Math.min(Math.max(bits(power), ROUNDER_BITS - 60), ROUNDER_BITS + 60);
        float weight = series * (fromBits(exponent << 23) * seen);
        weights[at] = weight;
        weighted[at] = weight * path.returns[source];
      }
      sums[lane] = sum;
    }
  }

  @Override
  public void combine(
      float[] target,
      float[] base,
      float[] a,
      float[] b,
      float[] c,
      float[] coefficients,
      int first,
      int count) {
    for (int lane = 0; lane < LANES; lane++) {
      float ofA = coefficients[first * LANES + lane];
      float ofB = coefficients[(first + 1) * LANES + lane];
      float ofC = coefficients[(first + 2) * LANES + lane];
      for (int t = 0; t < count; t++) {
        int at = t * LANES + lane;
        target[at] = fma(c[at], ofC, fma(b[at], ofB, fma(a[at], ofA, base[at])));
      }
    }
  }

  @Override
  public void residuals(
      LanePath path,
      int first,
      int count,
      float[] weights,
      float[] common,
      float[] variances,
      float[] sums) {
    for (int lane = 0; lane < LANES; lane++) {
      float sum = path.terms[ZERO + lane];
      for (int t = 0; t < count; t++) {
        int at = t * LANES + lane;
        int source = (first + t) * LANES + lane;
        float weight = weights[at];
        float residual = common[at] + path.returns[source];
        float weighted = weight * residual;
        float square = weighted * residual;
        float share = fma(weight, variances[at], path.seen[first + t]);
        sum = sum + square;
        common[at] = weighted;
        variances[at] = share;
        path.force[source] = (square - share) * 0.5f;
      }
      sums[lane] = sum;
    }
  }

  @Override
  public void addProducts(
      float[] u, float[] v, float[][] arrays, int first, int count, float[] sums) {
    float[] a = arrays[first];
    float[] b = arrays[first + 1];
    float[] c = arrays[first + 2];
    float[] d = arrays[first + 3];
    float[] e = arrays[first + 4];
    float[] f = arrays[first + 5];
    for (int lane = 0; lane < LANES; lane++) {
      float sum0 = sums[first * LANES + lane];
      float sum1 = sums[(first + 1) * LANES + lane];
      float sum2 = sums[(first + 2) * LANES + lane];
      float sum3 = sums[(first + 3) * LANES + lane];
      float sum4 = sums[(first + 4) * LANES + lane];
      float sum5 = sums[(first + 5) * LANES + lane];
      for (int t = 0; t < count; t++) {
        int at = t * LANES + lane;
        float left = u[at];
        float right = v[at];
        sum0 = fma(left, a[at], sum0);
        sum1 = fma(left, b[at], sum1);
        sum2 = fma(left, c[at], sum2);
        sum3 = fma(right, d[at], sum3);
        sum4 = fma(right, e[at], sum4);
        sum5 = fma(right, f[at], sum5);
      }
      sums[first * LANES + lane] = sum0;
      sums[(first + 1) * LANES + lane] = sum1;
      sums[(first + 2) * LANES + lane] = sum2;
      sums[(first + 3) * LANES + lane] = sum3;
      sums[(first + 4) * LANES + lane] = sum4;
      sums[(first + 5) * LANES + lane] = sum5;
    }
  }

  @Override
  public void product(float[] target, float[] a, float[] b, int count) {
    for (int lane = 0; lane < LANES; lane++) {
      for (int t = 0; t < count; t++) {
        int at = t * LANES + lane;
        target[at] = a[at] * b[at];
      }
    }
  }

  @Override
  public void addProduct(float[] target, float[] a, float[] b, int count) {
    for (int lane = 0; lane < LANES; lane++) {
      for (int t = 0; t < count; t++) {
        int at = t * LANES + lane;
        target[at] = fma(a[at], b[at], target[at]);
      }
    }
  }

  @Override
  public void invert(float[] values, int count) {
    for (int lane = 0; lane < LANES; lane++) {
      for (int t = 0; t < count; t++) {
        int at = t * LANES + lane;
        values[at] = -1.0f / values[at];
      }
    }
  }
}
