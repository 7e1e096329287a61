package org.volens.internal.sampler;

import java.util.List;
import org.volens.internal.result.DrawTable;
import org.volens.internal.result.PathTable;

/** Markov chains that {@link SamplingLoop} drives. Results must not depend on the thread count. */
public interface ChainSampler {
  /** Finds the posterior and freezes all tuning. */
  void warmUp();

  /** Runs on until every chain has kept this many draws. */
  void extendTo(int drawsPerChain);

  /** The draws kept so far. */
  DrawTable draws();

  /** A hopeful guess of the draws that give one effective draw: it sizes the first run. */
  double drawsPerEffectiveDraw();

  /** The most draws per effective draw that are worth waiting for. */
  int patience();

  /** Retunes and forgets the kept draws, if they show that the tuning was poor. */
  default boolean restartIfPoor() {
    return false;
  }

  /** Says that the summary of the paths will not be read. */
  default void drawFewPaths() {}

  /** Summarises the latent paths and checks the run. */
  Findings finish();

  /** After {@link #finish}: the paths with the model's variance terms, as its parts define them. */
  default List<PathTable> shiftedPaths() {
    return List.of();
  }
}
