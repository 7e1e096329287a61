package org.volens.internal.sampler.interweave;

/** The log density of one latent path as a function of theta, up to a constant. */
interface PathDensity {
  /** Sets the path whose density the other methods give. */
  void read(double[] x);

  /** The density of x. Neither c nor sigma enters it. */
  double nonCentred(double[] theta);

  /**
   * The density of h = c0 + sigma0 x, where c0 and sigma0 are the values when x was read. Working
   * from x keeps the sums from cancelling when c is large or sigma is small.
   *
   * @param shift (c - c0) / sigma0
   * @param scale sigma / sigma0
   */
  double centred(double[] theta, double shift, double scale);
}
