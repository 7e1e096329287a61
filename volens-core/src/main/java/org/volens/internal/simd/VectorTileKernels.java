package org.volens.internal.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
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

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops over a tile on the Vector API. {@link ScalarTileKernels} mirrors them. */
class VectorTileKernels implements TileKernels {
  private static final VectorSpecies<Float> S =
      FloatVector.SPECIES_PREFERRED.length() < LANES
          ? FloatVector.SPECIES_128
          : FloatVector.SPECIES_256;
  private static final int WIDTH = S.length();

  static TileKernels ofClass(int turn) {
    return switch (Math.floorMod(turn, 3)) {
      case 0 -> new VectorTileKernels();
      case 1 -> new VectorTileKernels() {};
      default -> new VectorTileKernels() {};
    };
  }

  @Override
  public void weigh(
      LanePath path, int first, int count, float[] weights, float[] weighted, float[] sums) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector mu = fromArray(S, path.terms, MU + lane);
      FloatVector sum = fromArray(S, path.terms, ZERO + lane);
      for (int t = 0; t < count; t++) {
        int at = t * LANES + lane;
        int source = (first + t) * LANES + lane;
        FloatVector seen = broadcast(S, path.seen[first + t]);
        FloatVector cost = fromArray(S, path.x, source).add(mu);
        sum = seen.fma(cost, sum);
        FloatVector power = cost.fma(broadcast(S, MINUS_LOG2_E), broadcast(S, ROUNDER));
        FloatVector r = power.sub(ROUNDER).fma(broadcast(S, LN_2), cost);
        FloatVector series =
            r.fma(broadcast(S, EXP_5), broadcast(S, EXP_4))
                .fma(r, broadcast(S, EXP_3))
                .fma(r, broadcast(S, EXP_2))
                .fma(r, broadcast(S, -1.0f))
                .fma(r, broadcast(S, 1.0f));
        IntVector exponent =
            power.reinterpretAsInts().max((ROUNDER_BITS - 60)).min((ROUNDER_BITS + 60));
        FloatVector weight =
            series.mul(exponent.lanewise(LSHL, 23).reinterpretAsFloats().mul(seen));
        weight.intoArray(weights, at);
        weight.mul(fromArray(S, path.returns, source)).intoArray(weighted, at);
      }
      sum.intoArray(sums, lane);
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
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector ofA = fromArray(S, coefficients, first * LANES + lane);
      FloatVector ofB = fromArray(S, coefficients, (first + 1) * LANES + lane);
      FloatVector ofC = fromArray(S, coefficients, (first + 2) * LANES + lane);
      for (int t = 0; t < count; t++) {
        int at = t * LANES + lane;
        fromArray(S, c, at)
            .fma(
                ofC,
                fromArray(S, b, at).fma(ofB, fromArray(S, a, at).fma(ofA, fromArray(S, base, at))))
            .intoArray(target, at);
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
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector sum = fromArray(S, path.terms, ZERO + lane);
      for (int t = 0; t < count; t++) {
        int at = t * LANES + lane;
        int source = (first + t) * LANES + lane;
        FloatVector weight = fromArray(S, weights, at);
        FloatVector residual = fromArray(S, common, at).add(fromArray(S, path.returns, source));
        FloatVector weighted = weight.mul(residual);
        FloatVector square = weighted.mul(residual);
        FloatVector share =
            weight.fma(fromArray(S, variances, at), broadcast(S, path.seen[first + t]));
        sum = sum.add(square);
        weighted.intoArray(common, at);
        share.intoArray(variances, at);
        square.sub(share).mul(0.5f).intoArray(path.force, source);
      }
      sum.intoArray(sums, lane);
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
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector sum0 = fromArray(S, sums, first * LANES + lane);
      FloatVector sum1 = fromArray(S, sums, (first + 1) * LANES + lane);
      FloatVector sum2 = fromArray(S, sums, (first + 2) * LANES + lane);
      FloatVector sum3 = fromArray(S, sums, (first + 3) * LANES + lane);
      FloatVector sum4 = fromArray(S, sums, (first + 4) * LANES + lane);
      FloatVector sum5 = fromArray(S, sums, (first + 5) * LANES + lane);
      for (int t = 0; t < count; t++) {
        int at = t * LANES + lane;
        FloatVector left = fromArray(S, u, at);
        FloatVector right = fromArray(S, v, at);
        sum0 = left.fma(fromArray(S, a, at), sum0);
        sum1 = left.fma(fromArray(S, b, at), sum1);
        sum2 = left.fma(fromArray(S, c, at), sum2);
        sum3 = right.fma(fromArray(S, d, at), sum3);
        sum4 = right.fma(fromArray(S, e, at), sum4);
        sum5 = right.fma(fromArray(S, f, at), sum5);
      }
      sum0.intoArray(sums, first * LANES + lane);
      sum1.intoArray(sums, (first + 1) * LANES + lane);
      sum2.intoArray(sums, (first + 2) * LANES + lane);
      sum3.intoArray(sums, (first + 3) * LANES + lane);
      sum4.intoArray(sums, (first + 4) * LANES + lane);
      sum5.intoArray(sums, (first + 5) * LANES + lane);
    }
  }

  @Override
  public void product(float[] target, float[] a, float[] b, int count) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      for (int t = 0; t < count; t++) {
        int at = t * LANES + lane;
        fromArray(S, a, at).mul(fromArray(S, b, at)).intoArray(target, at);
      }
    }
  }

  @Override
  public void addProduct(float[] target, float[] a, float[] b, int count) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      for (int t = 0; t < count; t++) {
        int at = t * LANES + lane;
        fromArray(S, a, at)
            .fma(fromArray(S, b, at), fromArray(S, target, at))
            .intoArray(target, at);
      }
    }
  }

  @Override
  public void invert(float[] values, int count) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      for (int t = 0; t < count; t++) {
        int at = t * LANES + lane;
        broadcast(S, -1.0f).div(fromArray(S, values, at)).intoArray(values, at);
      }
    }
  }
}
