package org.volens.internal.pass;

import static org.volens.internal.simd.JumpCurves.PHASES;
import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.volens.internal.simd.JumpCurves;
import org.volens.internal.simd.Stretch;

/**
 * A table of each lane's Student t density, scaled by exp({@link #LOG_PEAK}), at {@link
 * JumpCurves#PHASES} points per spacing. Interpolating in it costs two multiply-adds for each pair
 * of states, in place of a power. The entries are corrected for the bias of linear interpolation,
 * which leaves a mean error of fourth order.
 */
final class JumpTable {
  /** As high as floats allow, which leaves the most room for the tails. */
  static final float LOG_PEAK = 64;

  // Keeps the least density times the least mass a normal float.
  private static final float LARGEST_COST = 40;

  private final LatticeBatch batch;
  private final float[] peakCost = new float[LANES];
  private final float[] pointStep = new float[LANES];
  private float[] table = {};
  private float[] densities = {};
  private float[] curve = {};

  JumpTable(LatticeBatch batch) {
    this.batch = batch;
    Arrays.fill(peakCost, -LOG_PEAK);
    Arrays.fill(pointStep, 1f / PHASES);
  }

  /** Gives the curves a table of distances of up to {@code reach} spacings either way. */
  void fill(JumpCurves curves, int reach, float[] misfitScale, float[] misfitCost) {
    // The padding at the end of each row is read, but never added to a state.
    int rowLength = 2 * reach + JumpCurves.BLOCK;
    int laneLength = (PHASES + 1) * rowLength;
    int points = reach * PHASES + 2;
    if (curve.length < points) {
      curve = new float[points];
      densities = new float[points * LANES];
      table = new float[laneLength * LANES];
    }
    batch.kernels.squares(Stretch.ZEROS, 1, 0, pointStep, misfitScale, densities, points);
    batch.kernels.log(densities, points, 1);
    batch.kernels.affine(densities, 0, misfitCost, peakCost, densities, points);
    batch.kernels.expNegated(densities, points, LARGEST_COST);
    for (int l = 0; l < batch.lanes; l++) {
      sharpen(l, points - 1);
      for (int phase = 0; phase <= PHASES; phase++) {
        fillRow(l * laneLength + phase * rowLength, 2 * reach, phase - reach * PHASES);
      }
      curves.peak[l] = l * laneLength + reach;
    }
    curves.table = table;
    curves.rowLength = rowLength;
  }

  private void sharpen(int lane, int points) {
    float before = densities[LANES + lane];
    for (int point = 0; point < points; point++) {
      float here = densities[point * LANES + lane];
      float sharp = here - (before + densities[(point + 1) * LANES + lane] - 2 * here) * (1f / 12);
      curve[point] = sharp > here / 2 ? sharp : here / 2;
      before = here;
    }
  }

  private void fillRow(int from, int length, int firstPoint) {
    for (int k = 0; k < length; k++) {
      table[from + k] = curve[Math.abs(firstPoint + k * PHASES)];
    }
  }
}
