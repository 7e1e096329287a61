package org.volens.internal.sampler.particle;

import java.util.random.RandomGenerator;
import org.volens.Law;

/** What both filters do with particles. One whose law is impossible is NaN, and has no weight. */
final class Particles {
  private Particles() {}

  /** A draw of the state at t, after x. */
  static double draw(Conditionals laws, int t, double x, RandomGenerator random) {
    Law law = t == 0 ? laws.initial() : laws.innovation(t - 1, x);
    double origin = t == 0 ? 0 : laws.origin(t - 1, x);
    return law.sd() > 0 ? origin + law.sample(random) : Double.NaN;
  }

  static double logWeight(Conditionals laws, int t, double x) {
    return orImpossible(Double.isFinite(x) ? laws.logObservation(t, x) : Double.NaN);
  }

  /** The log density of the state at t + 1, after x. */
  static double logTransition(Conditionals laws, int t, double x, double next) {
    return orImpossible(laws.innovation(t, x).logDensity(next - laws.origin(t, x)));
  }

  private static double orImpossible(double logDensity) {
    return logDensity < Double.POSITIVE_INFINITY ? logDensity : Double.NEGATIVE_INFINITY;
  }

  static float[] rounded(double[] path) {
    float[] rounded = new float[path.length];
    for (int t = 0; t < path.length; t++) {
      rounded[t] = (float) path[t];
    }
    return rounded;
  }
}
