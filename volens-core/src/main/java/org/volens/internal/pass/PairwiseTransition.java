package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.volens.internal.simd.Kernels;

/**
 * Evaluates a transition pair of states by pair of states, in logs. That works for any transition
 * and cannot underflow, but costs an exponential for each pair. Sources are the states of the
 * earlier step.
 */
final class PairwiseTransition {
  // A state with a log mass below this can never matter again, and its transition might overflow.
  private static final float DEEPEST_LOG = -2000;

  /** Rows, after {@link #weigh}: each source's weight, the greatest being 1. */
  final float[] weights;

  /** Lanes: minus the log of the factor that was taken out of the weights. */
  final float[] least = new float[LANES];

  private final LatticeBatch batch;
  private final TransitionLanes transition;
  private final float[] logs;
  private final float[] ones;
  private final float[] position = new float[LANES];
  private int row;
  private int sources;

  PairwiseTransition(LatticeBatch batch, TransitionLanes transition, int widest) {
    this.batch = batch;
    this.transition = transition;
    weights = new float[2 * widest * LANES];
    logs = new float[weights.length];
    ones = new float[weights.length];
    Arrays.fill(ones, 1);
  }

  /**
   * Loads the sources of this row: the forward masses of the row before, or their logs under {@code
   * Precision.LOGS}.
   */
  void loadSources(int row, float[] mass, int massRow) {
    this.row = row;
    sources = 2 * batch.halfWidthAt(row - 1);
    System.arraycopy(mass, massRow * LANES, logs, 0, sources * LANES);
    if (batch.resolution.inLogs()) {
      for (int i = 0; i < sources * LANES; i++) {
        weights[i] = logs[i] > DEEPEST_LOG ? 1 : 0;
      }
      transition.prepareCosts(row, weights, 0);
    } else {
      batch.kernels.log(logs, sources, 0);
      transition.prepareCosts(row, mass, massRow);
    }
  }

  /** Weighs each source by its mass times its transition density to the lane's position. */
  void weigh(float[] positions) {
    transition.transitionCosts(row, positions, weights);
    batch.kernels.rebase(weights, logs, sources, least);
    batch.kernels.expNegated(weights, sources, LatticeBatch.NEGLIGIBLE_COST);
  }

  /** Weighs the sources for the row's j-th state, and writes their sum to a row of {@code sums}. */
  void weigh(int j, float[] sums, int sumRow) {
    for (int l = 0; l < LANES; l++) {
      position[l] = batch.stretch.shift[row * LANES + l] + (j - batch.halfWidthAt(row));
    }
    weigh(position);
    batch.kernels.dot(weights, 0, ones, sources, sums, sumRow);
  }

  /** Subtracts from each state's cost the log of its predicted mass. */
  void arrive(float[] costs) {
    float[] sum = new float[LANES];
    for (int j = 0; j < 2 * batch.halfWidthAt(row); j++) {
      weigh(j, sum, 0);
      batch.kernels.log(sum, 1, 0);
      for (int l = 0; l < LANES; l++) {
        costs[j * LANES + l] += least[l] - sum[l];
      }
    }
  }

  /**
   * Replaces the factors by the logs of {@code factors * exp(-costs)}, normalised to sum to 1, and
   * adds the log of the normaliser to {@code logScale}.
   */
  void normalise(float[] costs, int states, float[] factors, int firstRow, double[] logScale) {
    System.arraycopy(factors, firstRow * LANES, logs, 0, states * LANES);
    batch.kernels.log(logs, states, 0);
    batch.kernels.rebase(costs, logs, states, least);
    System.arraycopy(costs, 0, weights, 0, states * LANES);
    batch.kernels.expNegated(weights, states, Kernels.LARGEST_COST);
    batch.kernels.dot(weights, 0, ones, states, position, 0);
    batch.kernels.log(position, 1, 0);
    for (int l = 0; l < LANES; l++) {
      logScale[l] += (double) position[l] - least[l];
      for (int i = l; i < states * LANES; i += LANES) {
        factors[firstRow * LANES + i] = -costs[i] - position[l];
      }
    }
  }
}
