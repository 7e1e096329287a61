package org.volens.internal.sampler.interweave;

import java.util.function.Supplier;
import org.volens.internal.sampler.Chain;

/** One chain of one of the paper's sampling schemes. */
public interface Scheme extends Chain {
  ChainState state();

  @Override
  default double[] theta() {
    return state().theta;
  }

  @Override
  default Supplier<float[]> path() {
    ChainState state = state();
    float[] h = new float[state.x.length];
    for (int t = 0; t < h.length; t++) {
      h[t] = (float) (state.c() + state.sigma() * state.x[t]);
    }
    return () -> h;
  }
}
