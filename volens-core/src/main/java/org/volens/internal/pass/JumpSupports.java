package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.part.Jumps;

/**
 * The supports when the state can jump: the Laplace approximation's, widened for the innovation's
 * tail and for {@link Excursions}. The work grows with the square of the width, so each lane uses
 * only the part of the batch's support that it needs, trimmed to an {@link Envelope} if there is
 * one.
 */
final class JumpSupports {
  // Trimming always keeps this many sds of the Laplace approximation.
  private static final double BULK = 3;

  private final LatticeBatch batch;

  /** Rows, one for each step: each lane's half-width. */
  private final int[] halfWidths;

  // In spacings: a value for each lane, and last their maximum.
  private final double[] tailExtent = new double[LANES + 1];
  private final double[] unitOfH = new double[LANES + 1];

  JumpSupports(LatticeBatch batch) {
    this.batch = batch;
    halfWidths = new int[batch.series.steps * LANES];
  }

  void load() {
    double support = batch.resolution.support();
    tailExtent[LANES] = 0;
    unitOfH[LANES] = 0;
    for (int l = 0; l < LANES; l++) {
      double nu = ((Jumps.Heavy) batch.dynamics[l].innovation).law().nu();
      // The jump that is as rare as a normal at the support's edge, capped where the data would
      // rule it out.
      double rare = Math.sqrt((nu - 2) * Math.expm1(support * support / nu));
      tailExtent[l] = Math.min(rare, 0.4 * support / batch.sigma[l]) / batch.spacing[l];
      unitOfH[l] = 1 / (batch.sigma[l] * batch.spacing[l]);
      tailExtent[LANES] = Math.max(tailExtent[LANES], tailExtent[l]);
      unitOfH[LANES] = Math.max(unitOfH[LANES], unitOfH[l]);
    }
  }

  /** As {@link TransitionLanes#halfWidth}, for the whole batch. */
  double halfWidth(int t, double extent) {
    return halfWidth(t, extent * extent, LANES);
  }

  private double halfWidth(int t, double squaredExtent, int lane) {
    double support = batch.resolution.support();
    double ordinary = Math.sqrt(squaredExtent + tailExtent[lane] * tailExtent[lane]);
    double excursion = batch.series.excursionAt(t) * unitOfH[lane];
    return (ordinary < 20 * support ? ordinary : 20 * support)
        + (excursion < 50 * support ? excursion : 50 * support);
  }

  /** Gives each lane its own supports, and narrows the batch's to the widest of them. */
  void fit() {
    Envelope envelope = batch.resolution.envelope();
    double squaredSupport = batch.resolution.support() * batch.resolution.support();
    for (int t = 0; t < batch.series.steps; t++) {
      int widest = 0;
      for (int l = 0, at = (t + 1) * LANES; l < LANES; l++, at++) {
        int half =
            LaplacePlacement.statesEachSide(
                halfWidth(t, squaredSupport * batch.smoother.variance[at], l));
        half = Math.min(batch.halfWidths[t], envelope == null ? half : trim(envelope, t, l, half));
        halfWidths[t * LANES + l] = half;
        widest = Math.max(widest, half);
      }
      batch.halfWidths[t] = widest;
    }
  }

  /**
   * Cuts a support to the envelope, but keeps the bulk of the lane's own posterior, which the
   * envelope's draws may have missed. Moves the centre to the middle of what is left, and returns
   * the new half-width.
   */
  private int trim(Envelope envelope, int t, int lane, int half) {
    int at = (t + 1) * LANES + lane;
    double centre = 2 * batch.stretch.halfMu[lane] + batch.sigma[lane] * batch.smoother.centre[at];
    double bulk = BULK * Math.sqrt(batch.smoother.variance[at]);
    int below = extent((centre - envelope.low[t]) * unitOfH[lane], bulk, half);
    int above = extent((envelope.high[t] - centre) * unitOfH[lane], bulk, half);
    int move = (above - below) / 2;
    batch.smoother.centre[at] += move * batch.spacing[lane];
    return (above + below) / 2;
  }

  private static int extent(double surveyed, double bulk, int most) {
    return Math.min(most, LaplacePlacement.statesEachSide(surveyed > bulk ? surveyed : bulk));
  }

  /** How many states at each end of this row's support the lane does not use. */
  int unusedAtEachEnd(int row, int lane) {
    int t = batch.stretch.firstRow + row - 1;
    return batch.coversFilter ? 0 : batch.halfWidths[t] - halfWidths[t * LANES + lane];
  }
}
