package org.volens.internal.sampler.particle;

import org.volens.internal.law.RandomStream;

/**
 * The conditional particle filter with ancestor sampling (Lindsten, Jordan and Schön, 2014). It
 * leaves the law of the path given theta unchanged, for any number of particles. Particle 0 follows
 * the present path.
 */
final class ConditionalFilter {
  final int particles;
  private final double[] states;
  private final int[] parents;
  private final double[] logs;
  private final double[] cumulative;

  /**
   * A guide table (Chen and Asau 1974): the first particle in each equal slice of the total weight.
   */
  private final int[] guide;

  ConditionalFilter(int steps, int particles) {
    this.particles = particles;
    states = new double[Math.multiplyExact(steps, particles)];
    parents = new int[states.length];
    logs = new double[particles];
    cumulative = new double[particles];
    guide = new int[particles];
  }

  /** Replaces the path, and counts in {@code moves} the states that changed. */
  void update(Conditionals laws, double[] path, long[] moves, RandomStream random) {
    for (int t = 0; t < path.length; t++) {
      int row = t * particles;
      if (t > 0) {
        chooseParents(laws, t, path[t], random);
      }
      states[row] = path[t];
      for (int i = 1; i < particles; i++) {
        double before = t == 0 ? 0 : states[row - particles + parents[row + i]];
        states[row + i] = Particles.draw(laws, t, before, random);
      }
      for (int i = 0; i < particles; i++) {
        logs[i] = Particles.logWeight(laws, t, states[row + i]);
      }
    }
    accumulate();
    int chosen = choose(random);
    for (int t = path.length - 1; t >= 0; t--) {
      moves[t] += chosen == 0 ? 0 : 1;
      path[t] = states[t * particles + chosen];
      chosen = parents[t * particles + chosen];
    }
  }

  private void chooseParents(Conditionals laws, int t, double kept, RandomStream random) {
    int row = t * particles;
    accumulate();
    for (int i = 1; i < particles; i++) {
      parents[row + i] = choose(random);
    }
    for (int i = 0; i < particles; i++) {
      if (logs[i] > Double.NEGATIVE_INFINITY) {
        logs[i] += Particles.logTransition(laws, t - 1, states[row - particles + i], kept);
      }
    }
    accumulate();
    parents[row] = choose(random);
  }

  /** If no particle has any weight, the present path gets it all. */
  private void accumulate() {
    double top = -Double.MAX_VALUE;
    for (double log : logs) {
      top = log > top ? log : top;
    }
    double total = 0;
    for (int i = 0; i < particles; i++) {
      total += Math.exp(logs[i] - top);
      cumulative[i] = total;
    }
    double perWeight = particles / total;
    for (int i = 0, share = 0; i < particles; i++) {
      cumulative[i] = total > 0 && cumulative[i] < total ? cumulative[i] * perWeight : particles;
      while (share < particles && share < cumulative[i]) {
        guide[share++] = i;
      }
    }
  }

  private int choose(RandomStream random) {
    double point = particles * random.nextDouble();
    int i = guide[(int) point];
    while (cumulative[i] <= point) {
      i++;
    }
    return i;
  }
}
