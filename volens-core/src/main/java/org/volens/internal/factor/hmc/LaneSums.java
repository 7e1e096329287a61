package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.Arrays;
import org.volens.internal.simd.PathKernels;

/** A sum for each lane, in double precision, of what the kernels give in single. */
final class LaneSums {
  /** Steps are summed in chunks of this many, whose sum a float still holds to about 0.001. */
  static final int CHUNK = 256;

  final double[] totals = new double[LANES];

  private final PathKernels kernels = PathKernels.best(0);
  private final float[] floats = new float[LANES];
  private final int[] powers = new int[LANES];

  void clear() {
    Arrays.fill(totals, 0);
  }

  void add(double scale, float[] values, int from) {
    for (int lane = 0; lane < LANES; lane++) {
      totals[lane] += scale * values[from + lane];
    }
  }

  /** Adds the squares of values + scale * more, over the steps of a path. */
  void addSquares(float[] values, float scale, float[] more, int steps) {
    for (int from = 1; from <= steps; from += CHUNK) {
      Arrays.fill(floats, 0);
      kernels.addSquares(values, scale, more, from, Math.min(from + CHUNK, steps + 1), floats);
      add(1, floats, 0);
    }
  }

  /** Adds scale times the sum of the logs of these rows, with one log of their product. */
  void addLogs(double scale, float[] values, int from, int to) {
    Arrays.fill(floats, 1);
    Arrays.fill(powers, 0);
    kernels.multiply(values, from, to, floats, powers);
    for (int lane = 0; lane < LANES; lane++) {
      totals[lane] += scale * (Math.log(floats[lane]) + powers[lane] * Math.log(2));
    }
  }
}
