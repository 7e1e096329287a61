package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.volens.Estimate;
import org.volens.Notice;
import org.volens.internal.common.Doubles;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.PathSum;
import org.volens.internal.pass.Resolution;

/**
 * What an approximate log-likelihood lacks. The gap to the exact one is smooth in the parameters,
 * so it is computed at some posterior draws and carried to all others by a regression. Draws are
 * added until the error that this leaves is below the run's Monte Carlo error.
 */
final class Correction {
  private static final int FEWEST_POINTS = 3 * PathSum.BATCH;
  static final int MOST_POINTS = 32 * PathSum.BATCH;
  private static final int MOST_WIDENINGS = 3;
  private static final double WIDER = 1.25;

  /** In the log-likelihood: what the lattice may cut off, and what is too much to trust. */
  private static final double NEGLIGIBLE_LOSS = 0.01;

  /**
   * The root mean square of the errors at a run's own draws may be this much above that expected.
   */
  private static final double SURPRISE = 0.1;

  private static final double ALARMING_LOSS = 0.05;
  private static final double ALARMING_FAILURE_RATE = 0.1;

  private final LikelihoodEstimator approximate;
  private final LikelihoodEstimator exact;
  private final double tolerance;
  private List<Candidate> spare;
  private final List<double[]> points = new ArrayList<>();
  private final List<Double> gaps = new ArrayList<>();
  private Resolution resolution;
  private QuadraticSurface surface;
  private double loss;
  private int tried;
  private boolean refuted;

  /**
   * Measures the gap.
   *
   * @param draws posterior draws in a random order, none of them twice
   * @param effectiveDraws those that the run aims at
   */
  Correction(LikelihoodEstimator exact, List<Candidate> draws, long effectiveDraws) {
    approximate = new LikelihoodEstimator(exact.target, exact.workers);
    this.exact = exact;
    tolerance = 1 / Math.sqrt((double) effectiveDraws);
    Resolution usual = Resolution.forSteps(exact.target.steps());
    resolution = new Resolution(usual.spacing(), usual.support() + 0.4, usual.reach() - 0.1);
    widenFor(draws.subList(0, Math.min(PathSum.BATCH, draws.size())));
    surface = new QuadraticSurface(points, gaps);
    spare = draws.subList(tried, draws.size());
    if (exact.target.space().freeCount() > 0) {
      refine();
    }
  }

  private void refine() {
    while ((tried < FEWEST_POINTS || error() > tolerance)
        && !spare.isEmpty()
        && !points.isEmpty()) {
      int batches = (tried / PathSum.BATCH + 1) / 2;
      int count = Math.min(spare.size(), Math.max(FEWEST_POINTS - tried, batches * PathSum.BATCH));
      List<Candidate> more = spare.subList(0, count);
      spare = spare.subList(count, spare.size());
      add(more, exact.logLikelihoods(more, resolution));
      surface = new QuadraticSurface(points, gaps);
    }
  }

  /** Widens the lattice until a wider one on these draws adds nothing that matters. */
  private void widenFor(List<Candidate> draws) {
    double[] kept = exact.logLikelihoods(draws, resolution);
    for (int i = 0; i <= MOST_WIDENINGS; i++) {
      double[] narrow = kept;
      Resolution wider = resolution.scaled(1, WIDER, WIDER);
      double[] wide = exact.logLikelihoods(draws, wider);
      double[] gains =
          IntStream.range(0, wide.length)
              .mapToDouble(k -> wide[k] - narrow[k])
              .filter(Double::isFinite)
              .toArray();
      double gain = Arrays.stream(gains).average().orElse(0);
      double squares = Arrays.stream(gains).map(each -> (each - gain) * (each - gain)).sum();
      loss = Math.abs(gain);
      kept = wide;
      // The two lattices have different points, so part of the gain is noise.
      if (loss <= NEGLIGIBLE_LOSS + 2 * Math.sqrt(squares) / Math.max(1, gains.length)) {
        break;
      }
      resolution = wider;
    }
    add(draws, kept);
  }

  private void add(List<Candidate> draws, double[] exactLogs) {
    double[] rough = approximate.logLikelihoods(draws, resolution);
    tried += draws.size();
    for (int i = 0; i < rough.length; i++) {
      if (Double.isFinite(exactLogs[i] - rough[i])) {
        points.add(regressors(draws.get(i).theta()));
        gaps.add(exactLogs[i] - rough[i]);
      }
    }
  }

  /**
   * Whether the regression fails at a run's own draws, as it does where it has drawn the run into a
   * region that it never saw. It then learns from them.
   */
  boolean isRefutedBy(List<Candidate> draws) {
    double[] rough = approximate.logLikelihoods(draws, resolution);
    double[] exactLogs = exact.logLikelihoods(draws, resolution);
    double[] misses =
        IntStream.range(0, rough.length)
            .mapToDouble(
                i ->
                    exactLogs[i]
                        - rough[i]
                        - surface.mean()
                        - gap().applyAsDouble(draws.get(i).theta()))
            .filter(Double::isFinite)
            .toArray();
    refuted = Math.sqrt(Doubles.dot(misses, misses) / misses.length) > surface.error() + SURPRISE;
    if (refuted) {
      add(draws, exactLogs);
      surface = new QuadraticSurface(points, gaps);
      refine();
    }
    return refuted;
  }

  /** The gap at each theta as it is now known, less its mean, which {@link #evidence} puts back. */
  ToDoubleFunction<double[]> gap() {
    QuadraticSurface known = surface;
    return theta -> known.deviation(regressors(theta));
  }

  private double[] regressors(double[] theta) {
    return exact.target.parameterisation().regressors(theta);
  }

  /**
   * Two standard errors of the shift that is left in a posterior mean, in posterior sds. That shift
   * is the covariance of the regression's error with the parameter.
   */
  private double error() {
    return 2 * surface.error() / Math.sqrt(points.size());
  }

  /** The log marginal likelihood, from that of the run. */
  Estimate evidence(Estimate ofRun) {
    return new Estimate(
        ofRun.value() + surface.mean(),
        Math.hypot(ofRun.standardError(), Math.hypot(error() / 2, loss)));
  }

  Resolution resolution() {
    return resolution;
  }

  void report(Map<String, Double> diagnostics) {
    diagnostics.put("edge_mass", -Math.expm1(-loss));
    diagnostics.put("exact_likelihoods", (double) points.size());
    diagnostics.put("likelihood_error", surface.error());
    diagnostics.put("approximation_error", error());
  }

  Optional<Notice> doubt() {
    boolean sound =
        !refuted
            && error() <= tolerance
            && loss <= ALARMING_LOSS
            && tried - points.size() <= ALARMING_FAILURE_RATE * tried;
    return sound ? Optional.empty() : Optional.of(Catalogue.ROUGH_LIKELIHOOD.notice());
  }
}
