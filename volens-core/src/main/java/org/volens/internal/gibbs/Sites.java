package org.volens.internal.gibbs;

/**
 * A Gaussian stand-in for each step's likelihood, exp(shift h - precision h^2 / 2). Sites only
 * guide the updates, so poor ones cost time and never accuracy. They must not depend on what is
 * updated.
 */
@SuppressWarnings("ArrayRecordComponent")
record Sites(double[] precisions, double[] shifts) {
  private static final int MOST_ITERATIONS = 40;
  private static final double TOLERANCE = 0.4;

  /** Newton's method overshoots downwards, where the likelihood is nearly linear. */
  private static final double LARGEST_FALL = 2;

  private static final double LARGEST_VARIANCE = 2;

  /** Sites that say nothing, and so leave the prior. */
  static Sites flat(int steps) {
    return new Sites(new double[steps], new double[steps]);
  }

  /** The linear model of the log squares (Harvey, Ruiz and Shephard 1994). */
  static Sites linear(Likelihood likelihood) {
    Sites sites = flat(likelihood.steps());
    for (int t = 0; t < likelihood.steps(); t++) {
      if (likelihood.has(t)) {
        sites.precisions[t] = 1 / Likelihood.LOG_SQUARE_VARIANCE;
        sites.shifts[t] =
            (likelihood.logSquares()[t] - Likelihood.LOG_SQUARE_MEAN) * sites.precisions[t];
      }
    }
    return sites;
  }

  /**
   * Starting from these, the sites with the likelihood's mean slope and curvature under the law
   * that they give: the variational Gaussian (Opper and Archambeau 2009), roughly so for Student t.
   */
  Sites refined(Likelihood likelihood, Dynamics dynamics) {
    int steps = likelihood.steps();
    Sites sites = new Sites(precisions.clone(), shifts.clone());
    GaussianPath gaussian = new GaussianPath(sites);
    double[] centres = new double[steps];
    double[] means = new double[steps];
    double[] variances = new double[steps];
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      gaussian.condition(dynamics, means, 0, steps);
      gaussian.moments(dynamics, means, variances);
      boolean settled = iteration > 0;
      for (int t = 0; t < steps; t++) {
        if (likelihood.has(t)) {
          double move = means[t] - centres[t];
          settled &= Math.abs(move) < TOLERANCE;
          centres[t] += iteration > 0 && move < -LARGEST_FALL ? -LARGEST_FALL : move;
          sites.expand(likelihood, t, centres[t], variances[t]);
        }
      }
      if (settled) {
        break;
      }
    }
    return sites;
  }

  private void expand(Likelihood likelihood, int t, double mean, double variance) {
    double spread = variance < LARGEST_VARIANCE ? variance : LARGEST_VARIANCE;
    double square = likelihood.square(t, mean - spread / 2);
    double pull = square / 2;
    precisions[t] = pull;
    if (!likelihood.isNormal()) {
      double share = square / (likelihood.nu() - 2 + square);
      pull = (likelihood.nu() + 1) / 2 * share;
      precisions[t] = pull * (1 - share);
    }
    shifts[t] = pull - 0.5 + precisions[t] * mean;
  }

  /** The log of their product over a stretch of the path. */
  double log(double[] path, int from, int to) {
    double sum = 0;
    for (int t = from; t < to; t++) {
      sum += path[t] * (shifts[t] - 0.5 * precisions[t] * path[t]);
    }
    return sum;
  }
}
