package org.volens.internal.pass;

import java.util.Optional;
import org.volens.internal.simd.Kernels;

/**
 * Estimates a model's likelihood by summing over all latent paths through a lattice. The lattice is
 * shifted by an independent uniform at each step, which makes the estimate unbiased (see
 * docs/lattice.md). Each call takes at most {@link #BATCH} candidates. An instance is scratch space
 * for one thread.
 */
public interface PathSum {
  int BATCH = Kernels.LANES;

  /** The batch size to use for this many candidates. Smaller batches keep more threads busy. */
  int batchSize(int candidates);

  /** The logs of unbiased estimates of the likelihood; NaN where one could not be computed. */
  double[] logLikelihoods(Candidate[] candidates, Resolution resolution);

  /**
   * One path for each candidate, drawn from those that its estimate summed. Path p at time t is at
   * {@code t * candidates.length + p}.
   */
  float[] drawPaths(Candidate[] candidates, Resolution resolution, long seed);

  /** Gives the law of each state given all the data, for each candidate that has a likelihood. */
  void smooth(Candidate[] candidates, Resolution resolution, Marginal.Sink sink);

  /**
   * The range of the candidates' smoothed states at each step, less this chance in each tail. Empty
   * if the model gains nothing from supports trimmed to it.
   */
  default Optional<Envelope> survey(Candidate[] candidates, Resolution resolution, double chance) {
    return Optional.empty();
  }

  /** As {@link #smooth}, given the data up to each state's own step. */
  void filter(Candidate[] candidates, Resolution resolution, Marginal.Sink sink);
}
