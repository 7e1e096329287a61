package org.volens.internal.sampler.lattice;

import java.util.List;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.Weights;

/**
 * A cheap likeness of the posterior's density: the proposal, times a factor whose log is regressed
 * on the log weights. It is fitted twice, to the even and to the odd proposals, so that each
 * proposal can be held against a fit that has not seen it.
 */
final class Surrogate {
  static final int FOLDS = 2;
  private static final int FEWEST_POINTS_PER_TERM = 5;
  private static final int MOST_POINTS_PER_TERM = 16;

  /** The fit is not trusted much beyond the furthest point whose log factor reaches this. */
  private static final double LOG_NOTABLE = -3;

  private static final double MARGIN = 1.3;

  /** Of the first proposals that a fold has not seen, its fit must spread over this many. */
  private static final double FEWEST_EFFECTIVE = 4;

  private final StudentComponent axes;
  private final Monomials monomials;
  private final double[][] coefficients = new double[FOLDS][];

  // By fold: the largest log factor that it saw, and the squared distance at which it ends.
  private final double[] ceilings = new double[FOLDS];
  private final double[] ranges = new double[FOLDS];

  Surrogate(StudentComponent axes, List<EvaluatedProposal> proposals, double logMeanWeight) {
    this.axes = axes;
    monomials = new Monomials(axes.mean.length, proposals.size() / FOLDS / FEWEST_POINTS_PER_TERM);
    double[] terms = newTerms();
    int used = Math.min(proposals.size(), FOLDS * MOST_POINTS_PER_TERM * terms.length);
    for (int fold = 0; fold < FOLDS; fold++) {
      RidgeRegression regression = new RidgeRegression(terms.length);
      regression.shrink(0, terms.length, Double.MIN_NORMAL);
      for (int i = fold; i < used; i += FOLDS) {
        EvaluatedProposal point = proposals.get(i);
        evaluate(point.z(), point.logProposal(), terms);
        double logFactor = point.logWeight() - logMeanWeight;
        if (Double.isFinite(logFactor)) {
          regression.add(terms, logFactor, Math.exp(Math.min(1, logFactor)));
          ceilings[fold] = Math.max(ceilings[fold], logFactor);
        }
        if (logFactor > LOG_NOTABLE) {
          ranges[fold] = Math.max(ranges[fold], MARGIN * distanceSquared(terms));
        }
      }
      coefficients[fold] = regression.solve();
      if (!(effectiveCount(fold, proposals) >= FEWEST_EFFECTIVE)) {
        // Wild weights leave nothing to fit. The proposal's own bulk still gives its constant.
        coefficients[fold] = newTerms();
        ranges[fold] = 2 * axes.mean.length + 4;
      }
    }
  }

  private double effectiveCount(int fold, List<EvaluatedProposal> proposals) {
    double[] terms = newTerms();
    double[] factors = new double[ControlVariate.FEWEST_PROPOSALS / FOLDS];
    for (int k = 0; k < factors.length; k++) {
      EvaluatedProposal point = proposals.get(k * FOLDS + (fold + 1) % FOLDS);
      evaluate(point.z(), point.logProposal(), terms);
      factors[k] = Math.exp(logFactor(fold, terms));
    }
    return Math.pow(Doubles.sum(factors), 2) / Doubles.dot(factors, factors);
  }

  /** Scratch space for {@link #evaluate}. */
  double[] newTerms() {
    return new double[monomials.size() + 2];
  }

  /**
   * Fills in the regression's terms at a point. The proposal's log density is one of them: it lets
   * the regression take out the mixture's bumps, which no polynomial could.
   */
  void evaluate(double[] z, double logProposal, double[] terms) {
    double[] white = axes.whiten(z);
    monomials.evaluate(white, terms);
    terms[monomials.size()] = Doubles.dot(white, white);
    terms[monomials.size() + 1] = logProposal - axes.logPeak;
  }

  /** Whether either fold's fit reaches this far. */
  boolean covers(double[] z) {
    return axes.distanceSquared(z) < Weights.max(ranges);
  }

  private double distanceSquared(double[] terms) {
    return terms[monomials.size()];
  }

  /** The log of the surrogate over the proposal, as one fold fitted it. */
  double logFactor(int fold, double[] terms) {
    return distanceSquared(terms) < ranges[fold]
        ? Math.min(ceilings[fold], Doubles.dot(coefficients[fold], terms))
        : Double.NEGATIVE_INFINITY;
  }
}
