package org.volens.internal.gibbs;

import java.util.random.RandomGenerator;

/**
 * Moves the path given the parameters, by elliptical slice sampling (Murray, Adams and MacKay 2010)
 * around the law that the sites give, in blocks with random ends (Shephard and Pitt 1997).
 */
final class PathUpdate {
  private final Likelihood likelihood;
  private final Dynamics dynamics;
  private final Sites sites;
  private final GaussianPath gaussian;
  private final double[] means;
  private final double[] present;
  private final double[] drawn;

  PathUpdate(Likelihood likelihood, Dynamics dynamics, Sites sites) {
    this.likelihood = likelihood;
    this.dynamics = dynamics;
    this.sites = sites;
    gaussian = new GaussianPath(sites);
    means = new double[likelihood.steps()];
    present = new double[means.length];
    drawn = new double[means.length];
  }

  /** Moves every state once, in blocks of this length. */
  void sweep(double[] path, int length, RandomGenerator random) {
    int from = 0;
    int to = length >= path.length ? path.length : 1 + random.nextInt(length);
    while (from < path.length) {
      move(path, from, to, random);
      from = to;
      to = Math.min(to + length, path.length);
    }
  }

  private void move(double[] path, int from, int to, RandomGenerator random) {
    gaussian.condition(dynamics, path, from, to);
    gaussian.draw(dynamics, path, from, to, means, drawn, random);
    for (int t = from; t < to; t++) {
      present[t] = path[t] - means[t];
    }
    Slice.within(
        2 * Math.PI, angle -> rotate(path, from, to, angle), remainder(path, from, to), random);
  }

  private double rotate(double[] path, int from, int to, double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int t = from; t < to; t++) {
      path[t] = means[t] + cos * present[t] + sin * drawn[t];
    }
    return remainder(path, from, to);
  }

  /** What the sites miss of the log likelihood. */
  private double remainder(double[] path, int from, int to) {
    return likelihood.log(path, from, to) - sites.log(path, from, to);
  }
}
