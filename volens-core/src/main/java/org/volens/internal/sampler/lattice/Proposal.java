package org.volens.internal.sampler.lattice;

import java.util.random.RandomGenerator;

/** A law on the coordinates of a {@link Parameterisation} that is easy to draw from. */
interface Proposal {
  double[] sample(RandomGenerator random);

  double logDensity(double[] z);
}
