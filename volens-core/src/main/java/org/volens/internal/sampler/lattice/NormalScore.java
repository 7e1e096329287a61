package org.volens.internal.sampler.lattice;

import org.apache.commons.numbers.gamma.Erfc;
import org.volens.internal.law.NormalLaw;

/**
 * The coordinate in which an exponential prior is standard normal. On a log scale that prior has a
 * long tail towards its lower end, which a weakly identified parameter keeps.
 */
record NormalScore(double rate) {
  // Further out, the prior's tail would underflow.
  private static final double LARGEST_SCORE = 30;

  /** The log of the parameter's excess over its lower end. */
  double toLine(double score) {
    return Math.log(hazard(score) / rate);
  }

  /** The log of the derivative of {@link #toLine}, which is minus infinity far out. */
  static double logJacobian(double score) {
    double hazard = hazard(score);
    return Math.abs(score) < LARGEST_SCORE
        ? hazard - Math.log(hazard) - score * score / 2 - NormalLaw.LOG_ROOT_TWO_PI
        : Double.NEGATIVE_INFINITY;
  }

  double fromLine(double line) {
    double hazard = Math.min(rate * Math.exp(line), LARGEST_SCORE * LARGEST_SCORE / 4);
    return hazard < 1
        ? NormalLaw.quantile(-Math.expm1(-hazard))
        : -NormalLaw.quantile(Math.exp(-hazard));
  }

  /** Minus the log of the chance of a higher score. */
  private static double hazard(double score) {
    double tail = Erfc.value(Math.min(LARGEST_SCORE, Math.abs(score)) / Math.sqrt(2)) / 2;
    return score < 0 ? -Math.log1p(-tail) : -Math.log(tail);
  }
}
