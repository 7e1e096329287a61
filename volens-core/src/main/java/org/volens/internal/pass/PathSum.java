package org.volens.internal.pass;

import java.util.Optional;
import org.volens.internal.simd.Kernels;

/**
 * Sums a model's latent paths over a lattice whose shift at each time is uniform and independent.
 * Each call takes at most {@link #BATCH} candidates. An instance is scratch space for one thread.
 */
public interface PathSum {
  int BATCH = Kernels.LANES;

  /** How many of so many candidates should share a batch. Smaller ones keep more threads busy. */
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
   * Where the candidates' states lie, but for this chance at each side of each step. Empty if
   * trimming the windows to that would gain nothing.
   */
  default Optional<Envelope> survey(Candidate[] candidates, Resolution resolution, double chance) {
    return Optional.empty();
  }

  /** As {@link #smooth}, given the data up to each state's own step. */
  void filter(Candidate[] candidates, Resolution resolution, Marginal.Sink sink);
}
