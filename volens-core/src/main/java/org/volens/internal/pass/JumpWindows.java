package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.part.Jumps;

/**
 * How far the windows reach when the state can jump: beyond the normal smoother's, by the step's
 * tail and by likely {@link Excursions}. The work goes with the square of that, so each lane uses
 * only its own part of the batch's window.
 */
final class JumpWindows {
  private final Frame frame;

  // Lanes, and then the greatest of them. Both are in spacings.
  private final double[] tailReach = new double[LANES + 1];
  private final double[] unitOfH = new double[LANES + 1];

  JumpWindows(Frame frame) {
    this.frame = frame;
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

  /** Writes, for each row of the stretch, the states at each end that a lane does without. */
  void findSlack(int[] slack) {
    double squaredWindow = frame.resolution.window() * frame.resolution.window();
    for (int row = frame.stretch.firstRow == 0 ? 1 : 0; row < frame.stretch.rows; row++) {
      int t = frame.stretch.firstRow + row - 1;
      for (int l = 0; l < LANES; l++) {
        double squaredReach = squaredWindow * frame.smoother.variance[(t + 1) * LANES + l];
        int unused = frame.half[t] - Guide.half(halfWidth(t, squaredReach, l));
        slack[row * LANES + l] = frame.coversFilter ? 0 : Math.max(0, unused);
      }
    }
  }
}
