package org.volens.internal.factor.hmc;

import org.volens.internal.law.RandomStream;

/**
 * How far a trajectory goes, before its jitter.
 *
 * @param step the angle of each rotation
 * @param length the sum of those angles
 */
record Stride(double step, double length) {
  private static final int MOST_STEPS = 100;

  /** Runs one trajectory. Teams that share the seed do equal work, so none waits for another. */
  void advance(Team team, long seed, double heat, boolean settling) {
    RandomStream jitter = new RandomStream(seed);
    double angle = step * (0.7 + 0.5 * jitter.nextDouble());
    double count = Math.ceil(length * (0.6 + 0.8 * jitter.nextDouble()) / angle);
    team.advance(
        angle, (int) Math.min(settling ? MOST_STEPS / 5 : MOST_STEPS, count), heat, settling);
  }
}
