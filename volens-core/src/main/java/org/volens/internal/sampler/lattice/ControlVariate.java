package org.volens.internal.sampler.lattice;

import static java.util.stream.Collectors.toMap;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.volens.Estimate;
import org.volens.ParameterEstimates;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.work.Workers;

/**
 * Summaries of the posterior that are far more precise than those of the chains' draws. For a
 * {@link Surrogate} g of the posterior p,
 *
 * <pre>E_p f = E_g f + (E_p f - E_g f).</pre>
 *
 * The first term needs no likelihoods, and is integrated at quasi-random points. The second is
 * estimated by importance sampling from the run's proposals, and has little noise as far as g is
 * like p. The sum is consistent however poor g is.
 */
final class ControlVariate {
  /** With fewer, the surrogate could not be fitted or judged. */
  static final int FEWEST_PROPOSALS = 256;

  /** Of the quasi-random points. Their spread gives the integral's error. */
  private static final int REPLICATES = 8;

  private static final int FEWEST_PER_REPLICATE = 512;
  private static final int MOST_PER_REPLICATE = 1 << 15;

  /** A likelihood of this many steps pays for one point, which costs about a quarter as much. */
  private static final double STEPS_PER_POINT = 400;

  private static final int MOST_POINTS_PER_PROPOSAL = 6;
  private static final int PER_TASK = 512;

  /**
   * Bounds the surrogate's density over that of the quasi-random points. Where those are rare, as
   * in a long tail, one could otherwise outweigh a hundred proposals. The bound is part of the
   * surrogate, so it must hold at the proposals too, which then estimate the mass above it.
   */
  private static final double LOG_LARGEST_WEIGHT = Math.log(10);

  private final Proposal proposal;
  private final List<EvaluatedProposal> proposals;
  private final Parameterisation parameterisation;
  private final Workers workers;
  private final Surrogate surrogate;
  private final QuasiRandomPoints points;

  /** By free parameter, its values at the proposals and then at the quasi-random points. */
  private final double[][] values;

  /** By fold, the surrogate's importance weights at the same points. */
  private final double[][] weights;

  private final SignedSample sample;
  private final double logEvidence;

  /**
   * Integrates the surrogate, and holds it against the proposals.
   *
   * @param proposals independent draws from the proposal, with their likelihoods
   * @param lostMass the share of the likelihood that the lattice leaves out
   */
  ControlVariate(
      TiltedMixture proposal,
      List<EvaluatedProposal> proposals,
      LikelihoodEstimator estimator,
      double lostMass,
      long seed) {
    this.proposal = proposal;
    this.proposals = proposals;
    parameterisation = estimator.target.parameterisation();
    int count = proposals.size();
    double[] logWeights = Doubles.tabulate(count, i -> proposals.get(i).logWeight());
    double logMeanWeight = Weights.logSum(logWeights) - Math.log(count);
    surrogate = new Surrogate(proposal.axes(), proposals, logMeanWeight);

    int each = pointsPerReplicate(count, estimator.target.steps());
    points = new QuasiRandomPoints(proposal.axes(), each);
    int size = count + REPLICATES * each;
    values = new double[parameterisation.space.freeCount()][size];
    weights = new double[Surrogate.FOLDS][size];
    workers = estimator.workers;
    workers.forEachQuietly((count + PER_TASK - 1) / PER_TASK, (worker, task) -> weigh(task));
    workers.forEachQuietly(
        REPLICATES, (worker, r) -> integrate(count + r * each, RandomStream.seedFor(seed, r)));

    double[] masses = Arrays.copyOf(Weights.normalise(logWeights), size);
    // The surrogate's integral, over the proposals' estimate of it, is the proposal's constant.
    double constant = 0;
    for (double[] fold : weights) {
      double sampled = Doubles.sum(Arrays.copyOf(fold, count));
      double integrated = Doubles.sum(fold) - sampled;
      for (int i = 0; i < size; i++) {
        masses[i] += fold[i] / (i < count ? -sampled : integrated) / Surrogate.FOLDS;
      }
      constant += integrated / (size - count) / (Surrogate.FOLDS * sampled / count);
    }
    sample = new SignedSample(masses, count, REPLICATES, lostMass);
    logEvidence = logMeanWeight + Math.log(constant / Surrogate.FOLDS);
  }

  private static int pointsPerReplicate(int proposals, int steps) {
    double points = proposals * Math.min(MOST_POINTS_PER_PROPOSAL, steps / STEPS_PER_POINT);
    int nearest = Integer.highestOneBit((int) (Math.sqrt(2) * points / REPLICATES));
    return Math.max(FEWEST_PER_REPLICATE, Math.min(MOST_PER_REPLICATE, nearest));
  }

  /** Each proposal is weighted by the surrogate that the other fold fitted. */
  private void weigh(int task) {
    double[] terms = surrogate.newTerms();
    for (int i = task * PER_TASK; i < Math.min(proposals.size(), (task + 1) * PER_TASK); i++) {
      EvaluatedProposal point = proposals.get(i);
      int fold = (i + 1) % Surrogate.FOLDS;
      surrogate.evaluate(point.z(), point.logProposal(), terms);
      double cutOff = LOG_LARGEST_WEIGHT + points.logDensity(point.z()) - point.logProposal();
      weights[fold][i] = Math.exp(Math.min(cutOff, surrogate.logFactor(fold, terms)));
      if (weights[fold][i] > 0 || point.logPosterior() > Double.NEGATIVE_INFINITY) {
        keep(i, point.candidate().theta());
      }
    }
  }

  private void integrate(int first, long seed) {
    double[] terms = surrogate.newTerms();
    points.replicate(
        new RandomStream(seed),
        (j, z, logDensity) -> {
          if (surrogate.covers(z)) {
            double logProposal = proposal.logDensity(z);
            surrogate.evaluate(z, logProposal, terms);
            for (int fold = 0; fold < Surrogate.FOLDS; fold++) {
              double logWeight = surrogate.logFactor(fold, terms) + logProposal - logDensity;
              weights[fold][first + j] = Math.exp(Math.min(LOG_LARGEST_WEIGHT, logWeight));
            }
            keep(first + j, parameterisation.point(z).theta());
          }
        });
  }

  /** Only for a point with some weight: far beyond those, a value may overflow. */
  private void keep(int i, double[] theta) {
    for (int k = 0; k < values.length; k++) {
      values[k][i] = theta[parameterisation.space.freeIndex(k)];
    }
  }

  Estimate logMarginalLikelihood() {
    return new Estimate(logEvidence, sample.error(values[0], value -> 1));
  }

  Map<String, ParameterEstimates> summaries() {
    List<String> names = parameterisation.space.freeNames();
    ParameterEstimates[] each = new ParameterEstimates[names.size()];
    workers.forEachQuietly(each.length, (worker, k) -> each[k] = sample.summarise(values[k]));
    return IntStream.range(0, each.length).boxed().collect(toMap(names::get, k -> each[k]));
  }
}
