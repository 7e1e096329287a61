package org.volens.internal.filter;

/** Simulated futures that move on together. They tell of the step last reached. */
public interface Futures {
  void advance();

  /** By asset, the 5%, 50% and 95% quantiles of this step's volatility. */
  double[][] volatilities();

  /** The law of this step's return. */
  PredictiveLaw single();

  /** The law of the return over all the steps so far. */
  PredictiveLaw cumulative();

  /**
   * The volatility per step over all the steps so far: the root of its expected square, and the 5%,
   * 50% and 95% quantiles of what is realised. Empty for futures that draw no path of returns.
   */
  default double[] termVolatilities() {
    return new double[0];
  }
}
