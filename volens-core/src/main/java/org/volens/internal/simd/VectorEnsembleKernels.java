package org.volens.internal.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static org.volens.internal.simd.FloatMath.HUGE_BITS;
import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** The ensemble's loops on the Vector API. {@link ScalarEnsembleKernels} mirrors them. */
final class VectorEnsembleKernels implements EnsembleKernels {
  private static final VectorSpecies<Float> S =
      FloatVector.SPECIES_PREFERRED.length() > LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final int WIDTH = S.length();

  // Loaded, not broadcast: a constant as a loop's start value goes to the heap.
  private final float[] seeds = new float[LANES];

  VectorEnsembleKernels() {
    Arrays.fill(seeds, SEED);
  }

  @Override
  public void squares(
      float[] x, int lanesAt, int width, float a, int rowsAt, int rows, float b, float[] out) {
    for (int j = 0; j < width; j += WIDTH) {
      FloatVector lanes = fromArray(S, x, lanesAt + j).mul(a);
      int column = column(j, rows);
      for (int k = 0; k < rows; k++) {
        FloatVector step = lanes.add(b * x[rowsAt + k]);
        step.mul(step)
            .reinterpretAsInts()
            .min(HUGE_BITS)
            .reinterpretAsFloats()
            .intoArray(out, column + k * LANES);
      }
    }
  }

  @Override
  public void exponents(EnsembleStates step, boolean folded, float[] out) {
    int width = step.width;
    int mask = folded ? Integer.MAX_VALUE : -1;
    for (int j = 0; j < width; j += WIDTH) {
      FloatVector x = fromArray(S, step.states, step.at + j);
      for (int l = 0; l < step.count; l++) {
        FloatVector z = x.fma(step.sigmas[step.first + l], step.offset);
        z.reinterpretAsInts()
            .and(mask)
            .reinterpretAsFloats()
            .max(LEAST_EXPONENT)
            .intoArray(out, l * width + j);
      }
    }
  }

  @Override
  public void costs(
      EnsembleStates step, float slope, float kink, float weight, float[] misfits, float[] least) {
    int width = step.width;
    for (int j = 0; j < width; j += WIDTH) {
      FloatVector x = fromArray(S, step.states, step.at + j);
      FloatVector quadratic = x.mul(x).sub(step.topSquare).mul(-step.curvature);
      for (int l = 0; l < step.count; l++) {
        FloatVector z = x.fma(step.sigmas[step.first + l], step.offset);
        FloatVector cost =
            z.abs().sub(z).fma(broadcast(S, kink), z.fma(broadcast(S, slope), quadratic));
        fromArray(S, misfits, l * width + j)
            .fma(broadcast(S, weight), cost)
            .abs()
            .intoArray(misfits, l * width + j);
      }
    }
    for (int l = 0; l < step.count; l++) {
      least[l] = subtractLeast(misfits, l * width, width);
    }
  }

  private static float subtractLeast(float[] costs, int at, int width) {
    IntVector bits = fromArray(S, costs, at).reinterpretAsInts();
    for (int j = WIDTH; j < width; j += WIDTH) {
      bits = bits.min(fromArray(S, costs, at + j).reinterpretAsInts());
    }
    float least = Float.intBitsToFloat(bits.reduceLanes(MIN));
    for (int j = 0; j < width; j += WIDTH) {
      fromArray(S, costs, at + j).sub(least).intoArray(costs, at + j);
    }
    return least;
  }

  @Override
  public void propagate(
      float[] alpha, int at, int count, float[] table, int size, int width, float[] out) {
    int l = 0;
    for (; l + 5 <= count; l += 5) {
      for (int j = 0; j < width; j += 2 * WIDTH) {
        fiveRows(alpha, at + l * width, table, size, width, j, out, l * width);
      }
    }
    for (; l < count; l++) {
      for (int j = 0; j < width; j += 4 * WIDTH) {
        oneRow(alpha, at + l * width, table, size, width, j, out, l * width);
      }
    }
  }

  /** Five rows by two vectors: ten sums keep the multipliers busy, and fit in AVX2's registers. */
  private void fiveRows(
      float[] alpha, int at, float[] table, int size, int width, int j, float[] out, int outAt) {
    int next = Math.min(j + WIDTH, width - WIDTH);
    int leftColumn = column(j, size);
    int rightColumn = column(next, size);
    FloatVector left0 = fromArray(S, seeds, 0);
    FloatVector right0 = left0;
    FloatVector left1 = left0;
    FloatVector right1 = left0;
    FloatVector left2 = left0;
    FloatVector right2 = left0;
    FloatVector left3 = left0;
    FloatVector right3 = left0;
    FloatVector left4 = left0;
    FloatVector right4 = left0;
    for (int k = 0; k < size; k++) {
      FloatVector left = fromArray(S, table, leftColumn + k * LANES);
      FloatVector right = fromArray(S, table, rightColumn + k * LANES);
      FloatVector mass = broadcast(S, alpha[at + k]);
      left0 = left.fma(mass, left0);
      right0 = right.fma(mass, right0);
      mass = broadcast(S, alpha[at + width + k]);
      left1 = left.fma(mass, left1);
      right1 = right.fma(mass, right1);
      mass = broadcast(S, alpha[at + 2 * width + k]);
      left2 = left.fma(mass, left2);
      right2 = right.fma(mass, right2);
      mass = broadcast(S, alpha[at + 3 * width + k]);
      left3 = left.fma(mass, left3);
      right3 = right.fma(mass, right3);
      mass = broadcast(S, alpha[at + 4 * width + k]);
      left4 = left.fma(mass, left4);
      right4 = right.fma(mass, right4);
    }
    left0.intoArray(out, outAt + j);
    right0.intoArray(out, outAt + next);
    left1.intoArray(out, outAt + width + j);
    right1.intoArray(out, outAt + width + next);
    left2.intoArray(out, outAt + 2 * width + j);
    right2.intoArray(out, outAt + 2 * width + next);
    left3.intoArray(out, outAt + 3 * width + j);
    right3.intoArray(out, outAt + 3 * width + next);
    left4.intoArray(out, outAt + 4 * width + j);
    right4.intoArray(out, outAt + 4 * width + next);
  }

  /** One row by four vectors. Past the last state, the last vector is simply repeated. */
  private void oneRow(
      float[] alpha, int at, float[] table, int size, int width, int j0, float[] out, int outAt) {
    int j1 = Math.min(j0 + WIDTH, width - WIDTH);
    int j2 = Math.min(j1 + WIDTH, width - WIDTH);
    int j3 = Math.min(j2 + WIDTH, width - WIDTH);
    int column0 = column(j0, size);
    int column1 = column(j1, size);
    int column2 = column(j2, size);
    int column3 = column(j3, size);
    FloatVector sum0 = fromArray(S, seeds, 0);
    FloatVector sum1 = sum0;
    FloatVector sum2 = sum0;
    FloatVector sum3 = sum0;
    for (int k = 0; k < size; k++) {
      FloatVector mass = broadcast(S, alpha[at + k]);
      sum0 = fromArray(S, table, column0 + k * LANES).fma(mass, sum0);
      sum1 = fromArray(S, table, column1 + k * LANES).fma(mass, sum1);
      sum2 = fromArray(S, table, column2 + k * LANES).fma(mass, sum2);
      sum3 = fromArray(S, table, column3 + k * LANES).fma(mass, sum3);
    }
    sum0.intoArray(out, outAt + j0);
    sum1.intoArray(out, outAt + j1);
    sum2.intoArray(out, outAt + j2);
    sum3.intoArray(out, outAt + j3);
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
      int row = l * width;
      IntVector top =
          fromArray(S, predicted, row).mul(fromArray(S, weights, row)).reinterpretAsInts();
      for (int i = row + WIDTH; i < row + width; i += WIDTH) {
        top = top.max(fromArray(S, predicted, i).mul(fromArray(S, weights, i)).reinterpretAsInts());
      }
      int power = (top.reduceLanes(MAX) >> 23) - 127 - TOP_EXPONENT;
      powers[l] += power;
      float factor = Float.intBitsToFloat((127 - power) << 23);
      for (int i = row; i < row + width; i += WIDTH) {
        fromArray(S, predicted, i)
            .mul(fromArray(S, weights, i))
            .mul(factor)
            .intoArray(alpha, at + i);
      }
    }
  }

  private static int column(int j, int rows) {
    return (j & -LANES) * rows + (j & (LANES - 1));
  }
}
