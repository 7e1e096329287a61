package org.volens.internal.sampler.lattice;

import java.util.List;
import java.util.random.RandomGenerator;

/** A law on the coordinates of a {@link Parameterisation} that is easy to draw from. */
interface Proposal {
  /** A point, with the proposal's log density there. */
  @SuppressWarnings("ArrayRecordComponent")
  record Offer(double[] z, double logDensity) {}

  double[] sample(RandomGenerator random);

  double logDensity(double[] z);

  /** The number of points that are offered to a chain together. */
  default int groupSize() {
    return 1;
  }

  /**
   * One group. Its points may depend on each other, but one of them taken at random has this law.
   */
  default List<Offer> offer(RandomGenerator random) {
    double[] z = sample(random);
    return List.of(new Offer(z, logDensity(z)));
  }

  /**
   * The standard error of the constant in {@link #logDensity}. Only marginal likelihoods feel it.
   */
  default double constantError() {
    return 0;
  }
}
