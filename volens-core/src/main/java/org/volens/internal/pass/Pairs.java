package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.volens.internal.simd.Kernels;

/**
 * Joins every state of one row to a place in the next, in logs. That suits any step and cannot
 * underflow, but costs an exponential for each pair.
 */
final class Pairs {
  // A state this far below the best cannot come back, and its step might overflow.
  private static final float DEEPEST_LOG = -2000;

  /** Rows, after {@link #weigh}: each source's weight, the greatest being 1. */
  final float[] weights;

  /** Lanes: minus the log of the factor that was taken out of the weights. */
  final float[] least = new float[LANES];

  private final Frame frame;
  private final Transition transition;
  private final float[] logs;
  private final float[] ones;
  private final float[] place = new float[LANES];
  private int row;
  private int sources;

  Pairs(Frame frame, Transition transition, int widest) {
    this.frame = frame;
    this.transition = transition;
    weights = new float[2 * widest * LANES];
    logs = new float[weights.length];
    ones = new float[weights.length];
    Arrays.fill(ones, 1);
  }

  /** Takes the forward masses of the row before this one, as the forward pass holds them. */
  void leadInto(int row, float[] mass, int massRow) {
    this.row = row;
    sources = 2 * frame.halfAt(row - 1);
    System.arraycopy(mass, massRow * LANES, logs, 0, sources * LANES);
    if (frame.resolution.inLogs()) {
      for (int i = 0; i < sources * LANES; i++) {
        weights[i] = logs[i] > DEEPEST_LOG ? 1 : 0;
      }
      transition.prepareCosts(row, weights, 0);
    } else {
      frame.kernels.log(logs, sources, 0);
      transition.prepareCosts(row, mass, massRow);
    }
  }

  /** Weighs the sources by what they send to each lane's place. */
  void weigh(float[] places) {
    transition.stepCosts(row, places, weights);
    frame.kernels.rebase(weights, logs, sources, least);
    frame.kernels.expNegated(weights, sources, Frame.NEGLIGIBLE_COST);
  }

  /** Weighs the sources for the row's j-th state, and writes their sum to a row of {@code sums}. */
  void weigh(int j, float[] sums, int sumRow) {
    for (int l = 0; l < LANES; l++) {
      place[l] = frame.stretch.shift[row * LANES + l] + (j - frame.halfAt(row));
    }
    weigh(place);
    frame.kernels.dot(weights, 0, ones, sources, sums, sumRow);
  }

  /** Takes the log of the mass that reaches each state of the row off its cost. */
  void arrive(float[] costs) {
    float[] sum = new float[LANES];
    for (int j = 0; j < 2 * frame.halfAt(row); j++) {
      weigh(j, sum, 0);
      frame.kernels.log(sum, 1, 0);
      for (int l = 0; l < LANES; l++) {
        costs[j * LANES + l] += least[l] - sum[l];
      }
    }
  }

  /** Writes the logs of {@code factors * exp(-costs)} as shares, and adds that of their sum. */
  void normalise(float[] costs, int states, float[] factors, int firstRow, double[] logScale) {
    System.arraycopy(factors, firstRow * LANES, logs, 0, states * LANES);
    frame.kernels.log(logs, states, 0);
    frame.kernels.rebase(costs, logs, states, least);
    System.arraycopy(costs, 0, weights, 0, states * LANES);
    frame.kernels.expNegated(weights, states, Kernels.LARGEST_COST);
    frame.kernels.dot(weights, 0, ones, states, place, 0);
    frame.kernels.log(place, 1, 0);
    for (int l = 0; l < LANES; l++) {
      logScale[l] += (double) place[l] - least[l];
      for (int i = l; i < states * LANES; i += LANES) {
        factors[firstRow * LANES + i] = -costs[i] - place[l];
      }
    }
  }
}
