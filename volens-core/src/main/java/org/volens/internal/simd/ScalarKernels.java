package org.volens.internal.simd;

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
import static org.volens.internal.simd.ScalarMath.atMost;
import static org.volens.internal.simd.ScalarMath.bits;
import static org.volens.internal.simd.ScalarMath.fma;
import static org.volens.internal.simd.ScalarMath.fromBits;

import java.util.Arrays;

/** The kernels one lane at a time: the same operations as {@link VectorKernels}, in its order. */
final class ScalarKernels extends Kernels {
  @Override
  public void expNegated(float[] a, int rows, float largestCost) {
    int largestBits = Float.floatToRawIntBits(largestCost);
    for (int i = 0; i < rows * LANES; i++) {
      float cost = atMost(a[i], largestBits);
      float power = fma(cost, MINUS_LOG2_E, ROUNDER);
      float r = fma(power - ROUNDER, LN_2, cost);
      float series = fma(fma(fma(r, EXP_5, EXP_4), r, EXP_3), r, EXP_2);
      series = fma(fma(series, r, -1f), r, 1f);
      a[i] = series * fromBits(bits(power) << 23);
    }
  }

  @Override
  public void log(float[] a, int rows, float addend) {
    for (int i = 0; i < rows * LANES; i++) {
      float x = a[i];
      float sum = x + addend;
      int exponent = (bits(sum) - ROOT_HALF_BITS) >> 23;
      float unit = fromBits(exponent * -0x800000 + ONE_BITS);
      // The sum's rounding error is put back, so that a tiny x keeps its digits.
      float excess = fma(x - (sum - addend), unit, fma(sum, unit, -1f));
      float s = excess / (excess + 2f);
      float s2 = s * s;
      float series = fma(fma(fma(s2, LOG_7, LOG_5), s2, LOG_3), s2, 2f);
      float whole = fromBits(exponent + ROUNDER_BITS) - ROUNDER;
      a[i] = fma(whole, LN_2, series * s);
    }
  }

  @Override
  public void affine(float[] a, int fromRow, float[] scale, float[] offset, float[] out, int rows) {
    for (int l = 0; l < LANES; l++) {
      float factor = scale[l];
      float term = offset[l];
      for (int i = l; i < rows * LANES; i += LANES) {
        out[i] = fma(a[fromRow * LANES + i], factor, term);
      }
    }
  }

  @Override
  public void broadcastRows(
      float[] values, int from, int to, float[] scale, float[] offset, float[] out, int outRow) {
    for (int l = 0; l < LANES; l++) {
      float factor = scale[l];
      float term = offset[l];
      for (int t = from; t < to; t++) {
        out[(outRow + t - from) * LANES + l] = fma(values[t], factor, term);
      }
    }
  }

  @Override
  public void multiply(float[] a, int fromRow, float[] out, int outRow, int rows) {
    for (int i = 0; i < rows * LANES; i++) {
      out[outRow * LANES + i] = a[fromRow * LANES + i] * out[outRow * LANES + i];
    }
  }

  @Override
  public void addBroadcast(float[] values, int from, int to, float[] scale, float[] out) {
    for (int l = 0; l < LANES; l++) {
      float factor = scale[l];
      for (int t = from; t < to; t++) {
        int i = (t - from) * LANES + l;
        out[i] = fma(values[t], factor, out[i]);
      }
    }
  }

  @Override
  public void saturate(float[] a, int rows) {
    for (int i = 0; i < rows * LANES; i++) {
      float x = a[i];
      a[i] = x / (float) Math.sqrt(fma(x, x, 1f));
    }
  }

  @Override
  public void unskew(
      Skews skews, float[] linear, float[] square, float[] shocks, float[] derivatives, int rows) {
    for (int l = 0; l < LANES; l++) {
      float cosh = skews.cosh[l];
      float minusSinh = skews.sinh[l] * -1f;
      float shift = skews.shift[l];
      float stretch = skews.stretch[l];
      float steadySlope = cosh * stretch;
      float turningSlope = minusSinh * stretch;
      float first = linear[l];
      float second = square[l];
      for (int i = l; i < rows * LANES; i += LANES) {
        float x = fma(shocks[i], stretch, shift);
        float root = (float) Math.sqrt(fma(x, x, 1f));
        float plain = fma(root, minusSinh, x * cosh);
        shocks[i] = fma(plain, second, first) * plain;
        derivatives[i] = fma(x / root, turningSlope, steadySlope);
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
    for (int l = 0; l < LANES; l++) {
      float weight = tailWeight[l];
      float strength = misfitCost[l] * weight;
      for (int i = l; i < stretch.rows * LANES; i += LANES) {
        float shock = shocks[i];
        float damped = shockSlopes[i] / fma(shock * shock, weight, 1f);
        stretch.score[i] = damped * shock * strength;
        stretch.curvature[i] = damped * damped * strength;
      }
    }
  }

  @Override
  public void dot(float[] a, int fromRow, float[] b, int rows, float[] out, int outRow) {
    for (int l = 0; l < LANES; l++) {
      float sum = a[fromRow * LANES + l] * b[l];
      for (int i = LANES + l; i < rows * LANES; i += LANES) {
        sum = fma(a[fromRow * LANES + i], b[i], sum);
      }
      out[outRow * LANES + l] = sum;
    }
  }

  @Override
  public void uniforms(int[] keys, int counter, float[] out, int rows) {
    for (int l = 0; l < LANES; l++) {
      int state = keys[l] + counter * GOLDEN;
      int salt = keys[LANES + l];
      for (int i = l; i < rows * LANES; i += LANES) {
        int hash = (state ^ (state >>> 16)) * MIX_1 + salt;
        hash = (hash ^ (hash >>> 13)) * MIX_2;
        hash = (hash ^ (hash >>> 16)) * MIX_1;
        out[i] = fromBits((hash >>> 9) | (ONE_BITS + 1)) - 1f;
        state = state + GOLDEN;
      }
    }
  }

  @Override
  public void squares(
      float[] k, int kRows, int first, float[] step, float[] scale, float[] out, int rows) {
    for (int l = 0; l < LANES; l++) {
      float stride = step[l];
      float factor = scale[l];
      for (int kRow = 0; kRow < kRows; kRow++) {
        float start = k[kRow * LANES + l];
        float count = start * 0f + (float) first;
        for (int i = kRow * rows * LANES + l; i < (kRow + 1) * rows * LANES; i += LANES) {
          float position = fma(count, stride, start);
          out[i] = position * position * factor;
          count = count + 1f;
        }
      }
    }
  }

  @Override
  public void shocks(
      Stretch stretch, int row, float[] linear, float[] square, float[] out, int half) {
    for (int l = 0; l < LANES; l++) {
      float upStep = stretch.up[row & 1][l];
      float downStep = stretch.down[row & 1][l];
      float start = stretch.firstShock[row * LANES + l];
      float first = linear[l] * fromBits((bits(start) & Integer.MIN_VALUE) | ONE_BITS);
      float second = square[l];
      float up = atMost(Math.abs(start), LARGEST_SHOCK_BITS);
      float down = up;
      for (int r = 0; r < half; r++) {
        down = atMost(fma(down, downStep, down), LARGEST_SHOCK_BITS);
        out[(half - 1 - r) * LANES + l] = fma(down, second, first) * down;
        out[(half + r) * LANES + l] = fma(up, second, first) * up;
        up = atMost(fma(up, upStep, up), LARGEST_SHOCK_BITS);
      }
    }
  }

  @Override
  public void filter(Stretch stretch, Smoother smoother) {
    for (int l = 0; l < LANES; l++) {
      float halfSigma = stretch.halfSigma[l];
      float sigma = halfSigma + halfSigma;
      float squaredSigma = sigma * sigma;
      float mean = smoother.predictedMean[l];
      float variance = smoother.predictedVariance[l];
      for (int i = LANES + l; i < stretch.rows * LANES; i += LANES) {
        int at = stretch.firstRow * LANES + i;
        float observed = atMost(Math.abs(stretch.returns[i]) * 1e38f, ONE_BITS);
        float score = atMost(stretch.score[i], HUGE_BITS) * sigma;
        float curvature = atMost(stretch.curvature[i], HUGE_BITS) * squaredSigma;
        float gradient = fma(smoother.centre[at] - mean, curvature, score - observed * halfSigma);
        float filtered = variance / fma(variance, curvature, 1f);
        float filteredMean = fma(filtered, gradient, mean);
        float slope = stretch.slope[i];
        float noise = stretch.variance[i];
        mean = fma(slope, filteredMean, stretch.intercept[i]);
        variance = fma(slope * slope, filtered, noise);
        float share = filtered / variance;
        float gain = slope * share;
        smoother.gain[at] = gain;
        smoother.offset[at] = filteredMean - gain * mean;
        smoother.variance[at] = share * noise;
      }
      smoother.predictedMean[l] = mean;
      smoother.predictedVariance[l] = variance;
    }
  }

  @Override
  public void smooth(Smoother smoother, int fromRow, int toRow) {
    for (int l = 0; l < LANES; l++) {
      float mean = smoother.predictedMean[l];
      float variance = smoother.predictedVariance[l];
      float limit = smoother.limit[l];
      float perSquaredSpacing = smoother.perSquaredSpacing[l];
      float newtonError = smoother.newtonError[l];
      for (int r = toRow - 1; r >= fromRow; r--) {
        int i = r * LANES + l;
        float gain = smoother.gain[i];
        mean = fma(gain, mean, smoother.offset[i]);
        variance = fma(gain * gain, variance, smoother.variance[i]);
        float old = smoother.centre[i];
        smoother.centre[i] = Math.max(Math.min(mean, old + limit), old - limit);
        smoother.variance[i] = variance * perSquaredSpacing;
        float move = mean - old;
        move = move * move;
        newtonError = fromBits(Math.max(bits(move * move / variance), bits(newtonError)));
      }
      smoother.predictedMean[l] = mean;
      smoother.predictedVariance[l] = variance;
      smoother.newtonError[l] = newtonError;
    }
  }

  @Override
  public void expandCosts(Stretch stretch, float[] centre) {
    for (int l = 0; l < LANES; l++) {
      float halfMu = stretch.halfMu[l];
      float halfSigma = stretch.halfSigma[l];

      float tiltIn = halfMu * 0f;
      float costIn = halfMu * 0f;
      float shiftBefore = halfMu * 0f;
      for (int i = l; i < stretch.rows * LANES; i += LANES) {
        int at = stretch.firstRow * LANES + i;
        float x = centre[at];
        float slope = stretch.slope[i];
        float surprise = centre[at + LANES] - fma(slope, x, stretch.intercept[i]);
        float tilt = surprise / stretch.variance[i];
        stretch.tilt[i] = tilt;
        float observed = atMost(Math.abs(stretch.returns[i]) * 1e38f, ONE_BITS);
        float spacing = stretch.spacing[i];
        stretch.linear[i] = fma(observed, halfSigma, tiltIn - slope * tilt) * spacing;
        stretch.centreCost[i] = fma(fma(x, halfSigma, halfMu), observed, costIn);
        float shift = stretch.shift[i];
        stretch.firstShock[i] = halfSigma * spacing * shift;
        stretch.shiftChange[i] = shiftBefore - shift;
        shiftBefore = shift;
        tiltIn = tilt;
        costIn = tilt * surprise * 0.5f;
      }
    }
  }

  @Override
  public void stateCosts(Stretch stretch, int row, float[] quadratic, float[] misfits, int half) {
    for (int l = 0; l < LANES; l++) {
      float misfitCost = stretch.misfitCost[l];
      float centreMisfit = stretch.centreMisfit[row * LANES + l];
      float linear = stretch.linear[row * LANES + l];
      float bend = quadratic[l];
      float shift = stretch.shift[row * LANES + l];
      float position = shift - (float) half;
      for (int r = 0; r < 2 * half; r++) {
        float misfit = misfits[r * LANES + l] - centreMisfit;
        misfits[r * LANES + l] = fma(misfit, misfitCost, fma(position, bend, linear) * position);
        position = position + 1f;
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
    for (int l = 0; l < LANES; l++) {
      int first = tapRow * LANES + l;
      float tap0 = taps[first];
      float tap1 = taps[first + LANES];
      float tap2 = taps[first + 2 * LANES];
      float tap3 = taps[first + 3 * LANES];
      float tap4 = taps[first + 4 * LANES];
      float tap5 = taps[first + 5 * LANES];
      float tap6 = taps[first + 6 * LANES];
      float tap7 = taps[first + 7 * LANES];
      float tap8 = taps[first + 8 * LANES];
      int start = aRow * LANES + l;
      float a0 = a[start];
      float a1 = a[start + LANES];
      float a2 = a[start + 2 * LANES];
      float a3 = a[start + 3 * LANES];
      float a4 = a[start + 4 * LANES];
      float a5 = a[start + 5 * LANES];
      float a6 = a[start + 6 * LANES];
      float a7 = a[start + 7 * LANES];
      for (int i = 0; i < rows * LANES; i += LANES) {
        // The inputs slide through registers: unaligned loads cost more than the arithmetic.
        float a8 = a[start + 8 * LANES + i];
        float low = fma(a0, tap0, out[outRow * LANES + l + i] * keep);
        low = fma(a3, tap3, fma(a2, tap2, fma(a1, tap1, low)));
        float high = fma(a7, tap7, fma(a6, tap6, fma(a5, tap5, a4 * tap4)));
        out[outRow * LANES + l + i] = fma(a8, tap8, low + high);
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
    for (int l = 0; l < LANES; l++) {
      float firstTap = taps[tapRow * LANES + l];
      float lastTap = taps[(tapRow + count - 1) * LANES + l];
      for (int i = l; i < rows * LANES; i += LANES) {
        float sum = fma(a[aRow * LANES + i], firstTap, out[outRow * LANES + i]);
        out[outRow * LANES + i] = fma(a[(aRow + count - 1) * LANES + i], lastTap, sum);
      }
    }
  }

  @Override
  public void weigh(float[] a, int aRow, float[] costs, int rows, float[] sums, int sumRow) {
    for (int l = 0; l < LANES; l++) {
      float scale = 1f / sums[(sumRow - 1) * LANES + l];
      float sum = scale * 0f;
      for (int i = l; i < rows * LANES; i += LANES) {
        float cost = atMost(costs[i], NEGLIGIBLE_COST_BITS);
        float power = fma(cost, MINUS_LOG2_E, ROUNDER);
        float r = fma(power - ROUNDER, LN_2, cost);
        float series = fma(fma(fma(r, EXP_5, EXP_4), r, EXP_3), r, EXP_2);
        series = fma(fma(series, r, -1f), r, 1f);
        float weight = fma(series, fromBits(bits(power) << 23), MINUS_NEGLIGIBLE_WEIGHT);
        float mass = fma(a[aRow * LANES + i] * scale, weight, FLUSH) - FLUSH;
        a[aRow * LANES + i] = mass;
        sum = sum + mass;
      }
      sums[sumRow * LANES + l] = sum;
    }
  }

  @Override
  public void lineariseLeverage(LeverageTerms terms, Stretch stretch, float[] centre) {
    for (int l = 0; l < LANES; l++) {
      float phi = terms.phi[l];
      float meanFactor = terms.meanFactor[l];
      float decayPerFall = meanFactor * stretch.halfSigma[l] * (2 / LeverageTerms.NUDGE);
      float minusRhoSquared = terms.rhoSquared[l] * -1f;
      float varianceFactor = terms.varianceFactor[l];
      for (int i = l; i < stretch.rows * LANES; i += LANES) {
        float observed = atMost(Math.abs(stretch.returns[i]) * 1e38f, ONE_BITS);
        float part = stretch.intercept[i] * observed;
        float decay = (part - stretch.slope[i] * observed) * decayPerFall;
        stretch.slope[i] = phi - decay;
        stretch.intercept[i] = fma(decay, centre[stretch.firstRow * LANES + i], part * meanFactor);
        stretch.variance[i] = fma(part * varianceFactor, part, fma(observed, minusRhoSquared, 1f));
      }
    }
  }

  @Override
  public void leverageCurves(
      LeverageTerms terms, Stretch stretch, int row, float[] centre, LeverageCurves curves) {
    for (int l = 0; l < LANES; l++) {
      int at = row * LANES + l;
      int full = stretch.firstRow * LANES + at;
      float phi = terms.phi[l];
      float meanFactor = terms.meanFactor[l];
      float varianceFactor = terms.varianceFactor[l];
      float ownVariance = 1f - terms.rhoSquared[l];
      float spacing = stretch.spacing[at];
      float perSpacing = 1f / spacing;
      float tilt = stretch.tilt[at];
      float lag = fma(phi, centre[full], centre[full + LANES] * -1f);
      float slope = stretch.slope[at];
      float halfLinear = stretch.variance[at] * 0.5f;
      float targetShift = stretch.shift[at + LANES];
      float position = stretch.shift[at] - 0.5f * curves.count;
      curves.perSpacing[l] = perSpacing;
      curves.skew[l] = terms.skew[l];
      curves.tilt[l] = tilt;
      for (int r = 0; r < curves.count; r++) {
        int i = r * LANES + l;
        // A source without mass must neither add targets nor overflow.
        float alive = atMost(curves.mass[curves.massRow * LANES + i] * 1e38f, ONE_BITS);
        float part = curves.normalPart[i] * alive;
        float variance = fma(part * varianceFactor, part, ownVariance);
        float x = position * spacing;
        float mean = fma(part, meanFactor, fma(x, phi, lag));
        float peak = fma(tilt, variance, mean) * perSpacing - targetShift;
        curves.peak[i] = peak;
        curves.cost[i] =
            (x * slope - fma(tilt, fma(variance, 0.5f, halfLinear), mean)) * tilt * alive;
        float sd = (float) Math.sqrt(variance) * perSpacing;
        curves.sd[i] = sd;
        float reach = fma(sd, curves.reach, fma(alive, LeverageCurves.FAR, -LeverageCurves.FAR));
        float raised = peak + LeverageCurves.OFFSET;
        curves.low[r] = Math.min(curves.low[r], bits(raised - reach));
        curves.high[r] = Math.max(curves.high[r], bits(raised + reach));
        position = position + 1f;
      }
    }
  }

  @Override
  public void greatest(float[] a, int fromRow, int rows, float[] out) {
    for (int r = 0; r < rows; r++) {
      int high = Integer.MIN_VALUE;
      for (int l = 0; l < LANES; l++) {
        high = Math.max(high, bits(a[(fromRow + r) * LANES + l]));
      }
      out[r] = Float.intBitsToFloat(high);
    }
  }

  @Override
  public void scatter(LeverageCurves curves, TargetRuns runs, float[] out, int zeroRow) {
    for (int l = 0; l < LANES; l++) {
      float perSpacing = curves.perSpacing[l];
      float skew = curves.skew[l];
      float tiltPerSd = curves.tilt[l] / perSpacing;
      for (int b = 0; b < runs.count; b++) {
        int i = runs.source[b] * LANES + l;
        float sd = curves.sd[i];
        float stride = 1f / sd;
        float z = ((float) runs.anchor[b] - curves.peak[i]) * stride;
        float upCost = atMost(fma(z * 0.5f, z, curves.cost[i]), LARGEST_COST_BITS);
        float upPower = fma(upCost, MINUS_LOG2_E, ROUNDER);
        float upRest = fma(upPower - ROUNDER, LN_2, upCost);
        float up = fma(fma(fma(upRest, EXP_5, EXP_4), upRest, EXP_3), upRest, EXP_2);
        up = fma(fma(up, upRest, -1f), upRest, 1f);
        up = up * fromBits(bits(upPower) << 23);
        float upRatioCost =
            atMost(
                Math.max(fma(stride, 0.5f, z) * stride, TargetRuns.LEAST_RATIO_COST),
                LARGEST_COST_BITS);
        float upRatioPower = fma(upRatioCost, MINUS_LOG2_E, ROUNDER);
        float upRatioRest = fma(upRatioPower - ROUNDER, LN_2, upRatioCost);
        float upRatio =
            fma(fma(fma(upRatioRest, EXP_5, EXP_4), upRatioRest, EXP_3), upRatioRest, EXP_2);
        upRatio = fma(fma(upRatio, upRatioRest, -1f), upRatioRest, 1f);
        upRatio = upRatio * fromBits(bits(upRatioPower) << 23);
        float decayCost = atMost(stride * stride, LARGEST_COST_BITS);
        float decayPower = fma(decayCost, MINUS_LOG2_E, ROUNDER);
        float decayRest = fma(decayPower - ROUNDER, LN_2, decayCost);
        float decay = fma(fma(fma(decayRest, EXP_5, EXP_4), decayRest, EXP_3), decayRest, EXP_2);
        decay = fma(fma(decay, decayRest, -1f), decayRest, 1f);
        decay = decay * fromBits(bits(decayPower) << 23);
        float sharpness = stride * perSpacing;
        up = (up + MINUS_LEAST_WEIGHT) * curves.mass[curves.massRow * LANES + i] * sharpness;
        float part = curves.normalPart[i] * sharpness;
        float cubic = part * skew * part * part;
        float linear = cubic * -3f;
        float downRatio = decay / upRatio;
        float down = up;
        float upPlace = fma(sd, tiltPerSd, z);
        float downPlace = upPlace;
        int above = (zeroRow + runs.anchor[b]) * LANES + l;
        for (int r = 0, end = runs.halfLength[b] * LANES; r < end; r += LANES) {
          float upFactor =
              fromBits(Math.max(bits(fma(fma(upPlace * upPlace, cubic, linear), upPlace, 1f)), 0));
          out[above + r] = fma(up, upFactor, out[above + r]);
          up = up * upRatio;
          upRatio = upRatio * decay;
          upPlace = upPlace + stride;
          down = down * downRatio;
          downRatio = downRatio * decay;
          downPlace = downPlace - stride;
          float downFactor =
              fromBits(
                  Math.max(bits(fma(fma(downPlace * downPlace, cubic, linear), downPlace, 1f)), 0));
          out[above - LANES - r] = fma(down, downFactor, out[above - LANES - r]);
        }
      }
    }
  }

  @Override
  public void curvesAt(LeverageCurves curves, float[] target, float[] costs, float[] factors) {
    for (int l = 0; l < LANES; l++) {
      float tiltPerSd = curves.tilt[l] / curves.perSpacing[l];
      for (int i = l; i < curves.count * LANES; i += LANES) {
        float stride = 1 / curves.sd[i];
        float z = (target[l] - curves.peak[i]) * stride;
        float v = z + tiltPerSd * curves.sd[i];
        float sharpness = stride * curves.perSpacing[l];
        float part = curves.normalPart[i] * sharpness;
        float edgeworth = curves.skew[l] * part * part * part * v * (v * v - 3) + 1;
        costs[i] = z * z * 0.5f + curves.cost[i];
        factors[i] =
            edgeworth >= 0 && edgeworth < LeverageCurves.LARGEST_FACTOR ? edgeworth * sharpness : 0;
      }
    }
  }

  @Override
  public void rebase(float[] costs, float[] logs, int rows, float[] least) {
    for (int l = 0; l < LANES; l++) {
      float lowest = costs[l] - logs[l];
      for (int i = l; i < rows * LANES; i += LANES) {
        lowest = Math.min(lowest, costs[i] - logs[i]);
      }
      for (int i = l; i < rows * LANES; i += LANES) {
        costs[i] = costs[i] - logs[i] - lowest;
      }
      least[l] = lowest;
    }
  }

  @Override
  public void rebasePowers(
      float[] costs, float[] masses, int massRow, int rows, float[] powers, float[] least) {
    for (int l = 0; l < LANES; l++) {
      int power = Float.floatToRawIntBits(powers[l]);
      int leastKey = Integer.MAX_VALUE;
      for (int i = l; i < rows * LANES; i += LANES) {
        int bits = Float.floatToRawIntBits(masses[massRow * LANES + i]);
        masses[massRow * LANES + i] = fromBits((bits & FRACTION_BITS) | power);
        float exponent = fromBits((bits >>> 23) + (ROUNDER_BITS - 127)) - ROUNDER;
        costs[i] = fma(exponent, -LN_2, costs[i]);
        int key = Float.floatToRawIntBits(costs[i]);
        leastKey = Math.min(leastKey, key ^ (key >> 31 >>> 1));
      }
      float lowest = fromBits(leastKey ^ (leastKey >> 31 >>> 1));
      for (int i = l; i < rows * LANES; i += LANES) {
        costs[i] = costs[i] - lowest;
      }
      least[l] = lowest;
    }
  }

  @Override
  public void placeCurves(JumpCurves curves, float[] masses, int massRow) {
    for (int l = 0; l < LANES; l++) {
      float middle = curves.distance[l] * JumpCurves.PHASES;
      float fall = curves.stride[l] * -JumpCurves.PHASES;
      float copy = fall * 0f - 0.5f * curves.count;
      for (int i = l; i < curves.count * LANES; i += LANES) {
        float position = fma(copy, fall, middle);
        float rounded = position - 0.5f + ROUNDER;
        int point = Float.floatToRawIntBits(rounded) - ROUNDER_BITS;
        curves.start[i] =
            (point & (JumpCurves.PHASES - 1)) * curves.rowLength
                + (point >> JumpCurves.PHASE_BITS)
                + curves.peak[l];
        float mass = masses[massRow * LANES + i];
        float second = Math.abs(position - (rounded - ROUNDER)) * mass;
        curves.secondWeight[i] = second;
        curves.firstWeight[i] = Math.abs(mass - second);
        copy = copy + 1f;
      }
    }
  }

  @Override
  public void addCurves(JumpCurves curves) {
    int states = curves.states;
    float[] table = curves.table;
    for (int j = 0; j < states; j++) {
      float ofFirstRows = 0;
      float ofSecondRows = 0;
      for (int c = curves.from; c < curves.to; c += LANES) {
        int first = curves.start[c] + curves.firstState + j;
        ofFirstRows = fma(table[first], curves.firstWeight[c], ofFirstRows);
        ofSecondRows = fma(table[first + curves.rowLength], curves.secondWeight[c], ofSecondRows);
      }
      curves.values[j] = ofFirstRows + ofSecondRows;
    }
  }

  @Override
  public void dotCurves(JumpCurves curves) {
    float[] table = curves.table;
    int end = (curves.states + LANES - 1) / LANES * LANES;
    for (int c = curves.from; c < curves.to; c += LANES) {
      int first = curves.start[c] + curves.firstState;
      float firstWeight = curves.firstWeight[c];
      float secondWeight = curves.secondWeight[c];
      for (int l = 0; l < LANES; l++) {
        float sum = fma(firstWeight, 0f, LEAST_SUM);
        for (int j = l; j < end; j += LANES) {
          float sent =
              fma(
                  table[first + j],
                  firstWeight,
                  table[first + curves.rowLength + j] * secondWeight);
          sum = fma(sent, curves.values[j], sum);
        }
        curves.parts[(c & -LANES) + l] = sum;
      }
    }
  }

  @Override
  public void lookAheadCosts(
      Stretch stretch, int row, float[] quadratic, float floor, float[] out, int half) {
    for (int l = 0; l < LANES; l++) {
      int at = row * LANES + l;
      float linear = stretch.slope[at] * stretch.tilt[at] * stretch.spacing[at];
      float bend = quadratic[l] * -1f;
      float position = stretch.shift[at] - half;
      for (int i = l; i < 2 * half * LANES; i += LANES) {
        out[i] = Math.max(fma(position, bend, linear) * position, floor);
        position = position + 1f;
      }
    }
  }

  @Override
  public void integrate(float[] masses, int rows, Integrals out) {
    float[] shares = out.shares;
    int end = (Integrals.PAD + rows) * LANES;
    Arrays.fill(shares, end, end + Integrals.PAD * LANES, 0);
    for (int l = 0; l < LANES; l++) {
      float total = 0;
      float first = 0;
      for (int i = (rows - 1) * LANES + l; i >= 0; i -= LANES) {
        first = first + total;
        total = total + masses[i];
      }
      float perTotal = 1f / total;
      float gap = first * perTotal;
      out.mean[l] = gap;
      float variance = 0;
      for (int i = l; i < rows * LANES; i += LANES) {
        float share = fma(masses[i], perTotal, FLUSH) - FLUSH;
        shares[Integrals.PAD * LANES + i] = share;
        variance = fma(gap * gap, share, variance);
        gap = gap - 1f;
      }
      out.variance[l] = variance;
      float sum = 0;
      for (int i = (Integrals.PAD - 1) * LANES + l; i < end + LANES; i += LANES) {
        float near = shares[i + LANES] - shares[i - LANES];
        float far = shares[i + 2 * LANES] - shares[i - 2 * LANES];
        out.below[i] =
            fma(far, Integrals.FAR, fma(near, Integrals.NEAR, fma(shares[i], 0.5f, sum)));
        sum = sum + shares[i];
      }
    }
  }

  @Override
  public void pick(float[] weights, int rows, float[] uniforms, int uniformRow, float[] chosen) {
    for (int l = 0; l < LANES; l++) {
      float total = weights[l];
      for (int i = LANES + l; i < rows * LANES; i += LANES) {
        total = total + weights[i];
        weights[i] = total;
      }
      float threshold = total * uniforms[uniformRow * LANES + l];
      float count = uniforms[l] * 0f;
      for (int i = l; i < (rows - 1) * LANES; i += LANES) {
        int below = bits(weights[i] - threshold) >> 31;
        count = count + fromBits(below & ONE_BITS);
      }
      chosen[l] = count;
    }
  }

  @Override
  public void measureCentre(
      MeasureTerms measures, Stretch stretch, float[] centre, float[] halfTerms, int termsRow) {
    for (int l = 0; l < LANES; l++) {
      float halfSigma = stretch.halfSigma[l];
      float tau1 = measures.tau1[l];
      float tau2 = measures.tau2[l];
      for (int i = l; i < stretch.rows * LANES; i += LANES) {
        float halfRise =
            fma(centre[stretch.firstRow * LANES + i], halfSigma, halfTerms[termsRow * LANES + i]);
        float gap = fma(halfRise, -2f, measures.gap[i]);
        measures.gap[i] = gap;
        float residual = gap - fma(stretch.shock[i], tau1, measures.centreLog[i] * tau2);
        measures.centreResidual[i] = residual;
        measures.centreCost[i] = residual * measures.weight[i] * residual * 0.5f;
      }
    }
  }

  @Override
  public void measureSlopes(MeasureTerms measures, Stretch stretch) {
    for (int l = 0; l < LANES; l++) {
      float halfTau1 = measures.tau1[l] * 0.5f;
      float tau2 = measures.tau2[l];
      for (int i = l; i < stretch.rows * LANES; i += LANES) {
        float shock = stretch.shock[i];
        float square = atMost(shock * shock, HUGE_BITS);
        float gain = 1f - fma(square / (square + 1f), tau2, shock * halfTau1);
        float weighted = gain * measures.weight[i];
        stretch.score[i] = fma(weighted, measures.centreResidual[i], stretch.score[i]);
        stretch.curvature[i] = fma(weighted, gain, stretch.curvature[i]);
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
    for (int l = 0; l < LANES; l++) {
      int at = row * LANES + l;
      float tau1 = measures.tau1[l];
      float tau2 = measures.tau2[l];
      float fall = stretch.halfSigma[l] * stretch.spacing[at] * -2f;
      float gap = measures.gap[at];
      float halfWeight = measures.weight[at] * 0.5f;
      float centreCost = measures.centreCost[at];
      float position = stretch.shift[at] - (float) half;
      for (int r = 0; r < 2 * half; r++) {
        int i = r * LANES + l;
        float residual = fma(position, fall, gap) - fma(shocks[i], tau1, logs[i] * tau2);
        costs[i] = fma(residual * halfWeight, residual, costs[i] - centreCost);
        position = position + 1f;
      }
    }
  }
}
