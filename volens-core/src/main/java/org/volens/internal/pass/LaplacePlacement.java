package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.simd.Smoother;
import org.volens.internal.simd.Stretch;

/**
 * Places the supports by a Laplace approximation: each lane's are centred on its mode of p(x | y),
 * and sized by the curvature there. Newton's method starts from the reference path, and each
 * iteration is a Kalman smoother on the linearised model. A lane's centre depends only on its own
 * parameters.
 */
final class LaplacePlacement {
  private static final int MOST_ITERATIONS = 70;

  // The farthest that an iteration may move h. The limits vary, so that overshooting cannot cycle.
  private static final float[] LIMITS = {2, 2, 2, 1.5f, 1, 0.7f, 0.5f};

  // Bounds m^4 / var(h) for a move m in h, so the error left, near m^2 / 2, is under sd / 4.
  private static final float TOLERANCE = 0.25f;

  private final LatticeBatch batch;
  private final TransitionLanes transition;
  private final float[] statePerH = new float[LANES];
  private final float[] stateAtZero = new float[LANES];
  private final float[] widestVariance = new float[Stretch.STEPS];

  LaplacePlacement(LatticeBatch batch, TransitionLanes transition) {
    this.batch = batch;
    this.transition = transition;
  }

  /** Finds the centres and half-widths. */
  void place() {
    Smoother smoother = batch.smoother;
    boolean[] converged = new boolean[LANES];
    boolean allConverged = false;
    for (int iteration = 0; iteration < MOST_ITERATIONS && !allConverged; iteration++) {
      for (int l = 0; l < LANES; l++) {
        smoother.limit[l] = converged[l] ? 0 : LIMITS[iteration % LIMITS.length] / batch.sigma[l];
      }
      newtonIteration(iteration == 0);
      allConverged = true;
      for (int l = 0; l < LANES; l++) {
        converged[l] |= !(smoother.newtonError[l] * batch.sigma[l] * batch.sigma[l] > TOLERANCE);
        allConverged &= converged[l];
      }
    }
    for (int first = 0; first < batch.series.steps; first += Stretch.STEPS) {
      sizeSupports(first);
    }
  }

  /**
   * Widens the supports to hold the filtered laws too. Returns the greatest distance of a filtered
   * mean from the centre path, in filtered sds.
   */
  double coverFilter() {
    Smoother smoother = batch.smoother;
    Stretch stretch = batch.stretch;
    double farthest = 0;
    batch.coversFilter = true;
    startFilter();
    for (int first = 0; first < batch.series.steps; first += Stretch.STEPS) {
      filterStretch(first);
      for (int row = 1; row < stretch.rows; row++) {
        double extent = 0;
        for (int l = 0, i = row * LANES, at = first * LANES + i; l < LANES; l++, i++, at++) {
          // The smoother holds each state's law given the next. This undoes that conditioning.
          double unexplained = Math.max(1e-6, 1 - smoother.gain[at] * stretch.slope[i]);
          double sd = Math.sqrt(smoother.variance[at] / unexplained);
          double mean =
              (smoother.offset[at] + smoother.gain[at] * stretch.intercept[i]) / unexplained;
          double gap = Math.abs(mean - smoother.centre[at]);
          double own =
              gap / batch.spacing[l]
                  + batch.resolution.support() * sd * Math.sqrt(smoother.perSquaredSpacing[l]);
          extent = own > extent ? own : extent;
          farthest = gap > farthest * sd ? gap / sd : farthest;
        }
        int t = first + row - 1;
        batch.halfWidths[t] =
            Math.max(batch.halfWidths[t], statesEachSide(transition.halfWidth(t, extent)));
      }
    }
    return farthest;
  }

  /** Makes the first lane's centre the path that every later batch starts from. */
  void adoptAsReference() {
    for (int row = 1; row <= batch.series.steps; row++) {
      float h = 2 * batch.stretch.halfMu[0] + batch.sigma[0] * batch.smoother.centre[row * LANES];
      batch.series.reference[row - 1] = Float.isFinite(h) ? h : 0;
    }
    transition.adoptReference();
  }

  private void newtonIteration(boolean fromReference) {
    Smoother smoother = batch.smoother;
    int steps = batch.series.steps;
    startFilter();
    for (int l = 0; l < LANES; l++) {
      smoother.newtonError[l] = 0;
      statePerH[l] = 1 / batch.sigma[l];
      stateAtZero[l] = -2 * batch.stretch.halfMu[l] / batch.sigma[l];
    }
    for (int first = 0; first < steps; first += Stretch.STEPS) {
      if (fromReference) {
        int end = Math.min(steps, first + Stretch.STEPS);
        batch.kernels.broadcastRows(
            batch.series.reference, first, end, statePerH, stateAtZero, smoother.centre, first + 1);
      }
      filterStretch(first);
    }
    for (int end = steps + 1; end > 1; end -= Stretch.STEPS) {
      batch.kernels.smooth(smoother, Math.max(1, end - Stretch.STEPS), end);
    }
  }

  private void startFilter() {
    for (int l = 0; l < LANES; l++) {
      batch.smoother.predictedMean[l] = 0;
      batch.smoother.predictedVariance[l] = (float) batch.stationaryVariance(l);
    }
  }

  private void filterStretch(int first) {
    batch.linearise(first, transition);
    batch.law.slopes(batch.kernels, batch.stretch.shock, batch.stretch.shock, batch.stretch);
    if (batch.measure != null) {
      batch.measure.addSlopes();
    }
    batch.kernels.filter(batch.stretch, batch.smoother);
  }

  /**
   * The number of states on each side that covers this many spacings. It rounds down a little, as
   * the first state left out lies half a spacing further on average.
   */
  static int statesEachSide(double halfWidth) {
    return Math.max(2, (int) (halfWidth + 0.7));
  }

  private void sizeSupports(int first) {
    int count = Math.min(Stretch.STEPS, batch.series.steps - first);
    batch.kernels.greatest(batch.smoother.variance, first + 1, count, widestVariance);
    for (int i = 0; i < count; i++) {
      double extent = batch.resolution.support() * Math.sqrt(widestVariance[i]);
      batch.halfWidths[first + i] = statesEachSide(transition.halfWidth(first + i, extent));
    }
  }
}
