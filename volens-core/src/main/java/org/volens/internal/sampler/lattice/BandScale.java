package org.volens.internal.sampler.lattice;

import org.volens.internal.pass.Marginal;

/**
 * The rough mean and sd of the state at each step, from its marginal laws under a first batch of
 * parameter draws. They place the nodes of {@link BandSums}.
 */
final class BandScale implements CredibleBands.Tally {
  /** After {@link #settle}: the mean and sd of the laws' mixture. */
  final double[] centre;

  final double[] sd;

  private final byte[] counts;
  private final double[] between;
  private final float[] fineness;
  private double atEdges;
  private double shareBetween;

  BandScale(int steps) {
    centre = new double[steps];
    sd = new double[steps];
    counts = new byte[steps];
    between = new double[steps];
    fineness = new float[steps];
  }

  @Override
  public void add(int t, Marginal law, double shift) {
    double gap = law.mean() + shift - centre[t];
    centre[t] += gap / ++counts[t];
    between[t] += gap * (law.mean() + shift - centre[t]);
    sd[t] += law.variance();
    atEdges = Math.max(atEdges, law.atEdges());
    fineness[t] += (float) law.fineness();
  }

  /** Ends the batch. */
  void settle() {
    for (int t = 0; t < sd.length; t++) {
      double whole = between[t] + sd[t];
      shareBetween = between[t] > shareBetween * whole ? between[t] / whole : shareBetween;
      sd[t] = Math.max(Math.sqrt(whole / counts[t]), 1e-14 * Math.abs(centre[t]) + 1e-100);
    }
  }

  /**
   * After {@link #settle}: the largest share of a step's variance that comes from the parameters.
   */
  double shareBetween() {
    return shareBetween;
  }

  /** The state's sd at the step where it is least, in lattice spacings. */
  double narrowest() {
    double least = Double.POSITIVE_INFINITY;
    for (int t = 0; t < sd.length; t++) {
      least = fineness[t] < least * counts[t] ? fineness[t] / (double) counts[t] : least;
    }
    return Math.sqrt(least);
  }

  /** The most mass that any law had at the edges of its support. */
  double atEdges() {
    return atEdges;
  }
}
