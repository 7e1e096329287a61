package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Moments;

/**
 * A mixture times a bounded factor that corrects most of its error as an approximation to the
 * posterior, drawn by rejection. The factor's log is a polynomial, regressed on warm-up's log
 * weights. RidgeRegression uses the densities themselves and not just where the points fell, so a
 * few hundred points pin it down.
 */
final class TiltedMixture implements Proposal {
  private static final int HIGHEST_DEGREE = 6;
  private static final int MOST_TERMS = 400;
  private static final int POINTS_PER_TERM = 5;

  // The floor keeps the mixture's defensive tails, and the ceiling keeps rejection cheap.
  private static final double LOWEST_TILT = -1.5;
  private static final double HIGHEST_TILT = 1.3;

  private final MixtureProposal mixture;

  // Each monomial but the first, which is 1, is an earlier one times one coordinate.
  private final int[] parents;
  private final int[] axes;
  private final double[] coefficients;
  private final double logConstant;
  private final double constantError;

  /**
   * Fits the factor, and finds its mean over {@code sampleSize} draws.
   *
   * @param logPosteriors the normalised log posterior at each point
   */
  TiltedMixture(
      MixtureProposal mixture,
      double[][] points,
      double[] logPosteriors,
      int sampleSize,
      RandomGenerator random) {
    this.mixture = mixture;
    List<int[]> monomials =
        monomials(points[0].length, Math.min(MOST_TERMS, points.length / POINTS_PER_TERM));
    parents = monomials.stream().mapToInt(each -> each[0]).toArray();
    axes = monomials.stream().mapToInt(each -> each[1]).toArray();
    coefficients = regress(points, logPosteriors);
    double[] factors = Doubles.tabulate(sampleSize, i -> Math.exp(tilt(mixture.sample(random))));
    logConstant = Math.log(Moments.mean(factors));
    constantError = Math.sqrt(Moments.variance(factors) / sampleSize) / Moments.mean(factors);
  }

  /** All monomials up to the highest degree that stays within the number. */
  private static List<int[]> monomials(int dimension, int most) {
    List<int[]> all = new ArrayList<>(List.of(new int[] {0, 0}));
    int from = 0;
    for (int degree = 1; degree <= HIGHEST_DEGREE; degree++) {
      int to = all.size();
      for (int parent = from; parent < to && all.size() <= most; parent++) {
        for (int axis = all.get(parent)[1]; axis < dimension; axis++) {
          all.add(new int[] {parent, axis});
        }
      }
      if (all.size() > most) {
        return all.subList(0, to);
      }
      from = to;
    }
    return all;
  }

  /** Far points are drawn in towards a sphere, so that the polynomial cannot run wild. */
  private double[] terms(double[] z) {
    double[] white = mixture.overall.whiten(z);

    double shrink = 1 / Math.sqrt(1 + Doubles.dot(white, white) / (12 + 2 * z.length));
    double[] terms = new double[parents.length];
    terms[0] = 1;
    for (int k = 1; k < terms.length; k++) {
      terms[k] = terms[parents[k]] * (shrink * white[axes[k]]);
    }
    return terms;
  }

  private double[] regress(double[][] points, double[] logPosteriors) {
    RidgeRegression regression = new RidgeRegression(parents.length);

    for (int p = 0; p < points.length; p++) {
      double misfit = logPosteriors[p] - mixture.logDensity(points[p]);
      double wanted = Math.max(LOWEST_TILT - 1, Math.min(HIGHEST_TILT + 1, misfit));
      // Too little proposal makes a chain stick, while too much only wastes a draw.
      regression.add(terms(points[p]), wanted, Math.exp(wanted));
    }
    return regression.solve();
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
    return mixture.logDensity(z) + tilt(z) - logConstant;
  }

  @Override
  public double constantError() {
    return constantError;
  }
}
