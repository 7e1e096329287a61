package org.volens.internal.filter;

import org.volens.internal.law.RandomStream;

/** Draws whole futures, one at a time, from the law that {@link Futures} follow together. */
public interface FutureSampler {
  /** Step after step: each asset's return, and then any volatility. Safe from several threads. */
  double[] draw(RandomStream random);
}
