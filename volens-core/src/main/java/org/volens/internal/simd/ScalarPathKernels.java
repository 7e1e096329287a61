package org.volens.internal.simd;

import static org.volens.internal.simd.FloatMath.COS_10;
import static org.volens.internal.simd.FloatMath.COS_12;
import static org.volens.internal.simd.FloatMath.COS_2;
import static org.volens.internal.simd.FloatMath.COS_4;
import static org.volens.internal.simd.FloatMath.COS_6;
import static org.volens.internal.simd.FloatMath.COS_8;
import static org.volens.internal.simd.FloatMath.FRACTION_BITS;
import static org.volens.internal.simd.FloatMath.LN_2;
import static org.volens.internal.simd.FloatMath.LOG_3;
import static org.volens.internal.simd.FloatMath.LOG_5;
import static org.volens.internal.simd.FloatMath.LOG_7;
import static org.volens.internal.simd.FloatMath.ONE_BITS;
import static org.volens.internal.simd.FloatMath.PI;
import static org.volens.internal.simd.FloatMath.ROOT_HALF_BITS;
import static org.volens.internal.simd.FloatMath.ROUNDER;
import static org.volens.internal.simd.FloatMath.ROUNDER_BITS;
import static org.volens.internal.simd.FloatMath.SIN_11;
import static org.volens.internal.simd.FloatMath.SIN_3;
import static org.volens.internal.simd.FloatMath.SIN_5;
import static org.volens.internal.simd.FloatMath.SIN_7;
import static org.volens.internal.simd.FloatMath.SIN_9;
import static org.volens.internal.simd.LanePath.CARRY;
import static org.volens.internal.simd.LanePath.INNER;
import static org.volens.internal.simd.LanePath.INNER_SLOPE;
import static org.volens.internal.simd.LanePath.LAGGED;
import static org.volens.internal.simd.LanePath.LANES;
import static org.volens.internal.simd.LanePath.LEVEL_SLOPE;
import static org.volens.internal.simd.LanePath.MU;
import static org.volens.internal.simd.LanePath.PHI;
import static org.volens.internal.simd.LanePath.PIVOT_SLOPE;
import static org.volens.internal.simd.LanePath.PRECISION;
import static org.volens.internal.simd.LanePath.PULL;
import static org.volens.internal.simd.LanePath.PULL_SLOPE;
import static org.volens.internal.simd.LanePath.SQUARES;
import static org.volens.internal.simd.LanePath.ZERO;
import static org.volens.internal.simd.ScalarMath.bits;
import static org.volens.internal.simd.ScalarMath.fma;
import static org.volens.internal.simd.ScalarMath.fromBits;

/** {@link VectorPathKernels} in plain Java, with the same bits. */
final class ScalarPathKernels implements PathKernels {

  @Override
  public void moveAndFactorise(LanePath path, float kick, float cos, float sin, int steps) {
    for (int lane = 0; lane < LANES; lane++) {
      float mu = path.terms[MU + lane];
      float precision = path.terms[PRECISION + lane];
      float pull = path.terms[PULL + lane];
      float inner = path.terms[INNER + lane];
      float pullSquared = pull * pull;
      float variance = path.terms[ZERO + lane];
      float mean = path.terms[ZERO + lane];
      for (int t = 1; t < steps + 1; t++) {
        int at = t * LANES + lane;
        float curvature = path.curvature[t];
        float diagonal = fma(path.inside[t], inner, precision) + curvature;
        variance = 1.0f / (diagonal - pullSquared * variance);
        mean = fma(pull, mean, path.slope[t] - curvature * mu) * variance;
        path.sd[at] = (float) Math.sqrt(variance);
        path.mean[at] = mean;
        float momentum = fma(path.force[at], kick, path.momentum[at]);
        float z = path.z[at];
        path.z[at] = fma(z, cos, momentum * sin);
        path.momentum[at] = momentum * cos - z * sin;
      }
    }
  }

  @Override
  public void colour(LanePath path, int steps) {
    for (int lane = 0; lane < LANES; lane++) {
      float pull = path.terms[PULL + lane];
      float x = path.terms[ZERO + lane];
      for (int t = steps; t >= 1; t--) {
        int at = t * LANES + lane;
        float sd = path.sd[at];
        x = fma((pull * sd) * sd, x, fma(path.z[at], sd, path.mean[at]));
        path.x[at] = x;
      }
    }
  }

  @Override
  public void pullBackColour(LanePath path, int from, int to) {
    for (int lane = 0; lane < LANES; lane++) {
      float phi = path.terms[PHI + lane];
      float precision = path.terms[PRECISION + lane];
      float pull = path.terms[PULL + lane];
      float inner = path.terms[INNER + lane];
      float carry = path.terms[CARRY + lane];
      float squares = path.terms[SQUARES + lane];
      float lagged = path.terms[LAGGED + lane];
      float levelSlope = path.terms[LEVEL_SLOPE + lane];
      for (int t = from; t < to; t++) {
        int at = t * LANES + lane;
        float before = path.x[at - LANES];
        float x = path.x[at];
        float shock = x - phi * before;
        squares = fma(shock, shock, squares);
        lagged = fma(shock, before, lagged);
        float slope = path.force[at];
        levelSlope = levelSlope + slope;
        float diagonal = fma(path.inside[t], inner, precision);
        slope = fma(pull, before + path.x[at + LANES], slope) - diagonal * x + carry;
        path.force[at] = slope;
        float sd = path.sd[at];
        carry = ((pull * sd) * sd) * slope;
      }
      path.terms[CARRY + lane] = carry;
      path.terms[SQUARES + lane] = squares;
      path.terms[LAGGED + lane] = lagged;
      path.terms[LEVEL_SLOPE + lane] = levelSlope;
    }
  }

  @Override
  public void pullBackFactors(LanePath path, int steps) {
    for (int lane = 0; lane < LANES; lane++) {
      float pull = path.terms[PULL + lane];
      float ofMean = path.terms[ZERO + lane];
      float ofPivot = path.terms[ZERO + lane];
      float pullSlope = path.terms[ZERO + lane];
      float pivotSlope = path.terms[ZERO + lane];
      float innerSlope = path.terms[ZERO + lane];
      float levelSlope = path.terms[LEVEL_SLOPE + lane];
      for (int t = steps; t >= 1; t--) {
        int at = t * LANES + lane;
        float sd = path.sd[at];
        float z = path.z[at];
        float slope = path.force[at];
        path.force[at] = fma(slope, sd, z);
        float variance = sd * sd;
        float gain = pull * variance;
        float own = fma(slope, fma(z * sd, 0.5f, -path.x[at]), -0.5f) * variance;
        slope = slope * variance;
        float fromPivot = gain * ofPivot;
        float fromLater = fromPivot - ofMean * path.mean[at];
        pullSlope = pullSlope + (slope * path.x[at + LANES] - fromLater - fromPivot);
        ofPivot = fma(gain, fromLater, own);
        ofMean = fma(gain, ofMean, slope);
        pivotSlope = pivotSlope + ofPivot;
        innerSlope = fma(path.inside[t], ofPivot, innerSlope);
        levelSlope = levelSlope - ofMean * path.curvature[t];
      }
      path.terms[PULL_SLOPE + lane] = pullSlope;
      path.terms[PIVOT_SLOPE + lane] = pivotSlope;
      path.terms[INNER_SLOPE + lane] = innerSlope;
      path.terms[LEVEL_SLOPE + lane] = levelSlope;
    }
  }

  @Override
  public void normals(int[] state, float[] values, int steps) {
    for (int lane = 0; lane < LANES; lane++) {
      int s0 = state[lane];
      int s1 = state[LANES + lane];
      int s2 = state[2 * LANES + lane];
      int s3 = state[3 * LANES + lane];
      for (int t = 1; t < steps + 2; t++) {
        values[t * LANES + lane] = fromBits(((s0 + s3) >>> 9) | ONE_BITS);
        int shifted = s1 << 9;
        s2 = s2 ^ s0;
        s3 = s3 ^ s1;
        s1 = s1 ^ s2;
        s0 = s0 ^ s3;
        s2 = s2 ^ shifted;
        s3 = (s3 << 11) | (s3 >>> 21);
      }
      state[lane] = s0;
      state[LANES + lane] = s1;
      state[2 * LANES + lane] = s2;
      state[3 * LANES + lane] = s3;
      for (int t = 1; t < steps + 1; t += 2) {
        int at = t * LANES + lane;
        // The uniform is a power of two times a number near 1.
        int split = bits(2.0f - values[at]) + (ONE_BITS - ROOT_HALF_BITS);
        float power = fromBits((split >>> 23) + (ROUNDER_BITS - 127)) - ROUNDER;
        float near = fromBits((split & FRACTION_BITS) + ROOT_HALF_BITS);
        float s = (near - 1.0f) / (near + 1.0f);
        float w = s * s;
        float log = fma(power, LN_2, s * fma(w, fma(w, fma(w, LOG_7, LOG_5), LOG_3), 2.0f));
        float radius = (float) Math.sqrt(log * -2.0f);
        float half = (values[at + LANES] - 1.5f) * PI;
        w = half * half;
        float sin =
            half * fma(w, fma(w, fma(w, fma(w, fma(w, SIN_11, SIN_9), SIN_7), SIN_5), SIN_3), 1.0f);
        float cos =
            fma(
                w,
                fma(w, fma(w, fma(w, fma(w, fma(w, COS_12, COS_10), COS_8), COS_6), COS_4), COS_2),
                1.0f);
        values[at] = ((cos - sin) * (cos + sin)) * radius;
        values[at + LANES] = ((sin + sin) * cos) * radius;
      }
    }
  }

  @Override
  public void addSquares(
      float[] values, float scale, float[] more, int from, int to, float[] sums) {
    for (int lane = 0; lane < LANES; lane++) {
      float sum = sums[lane];
      for (int t = from; t < to; t++) {
        int at = t * LANES + lane;
        float value = fma(more[at], scale, values[at]);
        sum = fma(value, value, sum);
      }
      sums[lane] = sum;
    }
  }

  @Override
  public void multiply(float[] values, int from, int to, float[] fractions, int[] powers) {
    for (int lane = 0; lane < LANES; lane++) {
      float fraction = fractions[lane];
      int power = powers[lane];
      for (int t = from; t < to; t++) {
        int product = bits(fraction * values[t * LANES + lane]);
        power = power + ((product >>> 23) - 127);
        fraction = fromBits((product & FRACTION_BITS) | ONE_BITS);
      }
      fractions[lane] = fraction;
      powers[lane] = power;
    }
  }

  @Override
  public void settle(float[] proposal, float[] saved, int[] masks, int steps) {
    for (int lane = 0; lane < LANES; lane++) {
      int mask = masks[lane];
      for (int t = 1; t < steps + 1; t++) {
        int at = t * LANES + lane;
        int old = bits(saved[at]);
        float kept = fromBits(((bits(proposal[at]) ^ old) & mask) ^ old);
        proposal[at] = kept;
        saved[at] = kept;
      }
    }
  }
}
