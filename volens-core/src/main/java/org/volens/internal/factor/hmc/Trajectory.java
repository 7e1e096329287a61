package org.volens.internal.factor.hmc;

import org.volens.internal.law.RandomStream;

/**
 * The tuning of HMC's trajectories. Both values are jittered at each iteration.
 *
 * @param stepSize of the integrator, which is the angle by which it rotates position and momentum
 * @param length the integration time: the sum of the step sizes
 */
record Trajectory(double stepSize, double length) {
  private static final int MOST_STEPS = 64;
  private static final int MOST_BURN_IN_STEPS = 16;

  /** Up to 2.5 times as long, as far as the limit on integrator steps allows. */
  Trajectory longer() {
    return new Trajectory(
        stepSize, Math.max(length, Math.min(2.5 * length, 0.7 * MOST_STEPS * stepSize)));
  }

  /** Roughly how many gradients one trajectory takes. */
  double gradients() {
    return Math.min(MOST_STEPS, length / stepSize + 1);
  }

  /** One HMC iteration. Batches that share the seed take equally many steps, so no thread waits. */
  void iterate(HmcBatch batch, long seed, double beta, boolean burnIn) {
    RandomStream jitter = new RandomStream(seed);
    double angle = stepSize * (0.75 + 0.4 * jitter.nextDouble());
    long pairs = Math.max(1, Math.round(length * (0.5 + jitter.nextDouble()) / (2 * angle)));
    int most = burnIn ? MOST_BURN_IN_STEPS : MOST_STEPS;
    batch.iterate(angle, (int) Math.min(most / 2, pairs), beta, burnIn);
  }
}
