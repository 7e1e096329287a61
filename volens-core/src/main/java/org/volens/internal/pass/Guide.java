package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.simd.Smoother;
import org.volens.internal.simd.Stretch;

/**
 * Centres each lane's windows on the mode of its own p(x | y), by Newton steps from the reference
 * path, and sizes them by the curvature there. A Newton step is a Kalman smoother on the linearised
 * model. A lane's centre depends on its own parameters alone, whatever shares its batch.
 */
final class Guide {
  private static final int MOST_STEPS = 70;

  // The farthest that a step may move h. They vary, so that overshooting steps cannot cycle.
  private static final float[] LIMITS = {2, 2, 2, 1.5f, 1, 0.7f, 0.5f};

  // A move of m in h leaves an error near m^2 / 2, which this keeps under a quarter of h's sd.
  private static final float SETTLED = 0.25f;

  private final Frame frame;
  private final Transition transition;
  private final float[] statePerH = new float[LANES];
  private final float[] stateAtZero = new float[LANES];

  private final float[] greatest = new float[Stretch.STEPS];

  Guide(Frame frame, Transition transition) {
    this.frame = frame;
    this.transition = transition;
  }

  /** Finds the centres and half-widths. */
  void place() {
    Smoother smoother = frame.smoother;
    boolean[] settled = new boolean[LANES];
    boolean allSettled = false;
    for (int step = 0; step < MOST_STEPS && !allSettled; step++) {
      for (int l = 0; l < LANES; l++) {
        smoother.limit[l] = settled[l] ? 0 : LIMITS[step % LIMITS.length] / frame.sigma[l];
      }
      newtonStep(step == 0);
      allSettled = true;
      for (int l = 0; l < LANES; l++) {
        settled[l] |= !(smoother.unrest[l] * frame.sigma[l] * frame.sigma[l] > SETTLED);
        allSettled &= settled[l];
      }
    }
    for (int first = 0; first < frame.series.steps; first += Stretch.STEPS) {
      sizeWindows(first);
    }
  }

  /**
   * Widens the placed windows to hold the filtered laws too. Returns the farthest that one of those
   * lies from its centre, in its own sds: how great a surprise the later data hold.
   */
  double coverFilter() {
    Smoother smoother = frame.smoother;
    Stretch stretch = frame.stretch;
    double surprise = 0;
    frame.coversFilter = true;
    startFilter();
    for (int first = 0; first < frame.series.steps; first += Stretch.STEPS) {
      filterStretch(first);
      for (int row = 1; row < stretch.rows; row++) {
        double reach = 0;
        for (int l = 0, i = row * LANES, at = first * LANES + i; l < LANES; l++, i++, at++) {
          double unexplained = Math.max(1e-6, 1 - smoother.gain[at] * stretch.slope[i]);
          double sd = Math.sqrt(smoother.variance[at] / unexplained);
          double mean =
              (smoother.offset[at] + smoother.gain[at] * stretch.intercept[i]) / unexplained;
          double gap = Math.abs(mean - smoother.centre[at]);
          double own =
              gap / frame.spacing[l]
                  + frame.resolution.window() * sd * Math.sqrt(smoother.perSquaredSpacing[l]);
          reach = own > reach ? own : reach;
          surprise = gap > surprise * sd ? gap / sd : surprise;
        }
        int t = first + row - 1;
        frame.half[t] = Math.max(frame.half[t], half(transition.halfWidth(t, reach)));
      }
    }
    return surprise;
  }

  /** Makes the first lane's centre the path that every later batch starts from. */
  void adoptAsReference() {
    for (int row = 1; row <= frame.series.steps; row++) {
      float h = 2 * frame.stretch.halfMu[0] + frame.sigma[0] * frame.smoother.centre[row * LANES];
      frame.series.reference[row - 1] = Float.isFinite(h) ? h : 0;
    }
    transition.adoptReference();
  }

  private void newtonStep(boolean fromReference) {
    Smoother smoother = frame.smoother;
    int steps = frame.series.steps;
    startFilter();
    for (int l = 0; l < LANES; l++) {
      smoother.unrest[l] = 0;
      statePerH[l] = 1 / frame.sigma[l];
      stateAtZero[l] = -2 * frame.stretch.halfMu[l] / frame.sigma[l];
    }
    for (int first = 0; first < steps; first += Stretch.STEPS) {
      if (fromReference) {
        int end = Math.min(steps, first + Stretch.STEPS);
        frame.kernels.spread(
            frame.series.reference, first, end, statePerH, stateAtZero, smoother.centre, first + 1);
      }
      filterStretch(first);
    }
    for (int end = steps + 1; end > 1; end -= Stretch.STEPS) {
      frame.kernels.smooth(smoother, Math.max(1, end - Stretch.STEPS), end);
    }
  }

  private void startFilter() {
    for (int l = 0; l < LANES; l++) {
      frame.smoother.predictedMean[l] = 0;
      frame.smoother.predictedVariance[l] = (float) frame.stationaryVariance(l);
    }
  }

  private void filterStretch(int first) {
    frame.linearise(first, transition);
    frame.law.slopes(frame.kernels, frame.stretch.shock, frame.stretch.shock, frame.stretch);
    if (frame.measure != null) {
      frame.measure.addSlopes();
    }
    frame.kernels.filter(frame.stretch, frame.smoother);
  }

  /** The states on each side. The first one left out lies half a spacing further, on average. */
  static int half(double halfWidth) {
    return Math.max(2, (int) (halfWidth + 0.7));
  }

  private void sizeWindows(int first) {
    int count = Math.min(Stretch.STEPS, frame.series.steps - first);
    frame.kernels.greatest(frame.smoother.variance, first + 1, count, greatest);
    for (int i = 0; i < count; i++) {
      double reach = frame.resolution.window() * Math.sqrt(greatest[i]);
      frame.half[first + i] = half(transition.halfWidth(first + i, reach));
    }
  }
}
