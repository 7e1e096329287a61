package org.volens.internal.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.volens.internal.simd.FloatMath.EXP_2;
import static org.volens.internal.simd.FloatMath.EXP_3;
import static org.volens.internal.simd.FloatMath.EXP_4;
import static org.volens.internal.simd.FloatMath.EXP_5;
import static org.volens.internal.simd.FloatMath.FLUSH;
import static org.volens.internal.simd.FloatMath.FRACTION_BITS;
import static org.volens.internal.simd.FloatMath.GOLDEN;
import static org.volens.internal.simd.FloatMath.HUGE_BITS;
import static org.volens.internal.simd.FloatMath.LARGEST_COST_BITS;
import static org.volens.internal.simd.FloatMath.LARGEST_SHOCK_BITS;
import static org.volens.internal.simd.FloatMath.LEAST_SUM;
import static org.volens.internal.simd.FloatMath.LN_2;
import static org.volens.internal.simd.FloatMath.LOG_3;
import static org.volens.internal.simd.FloatMath.LOG_5;
import static org.volens.internal.simd.FloatMath.LOG_7;
import static org.volens.internal.simd.FloatMath.MINUS_LEAST_WEIGHT;
import static org.volens.internal.simd.FloatMath.MINUS_LOG2_E;
import static org.volens.internal.simd.FloatMath.MINUS_NEGLIGIBLE_WEIGHT;
import static org.volens.internal.simd.FloatMath.MIX_1;
import static org.volens.internal.simd.FloatMath.MIX_2;
import static org.volens.internal.simd.FloatMath.NEGLIGIBLE_COST_BITS;
import static org.volens.internal.simd.FloatMath.ONE_BITS;
import static org.volens.internal.simd.FloatMath.ROOT_HALF_BITS;
import static org.volens.internal.simd.FloatMath.ROUNDER;
import static org.volens.internal.simd.FloatMath.ROUNDER_BITS;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. They call no helpers, as a vector that crosses a call that was not
 * inlined goes to the heap. {@link ScalarKernels} mirrors them operation for operation.
 */
class VectorKernels extends Kernels {
  private static final VectorSpecies<Float> S =
      FloatVector.SPECIES_PREFERRED.length() > LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = S.withLanes(int.class);
  private static final int WIDTH = S.length();

  static Kernels[] ofThreeClasses() {
    return new Kernels[] {new VectorKernels(), new VectorKernels() {}, new VectorKernels() {}};
  }

  static int bits() {
    return S.vectorBitSize();
  }

  @Override
  public void expNegated(float[] a, int rows, float largestCost) {
    int largestBits = Float.floatToRawIntBits(largestCost);
    for (int i = 0; i < rows * LANES; i += WIDTH) {
      FloatVector cost =
          fromArray(S, a, i).reinterpretAsInts().min(largestBits).reinterpretAsFloats();
      FloatVector power = cost.fma(MINUS_LOG2_E, ROUNDER);
      FloatVector r = power.sub(ROUNDER).fma(broadcast(S, LN_2), cost);
      FloatVector series =
          r.fma(EXP_5, EXP_4).fma(r, broadcast(S, EXP_3)).fma(r, broadcast(S, EXP_2));
      series = series.fma(r, broadcast(S, -1f)).fma(r, broadcast(S, 1f));
      series
          .mul(power.reinterpretAsInts().lanewise(LSHL, 23).reinterpretAsFloats())
          .intoArray(a, i);
    }
  }

  @Override
  public void log(float[] a, int rows, float addend) {
    for (int i = 0; i < rows * LANES; i += WIDTH) {
      FloatVector x = fromArray(S, a, i);
      FloatVector sum = x.add(addend);
      IntVector exponent = sum.reinterpretAsInts().sub(ROOT_HALF_BITS).lanewise(ASHR, 23);
      FloatVector unit = exponent.mul(-0x800000).add(ONE_BITS).reinterpretAsFloats();
      // The sum's rounding error is put back, so that a tiny x keeps its digits.
      FloatVector excess = x.sub(sum.sub(addend)).fma(unit, sum.fma(unit, broadcast(S, -1f)));
      FloatVector s = excess.div(excess.add(2f));
      FloatVector s2 = s.mul(s);
      FloatVector series =
          s2.fma(LOG_7, LOG_5).fma(s2, broadcast(S, LOG_3)).fma(s2, broadcast(S, 2f));
      FloatVector whole = exponent.add(ROUNDER_BITS).reinterpretAsFloats().sub(ROUNDER);
      whole.fma(broadcast(S, LN_2), series.mul(s)).intoArray(a, i);
    }
  }

  @Override
  public void affine(float[] a, int fromRow, float[] scale, float[] offset, float[] out, int rows) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector factor = fromArray(S, scale, l);
      FloatVector term = fromArray(S, offset, l);
      for (int i = l; i < rows * LANES; i += LANES) {
        fromArray(S, a, fromRow * LANES + i).fma(factor, term).intoArray(out, i);
      }
    }
  }

  @Override
  public void broadcastRows(
      float[] values, int from, int to, float[] scale, float[] offset, float[] out, int outRow) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector factor = fromArray(S, scale, l);
      FloatVector term = fromArray(S, offset, l);
      for (int t = from; t < to; t++) {
        broadcast(S, values[t]).fma(factor, term).intoArray(out, (outRow + t - from) * LANES + l);
      }
    }
  }

  @Override
  public void multiply(float[] a, int fromRow, float[] out, int outRow, int rows) {
    for (int i = 0; i < rows * LANES; i += WIDTH) {
      fromArray(S, a, fromRow * LANES + i)
          .mul(fromArray(S, out, outRow * LANES + i))
          .intoArray(out, outRow * LANES + i);
    }
  }

  @Override
  public void addBroadcast(float[] values, int from, int to, float[] scale, float[] out) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector factor = fromArray(S, scale, l);
      for (int t = from; t < to; t++) {
        int i = (t - from) * LANES + l;
        broadcast(S, values[t]).fma(factor, fromArray(S, out, i)).intoArray(out, i);
      }
    }
  }

  @Override
  public void saturate(float[] a, int rows) {
    for (int i = 0; i < rows * LANES; i += WIDTH) {
      FloatVector x = fromArray(S, a, i);
      x.div(x.fma(x, broadcast(S, 1f)).sqrt()).intoArray(a, i);
    }
  }

  @Override
  public void unskew(
      Skews skews, float[] linear, float[] square, float[] shocks, float[] derivatives, int rows) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector cosh = fromArray(S, skews.cosh, l);
      FloatVector minusSinh = fromArray(S, skews.sinh, l).mul(-1f);
      FloatVector shift = fromArray(S, skews.shift, l);
      FloatVector stretch = fromArray(S, skews.stretch, l);
      FloatVector steadySlope = cosh.mul(stretch);
      FloatVector turningSlope = minusSinh.mul(stretch);
      FloatVector first = fromArray(S, linear, l);
      FloatVector second = fromArray(S, square, l);
      for (int i = l; i < rows * LANES; i += LANES) {
        FloatVector x = fromArray(S, shocks, i).fma(stretch, shift);
        FloatVector root = x.fma(x, broadcast(S, 1f)).sqrt();
        FloatVector plain = root.fma(minusSinh, x.mul(cosh));
        plain.fma(second, first).mul(plain).intoArray(shocks, i);
        x.div(root).fma(turningSlope, steadySlope).intoArray(derivatives, i);
      }
    }
  }

  @Override
  public void studentSlopes(
      float[] shocks,
      float[] shockSlopes,
      float[] tailWeight,
      float[] misfitCost,
      Stretch stretch) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector weight = fromArray(S, tailWeight, l);
      FloatVector strength = fromArray(S, misfitCost, l).mul(weight);
      for (int i = l; i < stretch.rows * LANES; i += LANES) {
        FloatVector shock = fromArray(S, shocks, i);
        FloatVector damped =
            fromArray(S, shockSlopes, i).div(shock.mul(shock).fma(weight, broadcast(S, 1f)));
        damped.mul(shock).mul(strength).intoArray(stretch.score, i);
        damped.mul(damped).mul(strength).intoArray(stretch.curvature, i);
      }
    }
  }

  @Override
  public void dot(float[] a, int fromRow, float[] b, int rows, float[] out, int outRow) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector sum = fromArray(S, a, fromRow * LANES + l).mul(fromArray(S, b, l));
      for (int i = LANES + l; i < rows * LANES; i += LANES) {
        sum = fromArray(S, a, fromRow * LANES + i).fma(fromArray(S, b, i), sum);
      }
      sum.intoArray(out, outRow * LANES + l);
    }
  }

  @Override
  public void uniforms(int[] keys, int counter, float[] out, int rows) {
    for (int l = 0; l < LANES; l += WIDTH) {
      IntVector state = IntVector.fromArray(INTS, keys, l).add(counter * GOLDEN);
      IntVector salt = IntVector.fromArray(INTS, keys, LANES + l);
      for (int i = l; i < rows * LANES; i += LANES) {
        IntVector hash = state.lanewise(XOR, state.lanewise(LSHR, 16)).mul(MIX_1).add(salt);
        hash = hash.lanewise(XOR, hash.lanewise(LSHR, 13)).mul(MIX_2);
        hash = hash.lanewise(XOR, hash.lanewise(LSHR, 16)).mul(MIX_1);
        hash.lanewise(LSHR, 9).or(ONE_BITS + 1).reinterpretAsFloats().sub(1f).intoArray(out, i);
        state = state.add(GOLDEN);
      }
    }
  }

  @Override
  public void squares(
      float[] k, int kRows, int first, float[] step, float[] scale, float[] out, int rows) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector stride = fromArray(S, step, l);
      FloatVector factor = fromArray(S, scale, l);
      for (int kRow = 0; kRow < kRows; kRow++) {
        FloatVector start = fromArray(S, k, kRow * LANES + l);
        FloatVector count = start.mul(0f).add((float) first);
        for (int i = kRow * rows * LANES + l; i < (kRow + 1) * rows * LANES; i += LANES) {
          FloatVector position = count.fma(stride, start);
          position.mul(position).mul(factor).intoArray(out, i);
          count = count.add(1f);
        }
      }
    }
  }

  @Override
  public void shocks(
      Stretch stretch, int row, float[] linear, float[] square, float[] out, int half) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector upStep = fromArray(S, stretch.up[row & 1], l);
      FloatVector downStep = fromArray(S, stretch.down[row & 1], l);
      FloatVector start = fromArray(S, stretch.firstShock, row * LANES + l);
      FloatVector first =
          fromArray(S, linear, l)
              .mul(
                  start
                      .reinterpretAsInts()
                      .and(Integer.MIN_VALUE)
                      .or(ONE_BITS)
                      .reinterpretAsFloats());
      FloatVector second = fromArray(S, square, l);
      FloatVector up =
          start.abs().reinterpretAsInts().min(LARGEST_SHOCK_BITS).reinterpretAsFloats();
      FloatVector down = up;
      for (int r = 0; r < half; r++) {
        down =
            down.fma(downStep, down)
                .reinterpretAsInts()
                .min(LARGEST_SHOCK_BITS)
                .reinterpretAsFloats();
        down.fma(second, first).mul(down).intoArray(out, (half - 1 - r) * LANES + l);
        up.fma(second, first).mul(up).intoArray(out, (half + r) * LANES + l);
        up = up.fma(upStep, up).reinterpretAsInts().min(LARGEST_SHOCK_BITS).reinterpretAsFloats();
      }
    }
  }

  @Override
  public void filter(Stretch stretch, Smoother smoother) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector halfSigma = fromArray(S, stretch.halfSigma, l);
      FloatVector sigma = halfSigma.add(halfSigma);
      FloatVector squaredSigma = sigma.mul(sigma);
      FloatVector mean = fromArray(S, smoother.predictedMean, l);
      FloatVector variance = fromArray(S, smoother.predictedVariance, l);
      for (int i = LANES + l; i < stretch.rows * LANES; i += LANES) {
        int at = stretch.firstRow * LANES + i;
        FloatVector observed =
            fromArray(S, stretch.returns, i)
                .abs()
                .mul(1e38f)
                .reinterpretAsInts()
                .min(ONE_BITS)
                .reinterpretAsFloats();
        FloatVector score =
            fromArray(S, stretch.score, i)
                .reinterpretAsInts()
                .min(HUGE_BITS)
                .reinterpretAsFloats()
                .mul(sigma);
        FloatVector curvature =
            fromArray(S, stretch.curvature, i)
                .reinterpretAsInts()
                .min(HUGE_BITS)
                .reinterpretAsFloats()
                .mul(squaredSigma);
        FloatVector gradient =
            fromArray(S, smoother.centre, at)
                .sub(mean)
                .fma(curvature, score.sub(observed.mul(halfSigma)));
        FloatVector filtered = variance.div(variance.fma(curvature, broadcast(S, 1f)));
        FloatVector filteredMean = filtered.fma(gradient, mean);
        FloatVector slope = fromArray(S, stretch.slope, i);
        FloatVector noise = fromArray(S, stretch.variance, i);
        mean = slope.fma(filteredMean, fromArray(S, stretch.intercept, i));
        variance = slope.mul(slope).fma(filtered, noise);
        FloatVector share = filtered.div(variance);
        FloatVector gain = slope.mul(share);
        gain.intoArray(smoother.gain, at);
        filteredMean.sub(gain.mul(mean)).intoArray(smoother.offset, at);
        share.mul(noise).intoArray(smoother.variance, at);
      }
      mean.intoArray(smoother.predictedMean, l);
      variance.intoArray(smoother.predictedVariance, l);
    }
  }

  @Override
  public void smooth(Smoother smoother, int fromRow, int toRow) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector mean = fromArray(S, smoother.predictedMean, l);
      FloatVector variance = fromArray(S, smoother.predictedVariance, l);
      FloatVector limit = fromArray(S, smoother.limit, l);
      FloatVector perSquaredSpacing = fromArray(S, smoother.perSquaredSpacing, l);
      FloatVector newtonError = fromArray(S, smoother.newtonError, l);
      for (int r = toRow - 1; r >= fromRow; r--) {
        int i = r * LANES + l;
        FloatVector gain = fromArray(S, smoother.gain, i);
        mean = gain.fma(mean, fromArray(S, smoother.offset, i));
        variance = gain.mul(gain).fma(variance, fromArray(S, smoother.variance, i));
        FloatVector old = fromArray(S, smoother.centre, i);
        mean.min(old.add(limit)).max(old.sub(limit)).intoArray(smoother.centre, i);
        variance.mul(perSquaredSpacing).intoArray(smoother.variance, i);
        FloatVector move = mean.sub(old);
        move = move.mul(move);
        newtonError =
            move.mul(move)
                .div(variance)
                .reinterpretAsInts()
                .max(newtonError.reinterpretAsInts())
                .reinterpretAsFloats();
      }
      mean.intoArray(smoother.predictedMean, l);
      variance.intoArray(smoother.predictedVariance, l);
      newtonError.intoArray(smoother.newtonError, l);
    }
  }

  @Override
  public void expandCosts(Stretch stretch, float[] centre) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector halfMu = fromArray(S, stretch.halfMu, l);
      FloatVector halfSigma = fromArray(S, stretch.halfSigma, l);

      FloatVector tiltIn = halfMu.mul(0f);
      FloatVector costIn = halfMu.mul(0f);
      FloatVector shiftBefore = halfMu.mul(0f);
      for (int i = l; i < stretch.rows * LANES; i += LANES) {
        int at = stretch.firstRow * LANES + i;
        FloatVector x = fromArray(S, centre, at);
        FloatVector slope = fromArray(S, stretch.slope, i);
        FloatVector surprise =
            fromArray(S, centre, at + LANES).sub(slope.fma(x, fromArray(S, stretch.intercept, i)));
        FloatVector tilt = surprise.div(fromArray(S, stretch.variance, i));
        tilt.intoArray(stretch.tilt, i);
        FloatVector observed =
            fromArray(S, stretch.returns, i)
                .abs()
                .mul(1e38f)
                .reinterpretAsInts()
                .min(ONE_BITS)
                .reinterpretAsFloats();
        FloatVector spacing = fromArray(S, stretch.spacing, i);
        observed
            .fma(halfSigma, tiltIn.sub(slope.mul(tilt)))
            .mul(spacing)
            .intoArray(stretch.linear, i);
        x.fma(halfSigma, halfMu).fma(observed, costIn).intoArray(stretch.centreCost, i);
        FloatVector shift = fromArray(S, stretch.shift, i);
        halfSigma.mul(spacing).mul(shift).intoArray(stretch.firstShock, i);
        shiftBefore.sub(shift).intoArray(stretch.shiftChange, i);
        shiftBefore = shift;
        tiltIn = tilt;
        costIn = tilt.mul(surprise).mul(0.5f);
      }
    }
  }

  @Override
  public void stateCosts(Stretch stretch, int row, float[] quadratic, float[] misfits, int half) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector misfitCost = fromArray(S, stretch.misfitCost, l);
      FloatVector centreMisfit = fromArray(S, stretch.centreMisfit, row * LANES + l);
      FloatVector linear = fromArray(S, stretch.linear, row * LANES + l);
      FloatVector bend = fromArray(S, quadratic, l);
      FloatVector shift = fromArray(S, stretch.shift, row * LANES + l);
      FloatVector position = shift.sub((float) half);
      for (int r = 0; r < 2 * half; r++) {
        FloatVector misfit = fromArray(S, misfits, r * LANES + l).sub(centreMisfit);
        misfit
            .fma(misfitCost, position.fma(bend, linear).mul(position))
            .intoArray(misfits, r * LANES + l);
        position = position.add(1f);
      }
    }
  }

  @Override
  public void convolve(
      float[] a,
      int aRow,
      float[] taps,
      int tapRow,
      float keep,
      float[] out,
      int outRow,
      int rows) {
    for (int l = 0; l < LANES; l += WIDTH) {
      int first = tapRow * LANES + l;
      FloatVector tap0 = fromArray(S, taps, first);
      FloatVector tap1 = fromArray(S, taps, first + LANES);
      FloatVector tap2 = fromArray(S, taps, first + 2 * LANES);
      FloatVector tap3 = fromArray(S, taps, first + 3 * LANES);
      FloatVector tap4 = fromArray(S, taps, first + 4 * LANES);
      FloatVector tap5 = fromArray(S, taps, first + 5 * LANES);
      FloatVector tap6 = fromArray(S, taps, first + 6 * LANES);
      FloatVector tap7 = fromArray(S, taps, first + 7 * LANES);
      FloatVector tap8 = fromArray(S, taps, first + 8 * LANES);
      int start = aRow * LANES + l;
      FloatVector a0 = fromArray(S, a, start);
      FloatVector a1 = fromArray(S, a, start + LANES);
      FloatVector a2 = fromArray(S, a, start + 2 * LANES);
      FloatVector a3 = fromArray(S, a, start + 3 * LANES);
      FloatVector a4 = fromArray(S, a, start + 4 * LANES);
      FloatVector a5 = fromArray(S, a, start + 5 * LANES);
      FloatVector a6 = fromArray(S, a, start + 6 * LANES);
      FloatVector a7 = fromArray(S, a, start + 7 * LANES);
      for (int i = 0; i < rows * LANES; i += LANES) {
        // The inputs slide through registers: unaligned loads cost more than the arithmetic.
        FloatVector a8 = fromArray(S, a, start + 8 * LANES + i);
        FloatVector low = a0.fma(tap0, fromArray(S, out, outRow * LANES + l + i).mul(keep));
        low = a3.fma(tap3, a2.fma(tap2, a1.fma(tap1, low)));
        FloatVector high = a7.fma(tap7, a6.fma(tap6, a5.fma(tap5, a4.mul(tap4))));
        a8.fma(tap8, low.add(high)).intoArray(out, outRow * LANES + l + i);
        a0 = a1;
        a1 = a2;
        a2 = a3;
        a3 = a4;
        a4 = a5;
        a5 = a6;
        a6 = a7;
        a7 = a8;
      }
    }
  }

  @Override
  public void addOuterTaps(
      float[] a, int aRow, float[] taps, int tapRow, int count, float[] out, int outRow, int rows) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector firstTap = fromArray(S, taps, tapRow * LANES + l);
      FloatVector lastTap = fromArray(S, taps, (tapRow + count - 1) * LANES + l);
      for (int i = l; i < rows * LANES; i += LANES) {
        FloatVector sum =
            fromArray(S, a, aRow * LANES + i).fma(firstTap, fromArray(S, out, outRow * LANES + i));
        fromArray(S, a, (aRow + count - 1) * LANES + i)
            .fma(lastTap, sum)
            .intoArray(out, outRow * LANES + i);
      }
    }
  }

  @Override
  public void weigh(float[] a, int aRow, float[] costs, int rows, float[] sums, int sumRow) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector scale = broadcast(S, 1f).div(fromArray(S, sums, (sumRow - 1) * LANES + l));
      FloatVector sum = scale.mul(0f);
      for (int i = l; i < rows * LANES; i += LANES) {
        FloatVector cost =
            fromArray(S, costs, i)
                .reinterpretAsInts()
                .min(NEGLIGIBLE_COST_BITS)
                .reinterpretAsFloats();
        FloatVector power = cost.fma(MINUS_LOG2_E, ROUNDER);
        FloatVector r = power.sub(ROUNDER).fma(broadcast(S, LN_2), cost);
        FloatVector series =
            r.fma(EXP_5, EXP_4).fma(r, broadcast(S, EXP_3)).fma(r, broadcast(S, EXP_2));
        series = series.fma(r, broadcast(S, -1f)).fma(r, broadcast(S, 1f));
        FloatVector unit = power.reinterpretAsInts().lanewise(LSHL, 23).reinterpretAsFloats();
        FloatVector weight = series.fma(unit, broadcast(S, MINUS_NEGLIGIBLE_WEIGHT));
        FloatVector mass =
            fromArray(S, a, aRow * LANES + i)
                .mul(scale)
                .fma(weight, broadcast(S, FLUSH))
                .sub(FLUSH);
        mass.intoArray(a, aRow * LANES + i);
        sum = sum.add(mass);
      }
      sum.intoArray(sums, sumRow * LANES + l);
    }
  }

  @Override
  public void lineariseLeverage(LeverageTerms terms, Stretch stretch, float[] centre) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector phi = fromArray(S, terms.phi, l);
      FloatVector meanFactor = fromArray(S, terms.meanFactor, l);
      FloatVector decayPerFall =
          meanFactor.mul(fromArray(S, stretch.halfSigma, l)).mul(2 / LeverageTerms.NUDGE);
      FloatVector minusRhoSquared = fromArray(S, terms.rhoSquared, l).mul(-1f);
      FloatVector varianceFactor = fromArray(S, terms.varianceFactor, l);
      for (int i = l; i < stretch.rows * LANES; i += LANES) {
        FloatVector observed =
            fromArray(S, stretch.returns, i)
                .abs()
                .mul(1e38f)
                .reinterpretAsInts()
                .min(ONE_BITS)
                .reinterpretAsFloats();
        FloatVector part = fromArray(S, stretch.intercept, i).mul(observed);
        FloatVector decay =
            part.sub(fromArray(S, stretch.slope, i).mul(observed)).mul(decayPerFall);
        phi.sub(decay).intoArray(stretch.slope, i);
        decay
            .fma(fromArray(S, centre, stretch.firstRow * LANES + i), part.mul(meanFactor))
            .intoArray(stretch.intercept, i);
        part.mul(varianceFactor)
            .fma(part, observed.fma(minusRhoSquared, broadcast(S, 1f)))
            .intoArray(stretch.variance, i);
      }
    }
  }

  @Override
  public void leverageCurves(
      LeverageTerms terms, Stretch stretch, int row, float[] centre, LeverageCurves curves) {
    for (int l = 0; l < LANES; l += WIDTH) {
      int at = row * LANES + l;
      int full = stretch.firstRow * LANES + at;
      FloatVector phi = fromArray(S, terms.phi, l);
      FloatVector meanFactor = fromArray(S, terms.meanFactor, l);
      FloatVector varianceFactor = fromArray(S, terms.varianceFactor, l);
      FloatVector ownVariance = broadcast(S, 1f).sub(fromArray(S, terms.rhoSquared, l));
      FloatVector spacing = fromArray(S, stretch.spacing, at);
      FloatVector perSpacing = broadcast(S, 1f).div(spacing);
      FloatVector tilt = fromArray(S, stretch.tilt, at);
      FloatVector lag =
          phi.fma(fromArray(S, centre, full), fromArray(S, centre, full + LANES).mul(-1f));
      FloatVector slope = fromArray(S, stretch.slope, at);
      FloatVector halfLinear = fromArray(S, stretch.variance, at).mul(0.5f);
      FloatVector targetShift = fromArray(S, stretch.shift, at + LANES);
      FloatVector position = fromArray(S, stretch.shift, at).sub(0.5f * curves.count);
      perSpacing.intoArray(curves.perSpacing, l);
      fromArray(S, terms.skew, l).intoArray(curves.skew, l);
      tilt.intoArray(curves.tilt, l);
      for (int r = 0; r < curves.count; r++) {
        int i = r * LANES + l;
        // A source without mass must neither add targets nor overflow.
        FloatVector alive =
            fromArray(S, curves.mass, curves.massRow * LANES + i)
                .mul(1e38f)
                .reinterpretAsInts()
                .min(ONE_BITS)
                .reinterpretAsFloats();
        FloatVector part = fromArray(S, curves.normalPart, i).mul(alive);
        FloatVector variance = part.mul(varianceFactor).fma(part, ownVariance);
        FloatVector x = position.mul(spacing);
        FloatVector mean = part.fma(meanFactor, x.fma(phi, lag));
        FloatVector peak = tilt.fma(variance, mean).mul(perSpacing).sub(targetShift);
        peak.intoArray(curves.peak, i);
        x.mul(slope)
            .sub(tilt.fma(variance.fma(broadcast(S, 0.5f), halfLinear), mean))
            .mul(tilt)
            .mul(alive)
            .intoArray(curves.cost, i);
        FloatVector sd = variance.sqrt().mul(perSpacing);
        sd.intoArray(curves.sd, i);
        FloatVector reach =
            sd.fma(
                broadcast(S, curves.reach),
                alive.fma(broadcast(S, LeverageCurves.FAR), broadcast(S, -LeverageCurves.FAR)));
        FloatVector raised = peak.add(LeverageCurves.OFFSET);
        curves.low[r] =
            Math.min(curves.low[r], raised.sub(reach).reinterpretAsInts().reduceLanes(MIN));
        curves.high[r] =
            Math.max(curves.high[r], raised.add(reach).reinterpretAsInts().reduceLanes(MAX));
        position = position.add(1f);
      }
    }
  }

  @Override
  public void greatest(float[] a, int fromRow, int rows, float[] out) {
    for (int r = 0; r < rows; r++) {
      int high = Integer.MIN_VALUE;
      for (int l = 0; l < LANES; l += WIDTH) {
        high =
            Math.max(
                high,
                fromArray(S, a, (fromRow + r) * LANES + l).reinterpretAsInts().reduceLanes(MAX));
      }
      out[r] = Float.intBitsToFloat(high);
    }
  }

  @Override
  public void scatter(LeverageCurves curves, TargetRuns runs, float[] out, int zeroRow) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector perSpacing = fromArray(S, curves.perSpacing, l);
      FloatVector skew = fromArray(S, curves.skew, l);
      FloatVector tiltPerSd = fromArray(S, curves.tilt, l).div(perSpacing);
      for (int b = 0; b < runs.count; b++) {
        int i = runs.source[b] * LANES + l;
        FloatVector sd = fromArray(S, curves.sd, i);
        FloatVector stride = broadcast(S, 1f).div(sd);
        FloatVector z =
            broadcast(S, (float) runs.anchor[b]).sub(fromArray(S, curves.peak, i)).mul(stride);
        FloatVector upCost =
            z.mul(0.5f)
                .fma(z, fromArray(S, curves.cost, i))
                .reinterpretAsInts()
                .min(LARGEST_COST_BITS)
                .reinterpretAsFloats();
        FloatVector upPower = upCost.fma(broadcast(S, MINUS_LOG2_E), broadcast(S, ROUNDER));
        FloatVector upRest = upPower.sub(ROUNDER).fma(broadcast(S, LN_2), upCost);
        FloatVector up =
            upRest
                .fma(broadcast(S, EXP_5), broadcast(S, EXP_4))
                .fma(upRest, broadcast(S, EXP_3))
                .fma(upRest, broadcast(S, EXP_2));
        up = up.fma(upRest, broadcast(S, -1f)).fma(upRest, broadcast(S, 1f));
        up = up.mul(upPower.reinterpretAsInts().lanewise(LSHL, 23).reinterpretAsFloats());
        FloatVector upRatioCost =
            stride
                .fma(broadcast(S, 0.5f), z)
                .mul(stride)
                .max(TargetRuns.LEAST_RATIO_COST)
                .reinterpretAsInts()
                .min(LARGEST_COST_BITS)
                .reinterpretAsFloats();
        FloatVector upRatioPower =
            upRatioCost.fma(broadcast(S, MINUS_LOG2_E), broadcast(S, ROUNDER));
        FloatVector upRatioRest = upRatioPower.sub(ROUNDER).fma(broadcast(S, LN_2), upRatioCost);
        FloatVector upRatio =
            upRatioRest
                .fma(broadcast(S, EXP_5), broadcast(S, EXP_4))
                .fma(upRatioRest, broadcast(S, EXP_3))
                .fma(upRatioRest, broadcast(S, EXP_2));
        upRatio = upRatio.fma(upRatioRest, broadcast(S, -1f)).fma(upRatioRest, broadcast(S, 1f));
        upRatio =
            upRatio.mul(upRatioPower.reinterpretAsInts().lanewise(LSHL, 23).reinterpretAsFloats());
        FloatVector decayCost =
            stride.mul(stride).reinterpretAsInts().min(LARGEST_COST_BITS).reinterpretAsFloats();
        FloatVector decayPower = decayCost.fma(broadcast(S, MINUS_LOG2_E), broadcast(S, ROUNDER));
        FloatVector decayRest = decayPower.sub(ROUNDER).fma(broadcast(S, LN_2), decayCost);
        FloatVector decay =
            decayRest
                .fma(broadcast(S, EXP_5), broadcast(S, EXP_4))
                .fma(decayRest, broadcast(S, EXP_3))
                .fma(decayRest, broadcast(S, EXP_2));
        decay = decay.fma(decayRest, broadcast(S, -1f)).fma(decayRest, broadcast(S, 1f));
        decay = decay.mul(decayPower.reinterpretAsInts().lanewise(LSHL, 23).reinterpretAsFloats());
        FloatVector sharpness = stride.mul(perSpacing);
        up =
            up.add(MINUS_LEAST_WEIGHT)
                .mul(fromArray(S, curves.mass, curves.massRow * LANES + i))
                .mul(sharpness);
        FloatVector part = fromArray(S, curves.normalPart, i).mul(sharpness);
        FloatVector cubic = part.mul(skew).mul(part).mul(part);
        FloatVector linear = cubic.mul(-3f);
        FloatVector downRatio = decay.div(upRatio);
        FloatVector down = up;
        FloatVector upPlace = sd.fma(tiltPerSd, z);
        FloatVector downPlace = upPlace;
        int above = (zeroRow + runs.anchor[b]) * LANES + l;
        for (int r = 0, end = runs.halfLength[b] * LANES; r < end; r += LANES) {
          FloatVector upFactor =
              upPlace
                  .mul(upPlace)
                  .fma(cubic, linear)
                  .fma(upPlace, broadcast(S, 1f))
                  .reinterpretAsInts()
                  .max(0)
                  .reinterpretAsFloats();
          up.fma(upFactor, fromArray(S, out, above + r)).intoArray(out, above + r);
          up = up.mul(upRatio);
          upRatio = upRatio.mul(decay);
          upPlace = upPlace.add(stride);
          down = down.mul(downRatio);
          downRatio = downRatio.mul(decay);
          downPlace = downPlace.sub(stride);
          FloatVector downFactor =
              downPlace
                  .mul(downPlace)
                  .fma(cubic, linear)
                  .fma(downPlace, broadcast(S, 1f))
                  .reinterpretAsInts()
                  .max(0)
                  .reinterpretAsFloats();
          down.fma(downFactor, fromArray(S, out, above - LANES - r))
              .intoArray(out, above - LANES - r);
        }
      }
    }
  }

  @Override
  public void curvesAt(LeverageCurves curves, float[] target, float[] costs, float[] factors) {
    int largestBits = Float.floatToRawIntBits(LeverageCurves.LARGEST_FACTOR);
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector position = fromArray(S, target, l);
      FloatVector perSpacing = fromArray(S, curves.perSpacing, l);
      FloatVector skew = fromArray(S, curves.skew, l);
      FloatVector tiltPerSd = fromArray(S, curves.tilt, l).div(perSpacing);
      for (int i = l; i < curves.count * LANES; i += LANES) {
        FloatVector sd = fromArray(S, curves.sd, i);
        FloatVector stride = broadcast(S, 1f).div(sd);
        FloatVector z = position.sub(fromArray(S, curves.peak, i)).mul(stride);
        FloatVector v = z.add(tiltPerSd.mul(sd));
        FloatVector sharpness = stride.mul(perSpacing);
        FloatVector part = fromArray(S, curves.normalPart, i).mul(sharpness);
        FloatVector edgeworth =
            skew.mul(part).mul(part).mul(part).mul(v).mul(v.mul(v).sub(3f)).add(1f);
        z.mul(z).mul(0.5f).add(fromArray(S, curves.cost, i)).intoArray(costs, i);
        // The sign is set for factors from 0 up to the largest, and so not for NaN.
        IntVector bits = edgeworth.reinterpretAsInts();
        IntVector sound = bits.sub(largestBits).and(bits.lanewise(XOR, -1));
        edgeworth
            .mul(sharpness)
            .reinterpretAsInts()
            .and(sound.lanewise(ASHR, 31))
            .reinterpretAsFloats()
            .intoArray(factors, i);
      }
    }
  }

  @Override
  public void rebase(float[] costs, float[] logs, int rows, float[] least) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector lowest = fromArray(S, costs, l).sub(fromArray(S, logs, l));
      for (int i = l; i < rows * LANES; i += LANES) {
        lowest = lowest.min(fromArray(S, costs, i).sub(fromArray(S, logs, i)));
      }
      for (int i = l; i < rows * LANES; i += LANES) {
        fromArray(S, costs, i).sub(fromArray(S, logs, i)).sub(lowest).intoArray(costs, i);
      }
      lowest.intoArray(least, l);
    }
  }

  @Override
  public void rebasePowers(
      float[] costs, float[] masses, int massRow, int rows, float[] powers, float[] least) {
    for (int l = 0; l < LANES; l += WIDTH) {
      IntVector power = fromArray(S, powers, l).reinterpretAsInts();
      // Floats are slow to compare. As integers they keep their order, once the negative are
      // turned.
      IntVector leastKey = power.or(-1).lanewise(LSHR, 1);
      for (int i = l; i < rows * LANES; i += LANES) {
        IntVector bits = fromArray(S, masses, massRow * LANES + i).reinterpretAsInts();
        bits.and(FRACTION_BITS)
            .or(power)
            .reinterpretAsFloats()
            .intoArray(masses, massRow * LANES + i);
        FloatVector exponent =
            bits.lanewise(LSHR, 23).add(ROUNDER_BITS - 127).reinterpretAsFloats().sub(ROUNDER);
        FloatVector cost = exponent.fma(broadcast(S, -LN_2), fromArray(S, costs, i));
        cost.intoArray(costs, i);
        IntVector key = cost.reinterpretAsInts();
        leastKey = leastKey.min(key.lanewise(XOR, key.lanewise(ASHR, 31).lanewise(LSHR, 1)));
      }
      FloatVector lowest =
          leastKey
              .lanewise(XOR, leastKey.lanewise(ASHR, 31).lanewise(LSHR, 1))
              .reinterpretAsFloats();
      for (int i = l; i < rows * LANES; i += LANES) {
        fromArray(S, costs, i).sub(lowest).intoArray(costs, i);
      }
      lowest.intoArray(least, l);
    }
  }

  @Override
  public void placeCurves(JumpCurves curves, float[] masses, int massRow) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector middle = fromArray(S, curves.distance, l).mul((float) JumpCurves.PHASES);
      FloatVector fall = fromArray(S, curves.stride, l).mul((float) -JumpCurves.PHASES);
      IntVector peak = IntVector.fromArray(INTS, curves.peak, l);
      FloatVector copy = fall.mul(0f).sub(0.5f * curves.count);
      for (int i = l; i < curves.count * LANES; i += LANES) {
        FloatVector position = copy.fma(fall, middle);
        FloatVector rounded = position.sub(0.5f).add(ROUNDER);
        IntVector point = rounded.reinterpretAsInts().sub(ROUNDER_BITS);
        point
            .and(JumpCurves.PHASES - 1)
            .mul(curves.rowLength)
            .add(point.lanewise(ASHR, JumpCurves.PHASE_BITS))
            .add(peak)
            .intoArray(curves.start, i);
        FloatVector mass = fromArray(S, masses, massRow * LANES + i);
        FloatVector second = position.sub(rounded.sub(ROUNDER)).abs().mul(mass);
        second.intoArray(curves.secondWeight, i);
        mass.sub(second).abs().intoArray(curves.firstWeight, i);
        copy = copy.add(1f);
      }
    }
  }

  @Override
  public void addCurves(JumpCurves curves) {
    int states = curves.states;
    float[] table = curves.table;
    int[] start = curves.start;
    float[] firstWeights = curves.firstWeight;
    float[] secondWeights = curves.secondWeight;
    int rowLength = curves.rowLength;
    int j = 0;
    // A single vector would wait on its own sums, so an odd number starts with three.
    if ((states + WIDTH - 1) / WIDTH % 2 == 1 && states > WIDTH) {
      FloatVector lowFirst = fromArray(S, Stretch.ZEROS, 0);
      FloatVector lowSecond = lowFirst;
      FloatVector middleFirst = lowFirst;
      FloatVector middleSecond = lowFirst;
      FloatVector highFirst = lowFirst;
      FloatVector highSecond = lowFirst;
      for (int c = curves.from; c < curves.to; c += LANES) {
        int first = start[c] + curves.firstState;
        int second = first + rowLength;
        FloatVector firstWeight = broadcast(S, firstWeights[c]);
        FloatVector secondWeight = broadcast(S, secondWeights[c]);
        lowFirst = fromArray(S, table, first).fma(firstWeight, lowFirst);
        lowSecond = fromArray(S, table, second).fma(secondWeight, lowSecond);
        middleFirst = fromArray(S, table, first + WIDTH).fma(firstWeight, middleFirst);
        middleSecond = fromArray(S, table, second + WIDTH).fma(secondWeight, middleSecond);
        highFirst = fromArray(S, table, first + 2 * WIDTH).fma(firstWeight, highFirst);
        highSecond = fromArray(S, table, second + 2 * WIDTH).fma(secondWeight, highSecond);
      }
      lowFirst.add(lowSecond).intoArray(curves.values, 0);
      middleFirst.add(middleSecond).intoArray(curves.values, WIDTH);
      highFirst.add(highSecond).intoArray(curves.values, 2 * WIDTH);
      j = 3 * WIDTH;
    }
    for (; j < states; j += 2 * WIDTH) {
      FloatVector lowFirst = fromArray(S, Stretch.ZEROS, 0);
      FloatVector lowSecond = lowFirst;
      FloatVector highFirst = lowFirst;
      FloatVector highSecond = lowFirst;
      for (int c = curves.from; c < curves.to; c += LANES) {
        int first = start[c] + (curves.firstState + j);
        int second = first + rowLength;
        FloatVector firstWeight = broadcast(S, firstWeights[c]);
        FloatVector secondWeight = broadcast(S, secondWeights[c]);
        lowFirst = fromArray(S, table, first).fma(firstWeight, lowFirst);
        lowSecond = fromArray(S, table, second).fma(secondWeight, lowSecond);
        highFirst = fromArray(S, table, first + WIDTH).fma(firstWeight, highFirst);
        highSecond = fromArray(S, table, second + WIDTH).fma(secondWeight, highSecond);
      }
      lowFirst.add(lowSecond).intoArray(curves.values, j);
      highFirst.add(highSecond).intoArray(curves.values, j + WIDTH);
    }
  }

  @Override
  public void dotCurves(JumpCurves curves) {
    float[] table = curves.table;
    int end = (curves.states + LANES - 1) / LANES * LANES;
    for (int c = curves.from; c < curves.to; c += LANES) {
      int first = curves.start[c] + curves.firstState;
      FloatVector firstWeight = broadcast(S, curves.firstWeight[c]);
      FloatVector secondWeight = broadcast(S, curves.secondWeight[c]);
      for (int l = 0; l < LANES; l += WIDTH) {
        FloatVector sum = firstWeight.fma(0f, LEAST_SUM);
        for (int j = l; j < end; j += LANES) {
          sum =
              fromArray(S, table, first + j)
                  .fma(
                      firstWeight,
                      fromArray(S, table, first + curves.rowLength + j).mul(secondWeight))
                  .fma(fromArray(S, curves.values, j), sum);
        }
        sum.intoArray(curves.parts, (c & -LANES) + l);
      }
    }
  }

  @Override
  public void lookAheadCosts(
      Stretch stretch, int row, float[] quadratic, float floor, float[] out, int half) {
    for (int l = 0; l < LANES; l += WIDTH) {
      int at = row * LANES + l;
      FloatVector linear =
          fromArray(S, stretch.slope, at)
              .mul(fromArray(S, stretch.tilt, at))
              .mul(fromArray(S, stretch.spacing, at));
      FloatVector bend = fromArray(S, quadratic, l).mul(-1f);
      FloatVector position = fromArray(S, stretch.shift, at).sub((float) half);
      for (int i = l; i < 2 * half * LANES; i += LANES) {
        position.fma(bend, linear).mul(position).max(floor).intoArray(out, i);
        position = position.add(1f);
      }
    }
  }

  @Override
  public void integrate(float[] masses, int rows, Integrals out) {
    float[] shares = out.shares;
    int end = (Integrals.PAD + rows) * LANES;
    Arrays.fill(shares, end, end + Integrals.PAD * LANES, 0);
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector zero = fromArray(S, Stretch.ZEROS, l);
      FloatVector total = zero;
      FloatVector first = zero;
      // Each mass is added in once for every state before it.
      for (int i = (rows - 1) * LANES + l; i >= 0; i -= LANES) {
        first = first.add(total);
        total = total.add(fromArray(S, masses, i));
      }
      FloatVector perTotal = broadcast(S, 1f).div(total);
      FloatVector gap = first.mul(perTotal);
      gap.intoArray(out.mean, l);
      FloatVector variance = zero;
      for (int i = l; i < rows * LANES; i += LANES) {
        FloatVector share = fromArray(S, masses, i).fma(perTotal, broadcast(S, FLUSH)).sub(FLUSH);
        share.intoArray(shares, Integrals.PAD * LANES + i);
        variance = gap.mul(gap).fma(share, variance);
        gap = gap.sub(1f);
      }
      variance.intoArray(out.variance, l);
      FloatVector sum = zero;
      for (int i = (Integrals.PAD - 1) * LANES + l; i < end + LANES; i += LANES) {
        FloatVector here = fromArray(S, shares, i);
        FloatVector near = fromArray(S, shares, i + LANES).sub(fromArray(S, shares, i - LANES));
        FloatVector far =
            fromArray(S, shares, i + 2 * LANES).sub(fromArray(S, shares, i - 2 * LANES));
        far.fma(
                broadcast(S, Integrals.FAR),
                near.fma(broadcast(S, Integrals.NEAR), here.fma(broadcast(S, 0.5f), sum)))
            .intoArray(out.below, i);
        sum = sum.add(here);
      }
    }
  }

  @Override
  public void pick(float[] weights, int rows, float[] uniforms, int uniformRow, float[] chosen) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector total = fromArray(S, weights, l);
      for (int i = LANES + l; i < rows * LANES; i += LANES) {
        total = total.add(fromArray(S, weights, i));
        total.intoArray(weights, i);
      }
      FloatVector threshold = total.mul(fromArray(S, uniforms, uniformRow * LANES + l));
      FloatVector count = fromArray(S, uniforms, l).mul(0f);
      for (int i = l; i < (rows - 1) * LANES; i += LANES) {
        IntVector below =
            fromArray(S, weights, i).sub(threshold).reinterpretAsInts().lanewise(ASHR, 31);
        count = count.add(below.and(ONE_BITS).reinterpretAsFloats());
      }
      count.intoArray(chosen, l);
    }
  }

  @Override
  public void measureCentre(
      MeasureTerms measures, Stretch stretch, float[] centre, float[] halfTerms, int termsRow) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector halfSigma = fromArray(S, stretch.halfSigma, l);
      FloatVector tau1 = fromArray(S, measures.tau1, l);
      FloatVector tau2 = fromArray(S, measures.tau2, l);
      for (int i = l; i < stretch.rows * LANES; i += LANES) {
        FloatVector halfRise =
            fromArray(S, centre, stretch.firstRow * LANES + i)
                .fma(halfSigma, fromArray(S, halfTerms, termsRow * LANES + i));
        FloatVector gap = halfRise.fma(broadcast(S, -2f), fromArray(S, measures.gap, i));
        gap.intoArray(measures.gap, i);
        FloatVector residual =
            gap.sub(
                fromArray(S, stretch.shock, i)
                    .fma(tau1, fromArray(S, measures.centreLog, i).mul(tau2)));
        residual.intoArray(measures.centreResidual, i);
        residual
            .mul(fromArray(S, measures.weight, i))
            .mul(residual)
            .mul(0.5f)
            .intoArray(measures.centreCost, i);
      }
    }
  }

  @Override
  public void measureSlopes(MeasureTerms measures, Stretch stretch) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector halfTau1 = fromArray(S, measures.tau1, l).mul(0.5f);
      FloatVector tau2 = fromArray(S, measures.tau2, l);
      for (int i = l; i < stretch.rows * LANES; i += LANES) {
        FloatVector shock = fromArray(S, stretch.shock, i);
        FloatVector square =
            shock.mul(shock).reinterpretAsInts().min(HUGE_BITS).reinterpretAsFloats();
        FloatVector gain =
            broadcast(S, 1f).sub(square.div(square.add(1f)).fma(tau2, shock.mul(halfTau1)));
        FloatVector weighted = gain.mul(fromArray(S, measures.weight, i));
        weighted
            .fma(fromArray(S, measures.centreResidual, i), fromArray(S, stretch.score, i))
            .intoArray(stretch.score, i);
        weighted.fma(gain, fromArray(S, stretch.curvature, i)).intoArray(stretch.curvature, i);
      }
    }
  }

  @Override
  public void measureCosts(
      MeasureTerms measures,
      Stretch stretch,
      int row,
      float[] shocks,
      float[] logs,
      float[] costs,
      int half) {
    for (int l = 0; l < LANES; l += WIDTH) {
      int at = row * LANES + l;
      FloatVector tau1 = fromArray(S, measures.tau1, l);
      FloatVector tau2 = fromArray(S, measures.tau2, l);
      FloatVector fall =
          fromArray(S, stretch.halfSigma, l).mul(fromArray(S, stretch.spacing, at)).mul(-2f);
      FloatVector gap = fromArray(S, measures.gap, at);
      FloatVector halfWeight = fromArray(S, measures.weight, at).mul(0.5f);
      FloatVector centreCost = fromArray(S, measures.centreCost, at);
      FloatVector position = fromArray(S, stretch.shift, at).sub((float) half);
      for (int r = 0; r < 2 * half; r++) {
        int i = r * LANES + l;
        FloatVector residual =
            position
                .fma(fall, gap)
                .sub(fromArray(S, shocks, i).fma(tau1, fromArray(S, logs, i).mul(tau2)));
        residual
            .mul(halfWeight)
            .fma(residual, fromArray(S, costs, i).sub(centreCost))
            .intoArray(costs, i);
        position = position.add(1f);
      }
    }
  }
}
