package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Simd;
import org.volens.internal.simd.Stretch;

/**
 * A batch's returns, less each lane's mean and divided by the sd that its variance terms give. If
 * all lanes agree only one copy is kept, as memory speed limits a long series.
 */
final class LaneReturns {
  /** A return is at least 1e-18 in size, and stays a normal float after this cost. */
  private static final float LARGEST_COST = 40;

  private final ScaledSeries series;
  private final boolean shared;
  // Step t is row t + 1.
  private final float[] own;

  /** Half the centred variance terms, in the same rows. Only a measure needs them kept. */
  final float[] halfTerms;

  private final float[] factors = Stretch.newRows();

  LaneReturns(ScaledSeries series) {
    this.series = series;
    shared = !series.hasMean() && series.variance.isEmpty();
    own = new float[shared ? 0 : (series.steps + 1) * LANES];
    halfTerms =
        new float[series.variance.isEmpty() || series.data.measure().isEmpty() ? 0 : own.length];
  }

  long floats() {
    return (long) own.length + halfTerms.length;
  }

  void load(double[][] thetas, Kernels kernels) {
    if (series.hasMean()) {
      for (int t = 0; t < series.steps; t++) {
        for (int l = 0; l < LANES; l++) {
          own[(t + 1) * LANES + l] = series.residual(t, thetas[l]);
        }
      }
    } else if (!shared) {
      kernels.broadcastRows(
          series.sharedReturns, 0, series.steps + 1, Stretch.ONES, Stretch.ZEROS, own, 0);
    }
    if (!series.variance.isEmpty()) {
      divideByVarianceTerms(thetas);
    }
  }

  private void divideByVarianceTerms(double[][] thetas) {
    float[][] halves = new float[series.variance.size()][LANES];
    for (int k = 0; k < halves.length; k++) {
      for (int l = 0; l < LANES; l++) {
        halves[k][l] = (float) (thetas[l][series.variance.first() + k] / 2);
      }
    }
    for (int first = 0; first < series.steps; first += Stretch.STEPS) {
      Kernels kernels = Simd.kernels(first / Stretch.STEPS);
      int rows = Math.min(Stretch.STEPS, series.steps - first);
      Arrays.fill(factors, 0);
      for (int k = 0; k < halves.length; k++) {
        kernels.addBroadcast(series.varianceColumns[k], first, first + rows, halves[k], factors);
      }
      if (halfTerms.length > 0) {
        System.arraycopy(factors, 0, halfTerms, (first + 1) * LANES, rows * LANES);
      }
      kernels.expNegated(factors, rows, LARGEST_COST);
      kernels.multiply(factors, 0, own, first + 1, rows);
    }
  }

  float inFirstLane(int t) {
    return at(t, 0);
  }

  float at(int t, int lane) {
    return shared ? series.sharedReturns[t + 1] : own[(t + 1) * LANES + lane];
  }

  void copyTo(Stretch stretch, Kernels kernels) {
    int first = stretch.firstRow;
    if (shared) {
      int end = first + stretch.rows;
      kernels.broadcastRows(
          series.sharedReturns, first, end, Stretch.ONES, Stretch.ZEROS, stretch.returns, 0);
    } else {
      System.arraycopy(own, first * LANES, stretch.returns, 0, stretch.rows * LANES);
    }
  }
}
