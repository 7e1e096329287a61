package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.part.Jumps;

/**
 * How far the windows reach when the state can jump: beyond the normal smoother's, by the step's
 * tail and by likely {@link Excursions}. The work goes with the square of that, so each lane uses
 * only its own part of the batch's window, and no more than a measured {@link Envelope} asks for.
 */
final class JumpWindows {
  // In sds of the normal smoother: what trimming always leaves.
  private static final double BULK = 3;

  private final Frame frame;

  /** Rows, one for each step: each lane's half-width. */
  private final int[] halves;

  // Lanes, and then the greatest of them. Both are in spacings.
  private final double[] tailReach = new double[LANES + 1];
  private final double[] unitOfH = new double[LANES + 1];

  JumpWindows(Frame frame) {
    this.frame = frame;
    halves = new int[frame.series.steps * LANES];
  }

  void load() {
    double window = frame.resolution.window();
    tailReach[LANES] = 0;
    unitOfH[LANES] = 0;
    for (int l = 0; l < LANES; l++) {
      double nu = ((Jumps.Heavy) frame.dynamics[l].step).law().nu();
      // As rare as a normal innovation at the window's edge, unless the data rule it out first.
      double rare = Math.sqrt((nu - 2) * Math.expm1(window * window / nu));
      tailReach[l] = Math.min(rare, 0.4 * window / frame.sigma[l]) / frame.spacing[l];
      unitOfH[l] = 1 / (frame.sigma[l] * frame.spacing[l]);
      tailReach[LANES] = Math.max(tailReach[LANES], tailReach[l]);
      unitOfH[LANES] = Math.max(unitOfH[LANES], unitOfH[l]);
    }
  }

  /** As {@link Transition#halfWidth}, for the whole batch. */
  double halfWidth(int t, double reach) {
    return halfWidth(t, reach * reach, LANES);
  }

  private double halfWidth(int t, double squaredReach, int lane) {
    double window = frame.resolution.window();
    double ordinary = Math.sqrt(squaredReach + tailReach[lane] * tailReach[lane]);
    double excursion = frame.series.excursionAt(t) * unitOfH[lane];
    return (ordinary < 20 * window ? ordinary : 20 * window)
        + (excursion < 50 * window ? excursion : 50 * window);
  }

  /** Gives each lane its own windows, and narrows the batch's to the widest of them. */
  void fit() {
    Envelope envelope = frame.resolution.envelope();
    double squaredWindow = frame.resolution.window() * frame.resolution.window();
    for (int t = 0; t < frame.series.steps; t++) {
      int widest = 0;
      for (int l = 0, at = (t + 1) * LANES; l < LANES; l++, at++) {
        int half = Guide.half(halfWidth(t, squaredWindow * frame.smoother.variance[at], l));
        half = Math.min(frame.half[t], envelope == null ? half : trim(envelope, t, l, half));
        halves[t * LANES + l] = half;
        widest = Math.max(widest, half);
      }
      frame.half[t] = widest;
    }
  }

  /**
   * Cuts a window to the envelope, but keeps the bulk of the lane's own posterior, which the
   * surveyed draws need not share. Centres it on what is left, and returns the new half-width.
   */
  private int trim(Envelope envelope, int t, int lane, int half) {
    int at = (t + 1) * LANES + lane;
    double centre = 2 * frame.stretch.halfMu[lane] + frame.sigma[lane] * frame.smoother.centre[at];
    double bulk = BULK * Math.sqrt(frame.smoother.variance[at]);
    int below = reach((centre - envelope.low[t]) * unitOfH[lane], bulk, half);
    int above = reach((envelope.high[t] - centre) * unitOfH[lane], bulk, half);
    int move = (above - below) / 2;
    frame.smoother.centre[at] += move * frame.spacing[lane];
    return (above + below) / 2;
  }

  private static int reach(double surveyed, double bulk, int most) {
    return Math.min(most, Guide.half(surveyed > bulk ? surveyed : bulk));
  }

  /** The states at each end of a row of the stretch that a lane does without. */
  int slack(int row, int lane) {
    int t = frame.stretch.firstRow + row - 1;
    return frame.coversFilter ? 0 : frame.half[t] - halves[t * LANES + lane];
  }
}
