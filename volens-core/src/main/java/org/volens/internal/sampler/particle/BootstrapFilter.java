package org.volens.internal.sampler.particle;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;

/**
 * One run of a bootstrap particle filter, whose estimate of the likelihood is unbiased. It
 * resamples systematically when the effective sample size falls below half. A seed repeats the run,
 * so paths are traced only when one is wanted.
 */
final class BootstrapFilter {
  /**
   * A particle's ancestry. Lines that die out are garbage-collected, so all take little more room
   * than one.
   */
  private record Lineage(double state, @Nullable Lineage before) {}

  private final Conditionals laws;
  private final int steps;
  private final RandomStream random;
  private final double[] weights;
  private final double[] logs;
  private double[] states;
  private @Nullable Lineage[] lineages;

  private BootstrapFilter(Conditionals laws, int steps, int particles, long seed, boolean traced) {
    this.laws = laws;
    this.steps = steps;
    random = new RandomStream(seed);
    states = new double[particles];
    logs = new double[particles];
    weights = Doubles.filled(particles, 1.0 / particles);
    lineages = new Lineage[traced ? particles : 0];
  }

  static double logLikelihood(Conditionals laws, int steps, int particles, long seed) {
    return new BootstrapFilter(laws, steps, particles, seed, false).run();
  }

  /** A path from the run with the same arguments, whose likelihood must not have been zero. */
  static double[] path(Conditionals laws, int steps, int particles, long seed) {
    BootstrapFilter filter = new BootstrapFilter(laws, steps, particles, seed, true);
    filter.run();
    Lineage lineage =
        filter.lineages[Weights.resample(filter.weights, 1, filter.random.nextDouble())[0]];
    double[] path = new double[steps];
    for (int t = steps - 1; lineage != null; t--, lineage = lineage.before) {
      path[t] = lineage.state;
    }
    return path;
  }

  private double run() {
    double logLikelihood = 0;
    for (int t = 0; t < steps && logLikelihood > Double.NEGATIVE_INFINITY; t++) {
      if (Weights.effectiveCount(weights) < weights.length / 2.0) {
        resample();
      }
      logLikelihood += advance(t);
      for (int i = 0; i < lineages.length; i++) {
        lineages[i] = new Lineage(states[i], lineages[i]);
      }
    }
    return logLikelihood;
  }

  /** Moves and reweights the particles, and returns the step's log predictive density. */
  private double advance(int t) {
    double top = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < states.length; i++) {
      states[i] = weights[i] > 0 ? Particles.draw(laws, t, states[i], random) : Double.NaN;
      logs[i] = Particles.logWeight(laws, t, states[i]);
      top = logs[i] > top ? logs[i] : top;
    }
    if (top == Double.NEGATIVE_INFINITY) {
      return top;
    }
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= Math.exp(logs[i] - top);
      total += weights[i];
    }
    if (total < Double.MIN_NORMAL) {
      return Double.NEGATIVE_INFINITY;
    }
    double perWeight = 1 / total;
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= perWeight;
    }
    return top + Math.log(total);
  }

  private void resample() {
    int[] parents = Weights.resample(weights, weights.length, random.nextDouble());
    double[] before = states;
    states = new double[before.length];
    for (int i = 0; i < states.length; i++) {
      states[i] = before[parents[i]];
    }
    @Nullable Lineage[] earlier = lineages;
    lineages = new Lineage[earlier.length];
    for (int i = 0; i < lineages.length; i++) {
      lineages[i] = earlier[parents[i]];
    }
    Arrays.fill(weights, 1.0 / weights.length);
  }
}
