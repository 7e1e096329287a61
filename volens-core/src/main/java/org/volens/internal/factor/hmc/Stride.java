package org.volens.internal.factor.hmc;

import org.volens.internal.law.RandomStream;

/**
 * How far a trajectory goes, before its jitter.
 *
 * @param step the angle of each rotation
 * @param length the sum of those angles
 */
record Stride(double step, double length) {
  private static final int MOST_STEPS = 64;
  private static final int MOST_SETTLING_STEPS = 16;

  /** Longer, if the limit on the steps lets it be. */
  Stride longer() {
    return new Stride(step, Math.max(length, Math.min(2.5 * length, 0.7 * MOST_STEPS * step)));
  }

  /** About the gradients that a trajectory takes. */
  double cost() {
    return Math.min(MOST_STEPS, length / step + 1);
  }

  /** Runs one trajectory. Teams that share the seed do equal work, so none waits for another. */
  void advance(Team team, long seed, double heat, boolean settling) {
    RandomStream jitter = new RandomStream(seed);
    double angle = step * (0.75 + 0.4 * jitter.nextDouble());
    long pairs = Math.max(1, Math.round(length * (0.5 + jitter.nextDouble()) / (2 * angle)));
    int most = settling ? MOST_SETTLING_STEPS : MOST_STEPS;
    team.advance(angle, (int) Math.min(most / 2, pairs), heat, settling);
  }
}
