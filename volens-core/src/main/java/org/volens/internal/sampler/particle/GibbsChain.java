package org.volens.internal.sampler.particle;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import org.volens.Law;
import org.volens.internal.law.RandomStream;
import org.volens.internal.sampler.Chain;

/**
 * Particle Gibbs with ancestor sampling. Each new path is followed by interweaving (Yu and Meng,
 * 2011): theta is updated given the path, and again given its standardised innovations. Those need
 * only each transition's mean and sd, so they serve for any model.
 */
final class GibbsChain implements Chain {
  /** How often each state has changed since the counts began. */
  final long[] moves;

  private final ParticleModel model;
  private final RandomStream random;
  private final double[] path;
  private final double[] innovations;
  private final double[] proposedPath;
  private final AxisMetropolis centred;
  private final AxisMetropolis nonCentred;
  private ConditionalFilter filter;
  private double[] z;

  GibbsChain(ParticleModel model, double[] z, double[] path, int particles, RandomStream random) {
    this.model = model;
    this.z = z;
    this.path = path;
    this.random = random;
    moves = new long[path.length];
    innovations = new double[path.length];
    proposedPath = new double[path.length];
    centred = new AxisMetropolis(z.length);
    nonCentred = new AxisMetropolis(z.length);
    filter = new ConditionalFilter(path.length, particles);
  }

  @Override
  public void iterate(int worker) {
    filter.update(model.at(z), path, moves, random);
    z = centred.update(z, givenPath(z), this::givenPath, random);

    double current = model.logPosterior(z, laws -> walk(laws, path, false));
    if (Double.isFinite(current)) {
      double[] before = z;
      z = nonCentred.update(z, current, this::givenInnovations, random);
      if (!Arrays.equals(z, before)) {
        walk(model.at(z), path, true);
      }
    }
  }

  private double givenPath(double[] at) {
    return model.logPosterior(
        at,
        laws -> {
          double sum = laws.initial().logDensity(path[0]) + laws.logObservation(0, path[0]);
          for (int t = 1; t < path.length; t++) {
            sum += Particles.logTransition(laws, t - 1, path[t - 1], path[t]);
            sum += laws.logObservation(t, path[t]);
          }
          return sum;
        });
  }

  private double givenInnovations(double[] at) {
    return model.logPosterior(at, laws -> walk(laws, proposedPath, true));
  }

  /**
   * Builds the states from the innovations, or else the innovations from the states. Gives the log
   * density of the innovations and the data, in which each transition's sd is a Jacobian.
   */
  private double walk(Conditionals laws, double[] states, boolean build) {
    double sum = 0;
    double sd = 1;
    double logSd = 0;
    for (int t = 0; t < states.length && Double.isFinite(sum); t++) {
      Law law = t == 0 ? laws.initial() : laws.innovation(t - 1, states[t - 1]);
      double origin = t == 0 ? 0 : laws.origin(t - 1, states[t - 1]);
      if (law.sd() != sd) {
        sd = law.sd();
        logSd = Math.log(sd);
      }
      if (build) {
        states[t] = origin + law.mean() + sd * innovations[t];
      } else {
        innovations[t] = (states[t] - origin - law.mean()) / sd;
      }
      sum += logSd + law.logDensity(states[t] - origin);
      sum +=
          Double.isFinite(sum + innovations[t])
              ? Particles.logWeight(laws, t, states[t])
              : Double.NaN;
    }
    return sum;
  }

  /** Begins another stage of the warm-up. */
  void retune(int particles) {
    if (particles != filter.particles) {
      filter = new ConditionalFilter(path.length, particles);
    }
    centred.adaptAxes();
    nonCentred.adaptAxes();
    Arrays.fill(moves, 0);
  }

  @Override
  public double[] theta() {
    return model.space.fromLine(z);
  }

  @Override
  public Supplier<float[]> path() {
    float[] copy = Particles.rounded(path);
    return () -> copy;
  }

  @Override
  public void freeze() {
    centred.freeze();
    nonCentred.freeze();
    Arrays.fill(moves, 0);
  }

  @Override
  public void report(Map<String, Double> rates) {
    centred.acceptance.report("acceptance_centred", rates);
    nonCentred.acceptance.report("acceptance_non_centred", rates);
  }
}
