package org.volens.internal.sampler.interweave;

import java.util.Arrays;
import org.volens.internal.model.ParameterSpace;

/**
 * Random-walk Metropolis updates of a block's free coordinates. They move together, except while
 * their proposal sds are being learnt.
 */
final class Metropolis {
  /** A log likelihood, up to a constant. */
  interface LogDensity {
    double at(double[] theta);
  }

  final Rate acceptance = new Rate();
  private final ParameterSpace space;
  private final int[] block;
  private final ProposalScale[] scales;
  private boolean learning;

  // By place in theta.
  private final double[] coordinates;
  private final double[] logPriors;
  private final double[] proposal;
  private final double[] proposedCoordinates;
  private final double[] proposedLogPriors;

  /** Takes a proposal sd for each of the places. */
  Metropolis(ParameterSpace space, int[] places, double[] sds, boolean learning) {
    this.space = space;
    this.learning = learning;
    int[] free = new int[places.length];
    scales = new ProposalScale[space.size()];
    int count = 0;
    for (int k = 0; k < places.length; k++) {
      if (places[k] < space.size() && !space.law(places[k]).isFixed()) {
        free[count++] = places[k];
        scales[places[k]] = new ProposalScale(sds[k]);
      }
    }
    block = Arrays.copyOf(free, count);
    coordinates = new double[space.size()];
    logPriors = new double[space.size()];
    proposal = new double[space.size()];
    proposedCoordinates = new double[space.size()];
    proposedLogPriors = new double[space.size()];
  }

  void update(ChainState state, LogDensity target, int times) {
    if (block.length == 0) {
      return;
    }
    for (int index : block) {
      coordinates[index] = Coordinates.of(index, state.theta[index]);
      logPriors[index] = Coordinates.logPrior(index, space.law(index), state.theta[index]);
    }
    double current = target.at(state.theta);
    int moves = learning ? Math.max(times, block.length) : times;
    for (int move = 0; move < moves; move++) {
      int from = learning ? move % block.length : 0;
      int to = learning ? from + 1 : block.length;
      double logPriorRatio = propose(state, from, to);
      double proposed = Double.isFinite(logPriorRatio) ? target.at(proposal) : Double.NaN;
      boolean accepted = state.accepts(proposed - current + logPriorRatio);
      if (accepted) {
        current = proposed;
        keep(state, from, to);
      }
      if (learning) {
        scales[block[from]].learn(accepted);
      }
      acceptance.count(accepted);
    }
  }

  private double propose(ChainState state, int from, int to) {
    System.arraycopy(state.theta, 0, proposal, 0, proposal.length);
    double logPriorRatio = 0;
    for (int k = from; k < to; k++) {
      int index = block[k];
      proposedCoordinates[index] =
          coordinates[index] + scales[index].sd() * state.random.nextGaussian();
      proposal[index] = Coordinates.value(index, proposedCoordinates[index]);
      proposedLogPriors[index] = Coordinates.logPrior(index, space.law(index), proposal[index]);
      logPriorRatio += proposedLogPriors[index] - logPriors[index];
    }
    return logPriorRatio;
  }

  private void keep(ChainState state, int from, int to) {
    for (int k = from; k < to; k++) {
      int index = block[k];
      state.theta[index] = proposal[index];
      coordinates[index] = proposedCoordinates[index];
      logPriors[index] = proposedLogPriors[index];
    }
  }

  void freeze() {
    for (int k = 0; learning && k < block.length; k++) {
      scales[block[k]].freeze(block.length);
    }
    learning = false;
    acceptance.reset();
  }
}
