package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.Weights;

/**
 * All the points that warm-up has evaluated, weighted as draws from the mixture of every round's
 * proposal, as in adaptive multiple importance sampling (Cornuet et al. 2012).
 */
final class ImportanceSample {
  private record Round(Proposal proposal, int size) {}

  private final List<Round> rounds = new ArrayList<>();
  private final List<EvaluatedProposal> proposals = new ArrayList<>();
  private double[] logMixture = {};
  private double bestLogLikelihood = Double.NEGATIVE_INFINITY;

  void add(Proposal proposal, List<EvaluatedProposal> fresh) {
    int old = proposals.size();
    rounds.add(new Round(proposal, fresh.size()));
    for (EvaluatedProposal point : fresh) {
      if (point.logPosterior() > Double.NEGATIVE_INFINITY) {
        proposals.add(point);
        bestLogLikelihood = Math.max(bestLogLikelihood, point.logLikelihood());
      }
    }
    logMixture = Arrays.copyOf(logMixture, proposals.size());
    Arrays.fill(logMixture, old, logMixture.length, Double.NEGATIVE_INFINITY);
    for (int r = 0; r < rounds.size(); r++) {
      for (int i = r == rounds.size() - 1 ? 0 : old; i < proposals.size(); i++) {
        mixIn(rounds.get(r), i);
      }
    }
  }

  private void mixIn(Round round, int i) {
    double logCount = Math.log(round.size()) + round.proposal().logDensity(proposals.get(i).z());
    logMixture[i] = Weights.logSum(new double[] {logMixture[i], logCount});
  }

  /** Adds this function of theta to every log-likelihood. */
  void revise(ToDoubleFunction<double[]> change) {
    for (int i = 0; i < proposals.size(); i++) {
      EvaluatedProposal old = proposals.get(i);
      double gap = change.applyAsDouble(old.candidate().theta());
      proposals.set(
          i,
          new EvaluatedProposal(
              old.z(),
              old.candidate(),
              old.logLikelihood() + gap,
              old.logPosterior() + gap,
              old.logProposal()));
      bestLogLikelihood = Math.max(bestLogLikelihood, old.logLikelihood() + gap);
    }
  }

  boolean isEmpty() {
    return proposals.isEmpty();
  }

  /** The number of proposals made, including those with no posterior density. */
  int size() {
    return rounds.stream().mapToInt(Round::size).sum();
  }

  /** Weights whose sum estimates the marginal likelihood. */
  double[] logWeights() {
    return Doubles.tabulate(proposals.size(), i -> proposals.get(i).logPosterior() - logMixture[i]);
  }

  /** The log of the normalised posterior density at each of the {@link #points}. */
  double[] logPosteriors() {
    double logEvidence = Weights.logSum(logWeights());
    return Doubles.tabulate(proposals.size(), i -> proposals.get(i).logPosterior() - logEvidence);
  }

  double[][] points() {
    return proposals.stream().map(EvaluatedProposal::z).toArray(double[][]::new);
  }

  double bestLogLikelihood() {
    return bestLogLikelihood;
  }

  /** Approximate posterior draws. */
  List<EvaluatedProposal> resample(int count, RandomGenerator random) {
    int[] chosen = Weights.resample(Weights.normalise(logWeights()), count, random.nextDouble());
    return Arrays.stream(chosen).mapToObj(proposals::get).toList();
  }
}
