package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.volens.internal.simd.Curves;
import org.volens.internal.simd.Stretch;

/**
 * Each lane's Student t density, with a raised peak, at {@link #PHASES} points per spacing. A step
 * then costs two multiply-adds for each pair of states, in place of a power. The entries are
 * sharpened by just what linear interpolation blurs, which leaves a mean error of fourth order.
 */
final class JumpTable {
  /** As high as floats allow, which leaves the most room for the tails. */
  static final float LOG_PEAK = 64;

  // Times the least mass, the floor of the densities is still a normal float.
  private static final float LARGEST_COST = 40;

  private static final int PHASE_BITS = 4;
  private static final int PHASES = 1 << PHASE_BITS;

  private final Frame frame;
  private final float[][] tables = new float[LANES][0];
  private final float[] peakCost = new float[LANES];

  private int reach;
  private int rowLength;

  JumpTable(Frame frame) {
    this.frame = frame;
    Arrays.fill(peakCost, -LOG_PEAK);
  }

  /** Replaces each squared distance over nu - 2 by the density there. */
  private void toDensities(float[] misfits, int rows, float[] misfitCost) {
    frame.kernels.log(misfits, rows, 1);
    frame.kernels.affine(misfits, 0, misfitCost, peakCost, misfits, rows);
    frame.kernels.expNegated(misfits, rows, LARGEST_COST);
  }

  /** Tabulates distances of up to {@code reach} spacings either way. */
  void fill(int reach, float[] misfitScale, float[] misfitCost) {

    this.reach = reach;
    rowLength = 2 * reach + Curves.BLOCK;
    int points = (reach + Curves.BLOCK) * PHASES + 2;
    float[] densities = new float[points * LANES];
    float[] step = new float[LANES];
    Arrays.fill(step, 1f / PHASES);
    frame.kernels.squares(Stretch.ZEROS, 1, 0, step, misfitScale, densities, points);
    toDensities(densities, points, misfitCost);
    for (int l = 0; l < LANES; l++) {
      tables[l] = new float[(PHASES + 1) * rowLength];
      for (int phase = 0; phase <= PHASES; phase++) {
        for (int k = 0; k < rowLength; k++) {
          int point = Math.abs((k - reach) * PHASES + phase);
          float here = densities[point * LANES + l];
          float beside =
              densities[Math.abs(point - 1) * LANES + l] + densities[(point + 1) * LANES + l];
          tables[l][phase * rowLength + k] = Math.max(here / 2, here - (beside - 2 * here) / 12);
        }
      }
    }
  }

  /**
   * Lays out one lane's sources as copies of its curve. The first source's peak lies {@code
   * distance} below the first target, and each next one lies phi higher.
   */
  void layOut(
      Curves curves,
      int lane,
      float[] masses,
      int firstRow,
      float distance,
      float phi,
      int targets) {
    float farthest = Math.max(Math.abs(distance), Math.abs(distance - phi * curves.count));
    curves.count =
        farthest < reach && distance + Math.max(0, -phi * curves.count) + targets < reach
            ? curves.count
            : 0;
    curves.table = tables[lane];
    curves.rowLength = rowLength;
    // Fixed point, with the table's point above bit 32, spares a conversion for each source.
    long place = (long) ((distance + (double) reach) * PHASES * 0x1p32);
    long stride = (long) (phi * (double) PHASES * 0x1p32);
    for (int i = 0; i < curves.count; i++, place -= stride) {
      int point = (int) (place >> 32);
      float mass = masses[(firstRow + i) * LANES + lane];
      curves.start[i] = (point & (PHASES - 1)) * rowLength + (point >>> PHASE_BITS);
      curves.secondWeight[i] = mass * (((int) place >>> 8) * 0x1p-24f);
      curves.firstWeight[i] = mass - curves.secondWeight[i];
    }
  }
}
