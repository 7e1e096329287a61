package org.volens.internal.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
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

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** The sweeps along a path on the Vector API. {@link ScalarPathKernels} mirrors them. */
class VectorPathKernels implements PathKernels {
  private static final VectorSpecies<Float> S =
      FloatVector.SPECIES_PREFERRED.length() < LANES
          ? FloatVector.SPECIES_128
          : FloatVector.SPECIES_256;
  private static final VectorSpecies<Integer> INTS = S.withLanes(int.class);
  private static final int WIDTH = S.length();

  static PathKernels ofClass(int turn) {
    return switch (Math.floorMod(turn, 3)) {
      case 0 -> new VectorPathKernels();
      case 1 -> new VectorPathKernels() {};
      default -> new VectorPathKernels() {};
    };
  }

  @Override
  public void moveAndFactorise(LanePath path, float kick, float cos, float sin, int steps) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector mu = fromArray(S, path.terms, MU + lane);
      FloatVector precision = fromArray(S, path.terms, PRECISION + lane);
      FloatVector pull = fromArray(S, path.terms, PULL + lane);
      FloatVector inner = fromArray(S, path.terms, INNER + lane);
      FloatVector pullSquared = pull.mul(pull);
      FloatVector variance = fromArray(S, path.terms, ZERO + lane);
      FloatVector mean = fromArray(S, path.terms, ZERO + lane);
      for (int t = 1; t < steps + 1; t++) {
        int at = t * LANES + lane;
        FloatVector curvature = broadcast(S, path.curvature[t]);
        FloatVector diagonal = broadcast(S, path.inside[t]).fma(inner, precision).add(curvature);
        variance = broadcast(S, 1.0f).div(diagonal.sub(pullSquared.mul(variance)));
        mean = pull.fma(mean, broadcast(S, path.slope[t]).sub(curvature.mul(mu))).mul(variance);
        variance.sqrt().intoArray(path.sd, at);
        mean.intoArray(path.mean, at);
        FloatVector momentum =
            fromArray(S, path.force, at).fma(broadcast(S, kick), fromArray(S, path.momentum, at));
        FloatVector z = fromArray(S, path.z, at);
        z.fma(broadcast(S, cos), momentum.mul(sin)).intoArray(path.z, at);
        momentum.mul(cos).sub(z.mul(sin)).intoArray(path.momentum, at);
      }
    }
  }

  @Override
  public void colour(LanePath path, int steps) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector pull = fromArray(S, path.terms, PULL + lane);
      FloatVector x = fromArray(S, path.terms, ZERO + lane);
      for (int t = steps; t >= 1; t--) {
        int at = t * LANES + lane;
        FloatVector sd = fromArray(S, path.sd, at);
        x =
            pull.mul(sd)
                .mul(sd)
                .fma(x, fromArray(S, path.z, at).fma(sd, fromArray(S, path.mean, at)));
        x.intoArray(path.x, at);
      }
    }
  }

  @Override
  public void pullBackColour(LanePath path, int from, int to) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector phi = fromArray(S, path.terms, PHI + lane);
      FloatVector precision = fromArray(S, path.terms, PRECISION + lane);
      FloatVector pull = fromArray(S, path.terms, PULL + lane);
      FloatVector inner = fromArray(S, path.terms, INNER + lane);
      FloatVector carry = fromArray(S, path.terms, CARRY + lane);
      FloatVector squares = fromArray(S, path.terms, SQUARES + lane);
      FloatVector lagged = fromArray(S, path.terms, LAGGED + lane);
      FloatVector levelSlope = fromArray(S, path.terms, LEVEL_SLOPE + lane);
      for (int t = from; t < to; t++) {
        int at = t * LANES + lane;
        FloatVector before = fromArray(S, path.x, at - LANES);
        FloatVector x = fromArray(S, path.x, at);
        FloatVector shock = x.sub(phi.mul(before));
        squares = shock.fma(shock, squares);
        lagged = shock.fma(before, lagged);
        FloatVector slope = fromArray(S, path.force, at);
        levelSlope = levelSlope.add(slope);
        FloatVector diagonal = broadcast(S, path.inside[t]).fma(inner, precision);
        slope =
            pull.fma(before.add(fromArray(S, path.x, at + LANES)), slope)
                .sub(diagonal.mul(x))
                .add(carry);
        slope.intoArray(path.force, at);
        FloatVector sd = fromArray(S, path.sd, at);
        carry = pull.mul(sd).mul(sd).mul(slope);
      }
      carry.intoArray(path.terms, CARRY + lane);
      squares.intoArray(path.terms, SQUARES + lane);
      lagged.intoArray(path.terms, LAGGED + lane);
      levelSlope.intoArray(path.terms, LEVEL_SLOPE + lane);
    }
  }

  @Override
  public void pullBackFactors(LanePath path, int steps) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector pull = fromArray(S, path.terms, PULL + lane);
      FloatVector ofMean = fromArray(S, path.terms, ZERO + lane);
      FloatVector ofPivot = fromArray(S, path.terms, ZERO + lane);
      FloatVector pullSlope = fromArray(S, path.terms, ZERO + lane);
      FloatVector pivotSlope = fromArray(S, path.terms, ZERO + lane);
      FloatVector innerSlope = fromArray(S, path.terms, ZERO + lane);
      FloatVector levelSlope = fromArray(S, path.terms, LEVEL_SLOPE + lane);
      for (int t = steps; t >= 1; t--) {
        int at = t * LANES + lane;
        FloatVector sd = fromArray(S, path.sd, at);
        FloatVector z = fromArray(S, path.z, at);
        FloatVector slope = fromArray(S, path.force, at);
        slope.fma(sd, z).intoArray(path.force, at);
        FloatVector variance = sd.mul(sd);
        FloatVector gain = pull.mul(variance);
        FloatVector own =
            slope
                .fma(
                    z.mul(sd).fma(broadcast(S, 0.5f), fromArray(S, path.x, at).neg()),
                    broadcast(S, -0.5f))
                .mul(variance);
        slope = slope.mul(variance);
        FloatVector fromPivot = gain.mul(ofPivot);
        FloatVector fromLater = fromPivot.sub(ofMean.mul(fromArray(S, path.mean, at)));
        pullSlope =
            pullSlope.add(
                slope.mul(fromArray(S, path.x, at + LANES)).sub(fromLater).sub(fromPivot));
        ofPivot = gain.fma(fromLater, own);
        ofMean = gain.fma(ofMean, slope);
        pivotSlope = pivotSlope.add(ofPivot);
        innerSlope = broadcast(S, path.inside[t]).fma(ofPivot, innerSlope);
        levelSlope = levelSlope.sub(ofMean.mul(broadcast(S, path.curvature[t])));
      }
      pullSlope.intoArray(path.terms, PULL_SLOPE + lane);
      pivotSlope.intoArray(path.terms, PIVOT_SLOPE + lane);
      innerSlope.intoArray(path.terms, INNER_SLOPE + lane);
      levelSlope.intoArray(path.terms, LEVEL_SLOPE + lane);
    }
  }

  @Override
  public void normals(int[] state, float[] values, int steps) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      IntVector s0 = IntVector.fromArray(INTS, state, lane);
      IntVector s1 = IntVector.fromArray(INTS, state, LANES + lane);
      IntVector s2 = IntVector.fromArray(INTS, state, 2 * LANES + lane);
      IntVector s3 = IntVector.fromArray(INTS, state, 3 * LANES + lane);
      for (int t = 1; t < steps + 2; t++) {
        s0.add(s3)
            .lanewise(LSHR, 9)
            .or(ONE_BITS)
            .reinterpretAsFloats()
            .intoArray(values, t * LANES + lane);
        IntVector shifted = s1.lanewise(LSHL, 9);
        s2 = s2.lanewise(XOR, s0);
        s3 = s3.lanewise(XOR, s1);
        s1 = s1.lanewise(XOR, s2);
        s0 = s0.lanewise(XOR, s3);
        s2 = s2.lanewise(XOR, shifted);
        s3 = s3.lanewise(LSHL, 11).or(s3.lanewise(LSHR, 21));
      }
      s0.intoArray(state, lane);
      s1.intoArray(state, LANES + lane);
      s2.intoArray(state, 2 * LANES + lane);
      s3.intoArray(state, 3 * LANES + lane);
      for (int t = 1; t < steps + 1; t += 2) {
        int at = t * LANES + lane;
        // The uniform is a power of two times a number near 1.
        IntVector split =
            broadcast(S, 2.0f)
                .sub(fromArray(S, values, at))
                .reinterpretAsInts()
                .add((ONE_BITS - ROOT_HALF_BITS));
        FloatVector power =
            split.lanewise(LSHR, 23).add((ROUNDER_BITS - 127)).reinterpretAsFloats().sub(ROUNDER);
        FloatVector near = split.and(FRACTION_BITS).add(ROOT_HALF_BITS).reinterpretAsFloats();
        FloatVector s = near.sub(1.0f).div(near.add(1.0f));
        FloatVector w = s.mul(s);
        FloatVector log =
            power.fma(
                broadcast(S, LN_2),
                s.mul(
                    w.fma(
                        w.fma(w.fma(broadcast(S, LOG_7), broadcast(S, LOG_5)), broadcast(S, LOG_3)),
                        broadcast(S, 2.0f))));
        FloatVector radius = log.mul(-2.0f).sqrt();
        FloatVector half = fromArray(S, values, at + LANES).sub(1.5f).mul(PI);
        w = half.mul(half);
        FloatVector sin =
            half.mul(
                w.fma(
                    w.fma(
                        w.fma(
                            w.fma(
                                w.fma(broadcast(S, SIN_11), broadcast(S, SIN_9)),
                                broadcast(S, SIN_7)),
                            broadcast(S, SIN_5)),
                        broadcast(S, SIN_3)),
                    broadcast(S, 1.0f)));
        FloatVector cos =
            w.fma(
                w.fma(
                    w.fma(
                        w.fma(
                            w.fma(
                                w.fma(broadcast(S, COS_12), broadcast(S, COS_10)),
                                broadcast(S, COS_8)),
                            broadcast(S, COS_6)),
                        broadcast(S, COS_4)),
                    broadcast(S, COS_2)),
                broadcast(S, 1.0f));
        cos.sub(sin).mul(cos.add(sin)).mul(radius).intoArray(values, at);
        sin.add(sin).mul(cos).mul(radius).intoArray(values, at + LANES);
      }
    }
  }

  @Override
  public void addSquares(
      float[] values, float scale, float[] more, int from, int to, float[] sums) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector sum = fromArray(S, sums, lane);
      for (int t = from; t < to; t++) {
        int at = t * LANES + lane;
        FloatVector value =
            fromArray(S, more, at).fma(broadcast(S, scale), fromArray(S, values, at));
        sum = value.fma(value, sum);
      }
      sum.intoArray(sums, lane);
    }
  }

  @Override
  public void multiply(float[] values, int from, int to, float[] fractions, int[] powers) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector fraction = fromArray(S, fractions, lane);
      IntVector power = IntVector.fromArray(INTS, powers, lane);
      for (int t = from; t < to; t++) {
        IntVector product =
            fraction.mul(fromArray(S, values, t * LANES + lane)).reinterpretAsInts();
        power = power.add(product.lanewise(LSHR, 23).sub(127));
        fraction = product.and(FRACTION_BITS).or(ONE_BITS).reinterpretAsFloats();
      }
      fraction.intoArray(fractions, lane);
      power.intoArray(powers, lane);
    }
  }

  @Override
  public void settle(float[] proposal, float[] saved, int[] masks, int steps) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      IntVector mask = IntVector.fromArray(INTS, masks, lane);
      for (int t = 1; t < steps + 1; t++) {
        int at = t * LANES + lane;
        IntVector old = fromArray(S, saved, at).reinterpretAsInts();
        FloatVector kept =
            fromArray(S, proposal, at)
                .reinterpretAsInts()
                .lanewise(XOR, old)
                .and(mask)
                .lanewise(XOR, old)
                .reinterpretAsFloats();
        kept.intoArray(proposal, at);
        kept.intoArray(saved, at);
      }
    }
  }
}
