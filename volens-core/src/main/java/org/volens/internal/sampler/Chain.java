package org.volens.internal.sampler;

import java.util.Map;
import java.util.function.Supplier;

/** One Markov chain over parameters and a latent path, which {@link Chains} runs. */
public interface Chain {
  /** One pass through its updates. {@code worker} may index shared scratch space. */
  void iterate(int worker);

  /** Where it stands. The array may change with the next iteration. */
  double[] theta();

  /** The present path, which may be worked out later and on another thread. */
  Supplier<float[]> path();

  /** The log importance weight of the present state. */
  default double logWeight() {
    return 0;
  }

  /** Ends all learning, and starts the counts afresh. */
  void freeze();

  /** Adds this chain's rates by name. */
  void report(Map<String, Double> rates);
}
