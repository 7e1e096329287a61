package org.volens.internal.simd;

import static org.volens.internal.simd.FloatMath.HUGE_BITS;
import static org.volens.internal.simd.Kernels.LANES;
import static org.volens.internal.simd.ScalarMath.atMost;
import static org.volens.internal.simd.ScalarMath.bits;
import static org.volens.internal.simd.ScalarMath.fma;
import static org.volens.internal.simd.ScalarMath.fromBits;

/** {@link VectorEnsembleKernels} in plain Java, with the same bits. */
final class ScalarEnsembleKernels implements EnsembleKernels {
  @Override
  public void squares(
      float[] x, int lanesAt, int width, float a, int rowsAt, int rows, float b, float[] out) {
    for (int j = 0; j < width; j += LANES) {
      for (int k = 0; k < rows; k++) {
        float shift = b * x[rowsAt + k];
        for (int i = 0; i < LANES; i++) {
          float step = x[lanesAt + j + i] * a + shift;
          out[j * rows + k * LANES + i] = atMost(step * step, HUGE_BITS);
        }
      }
    }
  }

  @Override
  public void exponents(EnsembleStates step, boolean folded, float[] out) {
    for (int l = 0; l < step.count; l++) {
      for (int j = 0; j < step.width; j++) {
        float z = fma(step.states[step.at + j], step.sigmas[step.first + l], step.offset);
        out[l * step.width + j] = folded ? Math.abs(z) : Math.max(z, LEAST_EXPONENT);
      }
    }
  }

  @Override
  public void costs(
      EnsembleStates step, float slope, float kink, float weight, float[] misfits, float[] least) {
    for (int l = 0; l < step.count; l++) {
      int row = l * step.width;
      int leastBits = Integer.MAX_VALUE;
      for (int j = 0; j < step.width; j++) {
        float x = step.states[step.at + j];
        float quadratic = (x * x - step.topSquare) * -step.curvature;
        float z = fma(x, step.sigmas[step.first + l], step.offset);
        float cost = fma(Math.abs(z) - z, kink, fma(z, slope, quadratic));
        misfits[row + j] = Math.abs(fma(misfits[row + j], weight, cost));
        leastBits = Math.min(leastBits, bits(misfits[row + j]));
      }
      least[l] = fromBits(leastBits);
      for (int j = 0; j < step.width; j++) {
        misfits[row + j] -= least[l];
      }
    }
  }

  @Override
  public void propagate(
      float[] alpha, int at, int count, float[] table, int size, int width, float[] out) {
    for (int row = 0; row < count * width; row += width) {
      // Four sums at once hide the latency of each.
      for (int j = 0; j < width; j += 4) {
        int column = (j & -LANES) * size + (j & (LANES - 1));
        float sum0 = SEED;
        float sum1 = SEED;
        float sum2 = SEED;
        float sum3 = SEED;
        for (int k = 0; k < size; k++) {
          float mass = alpha[at + row + k];
          sum0 = fma(table[column + k * LANES], mass, sum0);
          sum1 = fma(table[column + k * LANES + 1], mass, sum1);
          sum2 = fma(table[column + k * LANES + 2], mass, sum2);
          sum3 = fma(table[column + k * LANES + 3], mass, sum3);
        }
        out[row + j] = sum0;
        out[row + j + 1] = sum1;
        out[row + j + 2] = sum2;
        out[row + j + 3] = sum3;
      }
    }
  }

  @Override
  public void weigh(
      float[] predicted,
      float[] weights,
      int count,
      int width,
      float[] alpha,
      int at,
      long[] powers) {
    for (int l = 0; l < count; l++) {
      int top = 0;
      for (int i = l * width; i < (l + 1) * width; i++) {
        top = Math.max(top, bits(predicted[i] * weights[i]));
      }
      int power = (top >> 23) - 127 - TOP_EXPONENT;
      powers[l] += power;
      float factor = fromBits((127 - power) << 23);
      for (int i = l * width; i < (l + 1) * width; i++) {
        alpha[at + i] = predicted[i] * weights[i] * factor;
      }
    }
  }
}
