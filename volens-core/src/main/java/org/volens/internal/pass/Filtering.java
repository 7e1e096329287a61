package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Stretch;

/**
 * The law of each state given the data up to it. The forward masses already bear a part of the next
 * step's cost, which knows of later data, so that part is taken off again.
 */
final class Filtering implements Forward.Watcher {
  private final Frame frame;
  private final Transition transition;
  private final LaneMarginals marginals;
  private final float[] costs;
  private final float[] logs;
  private final float[] least = new float[LANES];

  Filtering(Frame frame, Transition transition, int widest, LaneMarginals marginals) {
    this.frame = frame;
    this.transition = transition;
    this.marginals = marginals;
    costs = new float[2 * widest * LANES];
    logs = new float[costs.length];
  }

  @Override
  public void add(int row, float[] mass, int massRow, int states) {
    Stretch stretch = frame.stretch;
    float[] bend =
        stretch.firstRow + row == frame.series.steps ? Stretch.ZEROS : transition.leavingCost();
    boolean inLogs = frame.resolution.inLogs();
    // Costs below the floor are at states without mass, where they must only stay finite.
    float floor = inLogs ? Float.NEGATIVE_INFINITY : -Frame.NEGLIGIBLE_COST;
    frame.kernels.refunds(stretch, row, bend, floor, costs, states / 2);
    if (inLogs) {
      System.arraycopy(mass, massRow * LANES, logs, 0, states * LANES);
      frame.kernels.rebase(costs, logs, states, least);
      frame.kernels.expNegated(costs, states, Kernels.LARGEST_COST);
    } else {
      frame.kernels.expNegated(costs, states, Frame.NEGLIGIBLE_COST);
      frame.kernels.multiply(mass, massRow, costs, 0, states);
    }
    marginals.report(row, costs);
  }
}
