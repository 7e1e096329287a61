package org.volens.internal.part;

import org.volens.Law;
import org.volens.internal.law.NormalLaw;

/** A family of laws for the innovation u, the random part of the state's transition. */
public interface TransitionLaw extends Part {
  /** What it adds to a model's label, such as {@code -leverage}. */
  String suffix();

  Innovation at(double[] theta, int first);

  /**
   * The log of its squared scale over its variance. Data pin down the scale of a heavy-tailed law
   * better than its variance, so the sampler works with the scale.
   */
  default double logScaleShare(double[] theta, int first) {
    return 0;
  }

  /**
   * The most that a forecast lets h rise in one step. It is finite for an innovation whose tail,
   * uncut, leaves a return no finite sd or mean.
   */
  default double largestRise() {
    return Double.POSITIVE_INFINITY;
  }

  /** The law of u at one setting of the parameters. It has mean 0 and variance 1. */
  interface Innovation {
    /** The law of {@code mean + sigma u} after the shock e, which is NaN where it is missing. */
    Law next(double mean, double sigma, Shock shock, double e);

    /** Whether {@link #next} depends on the shock. */
    default boolean followsShock() {
      return true;
    }

    /** The variance of a normal law whose peak is as narrow as that of u given the shock. */
    default double peakVariance() {
      return 1;
    }

    /** The constant of its log density. */
    default double logPeak() {
      return -NormalLaw.LOG_ROOT_TWO_PI;
    }

    /** How far its tails carry a path beyond where normal ones would, in units of sigma. */
    default double extraReach(double sigma) {
      return 0;
    }
  }
}
