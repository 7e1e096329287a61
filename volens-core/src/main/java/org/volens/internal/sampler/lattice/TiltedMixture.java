package org.volens.internal.sampler.lattice;

import java.util.random.RandomGenerator;
import org.volens.internal.common.Doubles;

/**
 * A mixture times a bounded factor that corrects most of its error as an approximation to the
 * posterior, drawn by rejection. The factor's log is a polynomial, regressed on warm-up's log
 * weights. The regression uses the densities themselves and not just where the points fell, so a
 * few hundred points pin it down.
 *
 * <p>Its density integrates to 1 only roughly. Chains need no constant, and the {@link
 * ControlVariate} finds the marginal likelihood without one.
 */
final class TiltedMixture implements Proposal {
  private static final int POINTS_PER_TERM = 5;

  // The floor keeps the mixture's defensive tails, and the ceiling keeps rejection cheap.
  private static final double LOWEST_TILT = -1.5;
  private static final double HIGHEST_TILT = 1.3;

  private final MixtureProposal mixture;
  private final Monomials monomials;
  private final double[] coefficients;

  /** Fits the factor to the normalised log posterior at each point. */
  TiltedMixture(MixtureProposal mixture, double[][] points, double[] logPosteriors) {
    this.mixture = mixture;
    monomials = new Monomials(points[0].length, points.length / POINTS_PER_TERM);
    RidgeRegression regression = new RidgeRegression(monomials.size());
    for (int p = 0; p < points.length; p++) {
      double misfit = logPosteriors[p] - mixture.logDensity(points[p]);
      double wanted = Math.max(LOWEST_TILT - 1, Math.min(HIGHEST_TILT + 1, misfit));
      // Too little proposal makes a chain stick, while too much only wastes a draw.
      regression.add(terms(points[p]), wanted, Math.exp(wanted));
    }
    coefficients = regression.solve();
  }

  /** The law whose mean and covariance are the posterior's. */
  StudentComponent axes() {
    return mixture.overall;
  }

  private double[] terms(double[] z) {
    double[] terms = new double[monomials.size()];
    monomials.evaluate(mixture.overall.whiten(z), terms);
    return terms;
  }

  private double tilt(double[] z) {
    double sum = Doubles.dot(coefficients, terms(z));
    return sum > LOWEST_TILT ? Math.min(HIGHEST_TILT, sum) : LOWEST_TILT;
  }

  @Override
  public double[] sample(RandomGenerator random) {
    while (true) {
      double[] z = mixture.sample(random);
      if (random.nextDouble() < Math.exp(tilt(z) - HIGHEST_TILT)) {
        return z;
      }
    }
  }

  @Override
  public double logDensity(double[] z) {
    return mixture.logDensity(z) + tilt(z);
  }
}
