package org.volens.internal.sampler.lattice;

import org.volens.internal.pass.Marginal;

/** Roughly where the state lies at each step, and how widely, from a first batch of laws. */
final class BandScale implements Bands.Tally {
  /** After {@link #settle}: the mean and sd of the laws' mixture. */
  final double[] centre;

  final double[] sd;

  private final byte[] counts;
  private final double[] between;
  private final float[] fineness;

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
    fineness[t] += (float) law.fineness();
  }

  /** Ends the batch, and returns the largest share of a step's variance that is between laws. */
  double settle() {
    double largest = 0;
    for (int t = 0; t < sd.length; t++) {
      double whole = between[t] + sd[t];
      largest = between[t] > largest * whole ? between[t] / whole : largest;
      sd[t] = Math.max(Math.sqrt(whole / counts[t]), 1e-14 * Math.abs(centre[t]) + 1e-100);
    }
    return largest;
  }

  /** The sd of the narrowest step's laws, in spacings. */
  double narrowest() {
    double least = Double.POSITIVE_INFINITY;
    for (int t = 0; t < sd.length; t++) {
      least = fineness[t] < least * counts[t] ? fineness[t] / (double) counts[t] : least;
    }
    return Math.sqrt(least);
  }
}
