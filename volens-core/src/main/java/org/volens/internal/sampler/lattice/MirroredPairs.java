package org.volens.internal.sampler.lattice;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Antithetic proposals: offers each draw together with its image in a {@link Mirror}. The two lie
 * on opposite sides of the posterior, so their errors in a mean largely cancel, as do those of
 * their weights. Any mirror is exact, for the density allows for it; a poor one only wastes the
 * images.
 */
record MirroredPairs(Proposal plain, Mirror mirror) implements Proposal {
  /**
   * A pair with unequal weights tends to keep one point twice. Beyond this share of such pairs,
   * quantiles lose more precision than the mean gains.
   */
  private static final double LARGEST_IMBALANCE = 0.2;

  /** The pairs, if a mirror suits the proposal, and otherwise the proposal itself. */
  static Proposal ifBalanced(Proposal plain, StudentComponent overall, RandomGenerator random) {
    MirrorFit fit = new MirrorFit(plain, overall, random);
    return fit.imbalance() < LARGEST_IMBALANCE ? new MirroredPairs(plain, fit.mirror()) : plain;
  }

  @Override
  public int groupSize() {
    return 2;
  }

  @Override
  public List<Offer> offer(RandomGenerator random) {
    double[] z = plain.sample(random);
    Mirror.Image image = mirror.reflect(z);
    double logDensity = logDensity(z, image);
    return List.of(
        new Offer(z, logDensity), new Offer(image.z(), logDensity - image.logJacobian()));
  }

  @Override
  public double[] sample(RandomGenerator random) {
    double[] z = plain.sample(random);
    return random.nextDouble() < 0.5 ? z : mirror.reflect(z).z();
  }

  @Override
  public double logDensity(double[] z) {
    return logDensity(z, mirror.reflect(z));
  }

  private double logDensity(double[] z, Mirror.Image image) {
    double own = plain.logDensity(z);
    double other = plain.logDensity(image.z()) + image.logJacobian();
    return Math.max(own, other) + Math.log(0.5 + 0.5 * Math.exp(-Math.abs(own - other)));
  }

  @Override
  public double constantError() {
    return plain.constantError();
  }
}
