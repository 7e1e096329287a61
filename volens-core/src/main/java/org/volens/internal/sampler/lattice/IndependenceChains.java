package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.volens.Estimate;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.pass.Candidate;

/**
 * Pseudo-marginal independence Metropolis-Hastings, on the parameters and the lattice's random
 * shifts together. A chain keeps its state's likelihood estimate, so the exact posterior is
 * invariant. Proposals do not depend on the state, so they are evaluated beforehand, in bulk.
 *
 * <p>The uniform that decides acceptance is updated non-reversibly, not drawn afresh (Neal 2020). A
 * chain then stays at a point of weight w for about w iterations, and never many times as long.
 *
 * <p>A group is one proposal, or one and its {@link Mirror} image. It is accepted as a whole, by
 * its mean weight, and gives a draw for each point: the first by weight, the second by a Metropolis
 * update from there to the other.
 */
final class IndependenceChains {
  private static final double UNIFORM_ROTATION = 0.6180339887498949;

  final Proposer proposer;
  private final double[] uniforms;
  private final List<List<EvaluatedProposal>> current = new ArrayList<>();
  private final int groupSize;
  private final List<List<Candidate>> kept = new ArrayList<>();
  private final RandomStream random;
  private double[] logWeights = new double[1024];
  private int drawsPerChain;
  private int proposed;
  private int accepted;
  private int failed;

  IndependenceChains(Proposer proposer, List<EvaluatedProposal> starts, RandomStream random) {
    this.proposer = proposer;
    this.random = random;
    groupSize = proposer.proposal().groupSize();
    uniforms = new double[starts.size()];
    for (EvaluatedProposal start : starts) {
      uniforms[current.size()] = random.nextDouble();
      current.add(List.of(start));
      kept.add(new ArrayList<>());
    }
  }

  /** Moves every chain on by this many draws, and returns the proposals that they were offered. */
  List<EvaluatedProposal> advance(int draws) {
    drawsPerChain += draws;
    int groups = (drawsPerChain - kept.get(0).size() + groupSize - 1) / groupSize;
    List<EvaluatedProposal> points =
        proposer.propose(groups * groupSize * current.size(), random.nextLong());
    if (logWeights.length < proposed + points.size()) {
      logWeights = Arrays.copyOf(logWeights, 2 * proposed + points.size());
    }
    for (EvaluatedProposal point : points) {
      logWeights[proposed++] = point.logWeight();
      failed += Double.isNaN(point.logLikelihood()) ? 1 : 0;
    }
    for (int g = 0; g < groups * current.size(); g++) {
      iterate(g % current.size(), List.copyOf(points.subList(g * groupSize, (g + 1) * groupSize)));
    }
    return points;
  }

  private void iterate(int chain, List<EvaluatedProposal> offered) {
    double ratio = Math.exp(logMeanWeight(offered) - logMeanWeight(current.get(chain)));
    uniforms[chain] = (uniforms[chain] + UNIFORM_ROTATION) % 1;
    if (uniforms[chain] < ratio) {
      uniforms[chain] /= ratio;
      current.set(chain, offered);
      accepted += groupSize;
    }
    List<EvaluatedProposal> group = current.get(chain);
    int at = Weights.resample(Weights.normalise(logWeights(group)), 1, random.nextDouble())[0];
    for (int k = 0; k < groupSize; k++) {
      int other = group.size() - 1 - at;
      double logRatio = group.get(other).logWeight() - group.get(at).logWeight();
      at = k > 0 && Math.log(random.nextDouble()) < logRatio ? other : at;
      kept.get(chain).add(group.get(at).candidate());
    }
  }

  private static double[] logWeights(List<EvaluatedProposal> group) {
    double[] logs = new double[group.size()];
    for (int k = 0; k < logs.length; k++) {
      logs[k] = group.get(k).logWeight();
    }
    return logs;
  }

  private static double logMeanWeight(List<EvaluatedProposal> group) {
    return Weights.logSum(logWeights(group)) - Math.log(group.size());
  }

  int drawsPerChain() {
    return drawsPerChain;
  }

  /** The kept draws, chain after chain. */
  List<Candidate> draws() {
    List<Candidate> draws = new ArrayList<>(proposed);
    for (List<Candidate> chain : kept) {
      draws.addAll(chain.subList(0, drawsPerChain));
    }
    return draws;
  }

  /** At most this many of the kept draws, evenly spaced. */
  List<Candidate> thinned(int most) {
    List<Candidate> draws = draws();
    int count = Math.min(most, draws.size());
    List<Candidate> thinned = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      thinned.add(draws.get((int) ((i + 1) * draws.size() / count - 1)));
    }
    return thinned;
  }

  double[] logWeights() {
    return Arrays.copyOf(logWeights, proposed);
  }

  /** The log of the proposals' mean weight. Its error comes from groups, which are independent. */
  Estimate logMarginalLikelihood() {
    double[] weights = Weights.normalise(logWeights());
    double[] ofGroups = new double[proposed / groupSize];
    for (int i = 0; i < proposed; i++) {
      ofGroups[i / groupSize] += weights[i];
    }
    return new Estimate(
        Weights.logSum(logWeights()) - Math.log(proposed),
        Math.hypot(
            Math.sqrt(ofGroups.length * Moments.variance(ofGroups)),
            proposer.proposal().constantError()));
  }

  /** The largest weight, in units of the mean weight. */
  double largestWeight() {
    return Weights.max(Weights.normalise(logWeights())) * proposed;
  }

  double acceptanceRate() {
    return (double) accepted / proposed;
  }

  /** The share of proposals whose likelihood could not be computed. */
  double failureRate() {
    return (double) failed / proposed;
  }
}
