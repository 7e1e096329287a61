package org.volens.internal.pass;

import static org.volens.internal.simd.Curves.PHASES;
import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.volens.internal.simd.Curves;
import org.volens.internal.simd.Stretch;

/**
 * Each lane's Student t density, with a raised peak, at {@link Curves#PHASES} points per spacing. A
 * step then costs two multiply-adds for each pair of states, in place of a power. The entries are
 * sharpened by just what linear interpolation blurs, which leaves a mean error of fourth order.
 */
final class JumpTable {
  /** As high as floats allow, which leaves the most room for the tails. */
  static final float LOG_PEAK = 64;

  // Times the least mass, the floor of the densities is still a normal float.
  private static final float LARGEST_COST = 40;

  private final Frame frame;
  private final float[] peakCost = new float[LANES];
  private final float[] pointStep = new float[LANES];
  private float[] table = {};
  private float[] densities = {};
  private float[] curve = {};

  JumpTable(Frame frame) {
    this.frame = frame;
    Arrays.fill(peakCost, -LOG_PEAK);
    Arrays.fill(pointStep, 1f / PHASES);
  }

  /** Gives the curves a table of distances of up to {@code reach} spacings either way. */
  void fill(Curves curves, int reach, float[] misfitScale, float[] misfitCost) {
    // What lies in the room to spare reaches no state.
    int rowLength = 2 * reach + Curves.BLOCK;
    int laneLength = (PHASES + 1) * rowLength;
    int points = reach * PHASES + 2;
    if (curve.length < points) {
      curve = new float[points];
      densities = new float[points * LANES];
      table = new float[laneLength * LANES];
    }
    frame.kernels.squares(Stretch.ZEROS, 1, 0, pointStep, misfitScale, densities, points);
    frame.kernels.log(densities, points, 1);
    frame.kernels.affine(densities, 0, misfitCost, peakCost, densities, points);
    frame.kernels.expNegated(densities, points, LARGEST_COST);
    for (int l = 0; l < frame.lanes; l++) {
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
