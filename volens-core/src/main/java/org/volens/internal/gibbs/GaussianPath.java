package org.volens.internal.gibbs;

import java.util.random.RandomGenerator;
import org.volens.internal.sampler.interweave.Log1pSum;

/**
 * The law of a stretch of the path if the sites were its likelihood. A backward information filter
 * turns it into a Markov chain, h[t] = offset + gain m + sd z, where m is the state's prior mean
 * given the one before. Unlike a Cholesky factor, that stays accurate as sigma nears 0.
 */
final class GaussianPath {
  private final Sites sites;
  private final double[] offsets;
  private final double[] gains;

  GaussianPath(Sites sites) {
    this.sites = sites;
    offsets = new double[sites.shifts().length];
    gains = new double[offsets.length];
  }

  /** Becomes the law of the steps from {@code from} up to {@code to}, given the path's others. */
  void condition(Dynamics dynamics, double[] path, int from, int to) {
    double phi = dynamics.phi();
    double precision = 0;
    double shift = 0;
    if (to < path.length) {
      double weight = phi / (dynamics.sigma() * dynamics.sigma());
      precision = weight * phi;
      shift = weight * (path[to] - dynamics.drift());
    }
    for (int t = to - 1; t >= from; t--) {
      precision += sites.precisions()[t];
      shift += sites.shifts()[t];
      double variance = dynamics.sd(t) * dynamics.sd(t);
      double gain = 1 / (1 + variance * precision);
      gains[t] = gain;
      offsets[t] = variance * shift * gain;
      shift = phi * (shift - precision * dynamics.drift()) * gain;
      precision = phi * phi * precision * gain;
    }
  }

  /** Writes each state's mean and variance, once conditioned on no state. */
  void moments(Dynamics dynamics, double[] means, double[] variances) {
    double variance = 0;
    for (int t = 0; t < means.length; t++) {
      double slope = gains[t] * dynamics.phi();
      means[t] = offsets[t] + gains[t] * dynamics.mean(means, t);
      variance = slope * slope * variance + gains[t] * dynamics.sd(t) * dynamics.sd(t);
      variances[t] = variance;
    }
  }

  /** Writes the stretch's mean, and a draw less that mean. */
  void draw(
      Dynamics dynamics,
      double[] path,
      int from,
      int to,
      double[] means,
      double[] deviations,
      RandomGenerator random) {
    double deviation = 0;
    for (int t = from; t < to; t++) {
      means[t] = offsets[t] + gains[t] * dynamics.mean(t == from ? path : means, t);
      deviation = gains[t] * dynamics.phi() * deviation + sd(dynamics, t) * random.nextGaussian();
      deviations[t] = deviation;
    }
  }

  /** The z of a whole path. */
  double[] whiten(Dynamics dynamics, double[] path) {
    double[] z = new double[path.length];
    for (int t = 0; t < z.length; t++) {
      z[t] = (path[t] - offsets[t] - gains[t] * dynamics.mean(path, t)) / sd(dynamics, t);
    }
    return z;
  }

  /** Writes the whole path that has this z, and gives the log prior density of z. */
  double colour(Dynamics dynamics, double[] z, double[] path) {
    double squares = 0;
    Log1pSum jacobian = new Log1pSum();
    double mean = dynamics.firstMean();
    for (int t = 0; t < z.length; t++) {
      double h = offsets[t] + sd(dynamics, t) * z[t] + gains[t] * mean;
      double innovation = (h - mean) / dynamics.sd(t);
      path[t] = h;
      mean = dynamics.drift() + dynamics.phi() * h;
      squares += innovation * innovation;
      jacobian.addLogOnePlus(1 / gains[t] - 1);
    }
    return -0.5 * (squares + jacobian.total());
  }

  private double sd(Dynamics dynamics, int t) {
    return dynamics.sd(t) * Math.sqrt(gains[t]);
  }
}
