package org.volens.internal.sampler.lattice;

import java.util.random.RandomGenerator;
import org.volens.internal.common.Doubles;

/**
 * Fits a mirror under which a proposal's points and their images are equally likely, by the
 * Gauss-Newton method. It evaluates only the proposal's density, and so costs no likelihood.
 */
final class MirrorFit {
  private static final int MOST_TERMS = 100;
  private static final int POINTS_PER_TERM = 6;
  private static final int FEWEST_POINTS = 400;
  private static final int MOST_UPDATES = 8;
  private static final double SMALL_IMBALANCE = 0.05;

  /**
   * The damping of an update, as whole ones overshoot in the tails. One that fails is damped again.
   */
  private static final double DAMPING = 0.6;

  private final Proposal proposal;
  private final double[][] points;
  private final double[] logDensities;
  private Mirror best;
  private double leastImbalance = Double.POSITIVE_INFINITY;

  MirrorFit(Proposal proposal, StudentComponent overall, RandomGenerator random) {
    this.proposal = proposal;
    best = Mirror.plain(overall, MOST_TERMS);
    points = new double[FEWEST_POINTS + POINTS_PER_TERM * best.terms.size()][];
    logDensities = new double[points.length];
    for (int p = 0; p < points.length; p++) {
      points[p] = proposal.sample(random);
      logDensities[p] = proposal.logDensity(points[p]);
    }
    double[] change = new double[best.terms.size()];
    for (int update = 0; update < MOST_UPDATES && leastImbalance > SMALL_IMBALANCE; update++) {
      Mirror mirror = best.moved(change);
      RidgeRegression regression = new RidgeRegression(change.length);
      double imbalance = measure(mirror, regression);
      if (imbalance < leastImbalance) {
        best = mirror;
        leastImbalance = imbalance;
        change = regression.solve();
      }
      for (int k = 0; k < change.length; k++) {
        change[k] *= DAMPING;
      }
    }
  }

  Mirror mirror() {
    return best;
  }

  /** The mean gap between the two weights of a pair, as a share of their sum. */
  double imbalance() {
    return leastImbalance;
  }

  private double measure(Mirror mirror, RidgeRegression regression) {
    double imbalance = 0;
    for (int p = 0; p < points.length; p++) {
      Mirror.Image image = mirror.reflect(points[p]);
      double gap = logDensities[p] - proposal.logDensity(image.z()) - image.logJacobian();
      double share = 1 - 2 / (1 + Math.exp(gap));
      double[] effects = mirror.effects(points[p]);
      // Far points come from the defensive components, and say little of the posterior.
      double squares = Doubles.dot(effects, effects);
      regression.add(
          effects, Math.max(-2, Math.min(2, gap / 2)), 1 / (1 + squares / (4 * effects.length)));
      imbalance += Math.abs(share) / points.length;
    }
    return imbalance;
  }
}
