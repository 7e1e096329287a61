package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Stretch;

/**
 * Reports the law of each state given the data up to it. The forward masses already include the
 * next transition's tilt (see {@link LatticeBatch}), which depends on later data, so it is taken
 * out again.
 */
final class Filtering implements Forward.Watcher {
  private final LatticeBatch batch;
  private final TransitionLanes transition;
  private final LaneMarginals marginals;
  private final float[] costs;
  private final float[] logs;
  private final float[] least = new float[LANES];

  Filtering(LatticeBatch batch, TransitionLanes transition, int widest, LaneMarginals marginals) {
    this.batch = batch;
    this.transition = transition;
    this.marginals = marginals;
    costs = new float[2 * widest * LANES];
    logs = new float[costs.length];
  }

  @Override
  public void add(int row, float[] mass, int massRow, int states) {
    Stretch stretch = batch.stretch;
    float[] bend =
        stretch.firstRow + row == batch.series.steps ? Stretch.ZEROS : transition.leavingCost();
    boolean inLogs = batch.resolution.inLogs();
    // Costs below the floor are at states without mass, where they must only stay finite.
    float floor = inLogs ? Float.NEGATIVE_INFINITY : -LatticeBatch.NEGLIGIBLE_COST;
    batch.kernels.lookAheadCosts(stretch, row, bend, floor, costs, states / 2);
    if (inLogs) {
      System.arraycopy(mass, massRow * LANES, logs, 0, states * LANES);
      batch.kernels.rebase(costs, logs, states, least);
      batch.kernels.expNegated(costs, states, Kernels.LARGEST_COST);
    } else {
      batch.kernels.expNegated(costs, states, LatticeBatch.NEGLIGIBLE_COST);
      batch.kernels.multiply(mass, massRow, costs, 0, states);
    }
    marginals.report(row, costs);
  }
}
