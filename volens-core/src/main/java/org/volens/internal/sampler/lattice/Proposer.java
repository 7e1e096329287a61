package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.List;
import org.volens.internal.law.RandomStream;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.Resolution;

/**
 * Draws proposals and estimates their posterior density. Far-out ones, whose supports would be huge
 * and whose weight cannot be large, are evaluated only by chance and then weighted up by that
 * chance, which keeps every estimate unbiased (Russian roulette).
 *
 * @param logLikelihoodBound a log-likelihood that hardly any parameters exceed
 * @param logEvidence roughly the log of the mean weight
 */
record Proposer(
    LikelihoodEstimator estimator,
    Proposal proposal,
    Resolution resolution,
    double logLikelihoodBound,
    double logEvidence) {
  private static final int PER_TASK = 256;
  private static final double LOG_SMALL_WEIGHT = Math.log(0.05);

  List<EvaluatedProposal> propose(int count, long seed) {
    EvaluatedProposal[] drawn = new EvaluatedProposal[count];
    Parameterisation parameterisation = estimator.target.parameterisation();
    estimator.workers.forEachQuietly(
        (count + PER_TASK - 1) / PER_TASK,
        (worker, task) -> {
          RandomStream random = new RandomStream(RandomStream.seedFor(seed, task));
          for (int i = task * PER_TASK; i < Math.min(count, (task + 1) * PER_TASK); i++) {
            drawn[i] = unevaluated(parameterisation, random);
          }
        });
    List<Candidate> candidates = new ArrayList<>();
    for (EvaluatedProposal point : drawn) {
      if (point.logPosterior() > Double.NEGATIVE_INFINITY) {
        candidates.add(point.candidate());
      }
    }
    double[] logLikelihoods = Trimming.logLikelihoods(estimator, candidates, resolution);
    List<EvaluatedProposal> proposals = new ArrayList<>(count);
    int next = 0;
    for (EvaluatedProposal point : drawn) {
      boolean evaluated = point.logPosterior() > Double.NEGATIVE_INFINITY;
      double logLikelihood = evaluated ? logLikelihoods[next++] : Double.NEGATIVE_INFINITY;
      double logPosterior =
          Double.isNaN(logLikelihood)
              ? Double.NEGATIVE_INFINITY
              : point.logPosterior() + logLikelihood;
      proposals.add(
          new EvaluatedProposal(
              point.z(), point.candidate(), logLikelihood, logPosterior, point.logProposal()));
    }
    return proposals;
  }

  /** A proposal whose posterior still lacks the likelihood. */
  private EvaluatedProposal unevaluated(Parameterisation parameterisation, RandomStream random) {
    double[] z = proposal.sample(random);
    Parameterisation.Point point = parameterisation.point(z);
    double logProposal = proposal.logDensity(z);
    double largestLogWeight = point.logPrior() + logLikelihoodBound - logProposal - logEvidence;
    double logChance = Math.min(0, largestLogWeight - LOG_SMALL_WEIGHT);
    boolean evaluate = random.nextDouble() < Math.exp(logChance);
    double logPrior = evaluate ? point.logPrior() - logChance : Double.NEGATIVE_INFINITY;
    return new EvaluatedProposal(
        z, new Candidate(point.theta(), random.nextLong()), 0, logPrior, logProposal);
  }
}
