package org.volens.internal.sampler.particle;

import org.volens.Law;

/**
 * A model's laws at one theta, with its data in place. The state after x is {@link #origin} plus a
 * draw from {@link #innovation}, so that a model whose innovations all have one law can reuse it.
 */
interface Conditionals {
  Law initial();

  /** 0 where the observation is missing. */
  double logObservation(int t, double x);

  /** Of the transition from t to t + 1. */
  double origin(int t, double x);

  Law innovation(int t, double x);
}
