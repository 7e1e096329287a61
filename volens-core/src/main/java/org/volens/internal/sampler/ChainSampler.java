package org.volens.internal.sampler;

import java.util.List;
import org.volens.internal.result.PathTable;

/** Markov chains that {@link SamplingLoop} drives. Results must not depend on the thread count. */
public interface ChainSampler extends GrowingChains {
  /** Finds the posterior and freezes all tuning. */
  void warmUp();

  /**
   * Says that only the draws will be read, not the paths or the marginal likelihood. The draws are
   * then for a filter, and may follow that filter's own likelihood, uncorrected.
   */
  default void drawFewPaths() {}

  /** Summarises the latent paths and checks the run. */
  Findings finish();

  /** After {@link #finish}: the paths with the model's variance terms, as its parts define them. */
  default List<PathTable> shiftedPaths() {
    return List.of();
  }
}
