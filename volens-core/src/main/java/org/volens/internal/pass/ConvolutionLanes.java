package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;
import static org.volens.internal.simd.Kernels.TAPS;

import org.volens.internal.simd.Stretch;

/**
 * The normal transition without leverage. For deviations e and e' from the centre path,
 *
 * <pre>
 *   (e' - phi e)^2 = phi (e' - e)^2 + (1 - phi) e'^2 - phi (1 - phi) e^2
 * </pre>
 *
 * The first term makes the transition a convolution, whose weights are called taps. The other two
 * depend on one state each, and are added to that state's cost.
 */
final class ConvolutionLanes extends TransitionLanes {
  private final float[] tapCost = new float[LANES];
  private final float[] endCost = new float[LANES];
  private final float[] innerCost = new float[LANES];
  private final float[] leavingCost = new float[LANES];
  private final float[] distance = new float[LANES];
  private float[] taps = {};
  private float[] reversedTaps = {};
  private int wantedTaps;
  private int tapCount;

  ConvolutionLanes(LatticeBatch batch) {
    super(batch);
  }

  @Override
  void load() {
    super.load();
    double reach = 0;
    for (int l = 0; l < LANES; l++) {
      double size = Math.abs(batch.dynamics[l].state.phi());
      double unit = batch.spacing[l] * (double) batch.spacing[l] / 2;
      tapCost[l] = (float) (unit * size);
      endCost[l] = (float) (unit * (1 - size));
      innerCost[l] = (float) (unit * (1 - size) * (1 - size));
      leavingCost[l] = innerCost[l] - endCost[l];
      // Even with no data, the sd of e' - e is only sqrt(2 / (1 + |phi|)).
      reach =
          Math.max(reach, batch.resolution.reach() * Math.sqrt(2 / (1 + size)) / batch.spacing[l]);
    }
    // The nearest move left out lies about 0.75 spacings beyond the last tap.
    wantedTaps = 2 * (int) Math.ceil(Math.min(reach - 0.75, 1000)) + 1;
  }

  @Override
  int reserve(int widest) {
    // No two states are further apart than this, however fine the lattice.
    int useful = Math.min(wantedTaps, 4 * widest + 1);
    // Taps are applied in groups of TAPS. Long series need just one more on each side, which is
    // cheaper than a second group.
    tapCount = useful == TAPS + 2 ? useful : (useful + TAPS - 1) / TAPS * TAPS;
    int size = (Stretch.STEPS + 1) * tapCount * LANES;
    taps = taps.length < size ? new float[size] : taps;
    reversedTaps = new float[tapCount * LANES];
    return tapCount;
  }

  @Override
  boolean flips() {
    return true;
  }

  @Override
  float[] quadraticCost(int t) {
    return t == 0 || t == batch.series.steps - 1 ? endCost : innerCost;
  }

  @Override
  void beginStretch() {
    Stretch stretch = batch.stretch;
    batch.kernels.squares(
        stretch.shiftChange,
        stretch.rows,
        -((tapCount - 1) / 2),
        Stretch.ONES,
        tapCost,
        taps,
        tapCount);
    batch.kernels.expNegated(taps, stretch.rows * tapCount, LatticeBatch.NEGLIGIBLE_COST);
  }

  @Override
  float[] leavingCost() {
    return leavingCost;
  }

  @Override
  void predict(int row, float[] from, float[] to, int zeroRow) {
    int half = batch.halfWidthAt(row);
    convolve(
        from,
        zeroRow - half - (tapCount - 1) / 2,
        taps,
        row * tapCount,
        to,
        zeroRow - half,
        2 * half);
  }

  @Override
  void gather(int row, float[] mass, int massRow, float[] values, int zeroRow, float[] out) {
    for (int tap = 0; tap < tapCount; tap++) {
      System.arraycopy(
          taps, ((row + 1) * tapCount - 1 - tap) * LANES, reversedTaps, tap * LANES, LANES);
    }
    int half = batch.halfWidthAt(row - 1);
    convolve(values, zeroRow - half - tapCount / 2, reversedTaps, 0, out, 0, 2 * half);
    batch.kernels.multiply(mass, massRow, out, 0, 2 * half);
  }

  private void convolve(
      float[] from, int first, float[] kernel, int tapRow, float[] to, int toRow, int rows) {

    int outer = tapCount % TAPS / 2;
    for (int tap = outer; tap + TAPS <= tapCount; tap += TAPS) {
      batch.kernels.convolve(
          from, first + tap, kernel, tapRow + tap, tap == outer ? 0 : 1, to, toRow, rows);
    }
    if (outer > 0) {
      batch.kernels.addOuterTaps(from, first, kernel, tapRow, tapCount, to, toRow, rows);
    }
  }

  @Override
  void transitionCosts(int row, float[] position, float[] out) {
    int half = batch.halfWidthAt(row - 1);
    for (int l = 0; l < LANES; l++) {
      distance[l] = batch.stretch.shift[(row - 1) * LANES + l] - position[l];
    }
    batch.kernels.squares(distance, 1, -half, Stretch.ONES, tapCost, out, 2 * half);
  }
}
