package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;
import static org.volens.internal.simd.Kernels.TAPS;

import org.volens.internal.simd.Stretch;

/**
 * The normal step without leverage. For deviations e and e' from the centre path,
 *
 * <pre>
 *   (e' - phi e)^2 = phi (e' - e)^2 + (1 - phi) e'^2 - phi (1 - phi) e^2
 * </pre>
 *
 * so the step is a convolution, and the two squares join the costs of the states.
 */
final class ConvolutionStep extends Transition {
  private final float[] tapCost = new float[LANES];
  private final float[] endCost = new float[LANES];
  private final float[] innerCost = new float[LANES];
  private final float[] leavingCost = new float[LANES];
  private final float[] distance = new float[LANES];
  private float[] taps = {};
  private float[] reversedTaps = {};
  private int wantedTaps;
  private int tapCount;

  ConvolutionStep(Frame frame) {
    super(frame);
  }

  @Override
  void load() {
    super.load();
    double band = 0;
    for (int l = 0; l < LANES; l++) {
      double size = Math.abs(frame.dynamics[l].state.phi());
      double unit = frame.spacing[l] * (double) frame.spacing[l] / 2;
      tapCost[l] = (float) (unit * size);
      endCost[l] = (float) (unit * (1 - size));
      innerCost[l] = (float) (unit * (1 - size) * (1 - size));
      leavingCost[l] = innerCost[l] - endCost[l];
      // Even with no data, the sd of e' - e is only this root.
      band = Math.max(band, frame.resolution.band() * Math.sqrt(2 / (1 + size)) / frame.spacing[l]);
    }
    // The first step left out is nearly always most of a spacing beyond the last tap.
    wantedTaps = 2 * (int) Math.ceil(Math.min(band - 0.75, 1000)) + 1;
  }

  @Override
  int reserve(int widest) {
    // No two states are further apart than this, however fine the lattice.
    int useful = Math.min(wantedTaps, 4 * widest + 1);
    // Long series need just one more tap on each side, which is cheaper than another group.
    tapCount = useful == TAPS + 2 ? useful : (useful + TAPS - 1) / TAPS * TAPS;
    int size = (Stretch.STEPS + 1) * tapCount * LANES;
    taps = taps.length < size ? new float[size] : taps;
    reversedTaps = new float[tapCount * LANES];
    return tapCount;
  }

  @Override
  boolean mirrors() {
    return true;
  }

  @Override
  float[] quadraticCost(int t) {
    return t == 0 || t == frame.series.steps - 1 ? endCost : innerCost;
  }

  @Override
  void beginStretch() {
    Stretch stretch = frame.stretch;
    frame.kernels.squares(
        stretch.drift, stretch.rows, -((tapCount - 1) / 2), Stretch.ONES, tapCost, taps, tapCount);
    frame.kernels.expNegated(taps, stretch.rows * tapCount, Frame.NEGLIGIBLE_COST);
  }

  @Override
  float[] leavingCost() {
    return leavingCost;
  }

  @Override
  void predict(int row, float[] from, float[] to, int zeroRow) {
    int half = frame.halfAt(row);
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
    int half = frame.halfAt(row - 1);
    convolve(values, zeroRow - half - tapCount / 2, reversedTaps, 0, out, 0, 2 * half);
    frame.kernels.multiply(mass, massRow, out, 0, 2 * half);
  }

  private void convolve(
      float[] from, int first, float[] kernel, int tapRow, float[] to, int toRow, int rows) {

    int outer = tapCount % TAPS / 2;
    for (int tap = outer; tap + TAPS <= tapCount; tap += TAPS) {
      frame.kernels.convolve(
          from, first + tap, kernel, tapRow + tap, tap == outer ? 0 : 1, to, toRow, rows);
    }
    if (outer > 0) {
      frame.kernels.addOuterTaps(from, first, kernel, tapRow, tapCount, to, toRow, rows);
    }
  }

  @Override
  void stepCosts(int row, float[] place, float[] out) {
    int half = frame.halfAt(row - 1);
    for (int l = 0; l < LANES; l++) {
      distance[l] = frame.stretch.shift[(row - 1) * LANES + l] - place[l];
    }
    frame.kernels.squares(distance, 1, -half, Stretch.ONES, tapCost, out, 2 * half);
  }
}
