package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.List;
import org.volens.Estimate;
import org.volens.internal.common.Doubles;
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
 */
final class IndependenceChains {
  private static final double UNIFORM_ROTATION = 0.6180339887498949;

  final Proposer proposer;
  private final double[] uniforms;
  private final List<EvaluatedProposal> current;
  private final List<EvaluatedProposal> offered = new ArrayList<>();
  private final List<List<Candidate>> kept = new ArrayList<>();
  private final RandomStream random;
  private int accepted;
  private int failed;

  IndependenceChains(Proposer proposer, List<EvaluatedProposal> starts, RandomStream random) {
    this.proposer = proposer;
    this.random = random;
    current = new ArrayList<>(starts);
    uniforms = Doubles.tabulate(starts.size(), chain -> random.nextDouble());
    starts.forEach(start -> kept.add(new ArrayList<>()));
  }

  /** Moves every chain on by this many draws. */
  void advance(int draws) {
    for (EvaluatedProposal point : proposer.propose(draws * current.size(), random.nextLong())) {
      iterate(offered.size() % current.size(), point);
      offered.add(point);
      failed += Double.isNaN(point.logLikelihood()) ? 1 : 0;
    }
  }

  private void iterate(int chain, EvaluatedProposal point) {
    double ratio = Math.exp(point.logWeight() - current.get(chain).logWeight());
    uniforms[chain] = (uniforms[chain] + UNIFORM_ROTATION) % 1;
    if (uniforms[chain] < ratio) {
      uniforms[chain] /= ratio;
      current.set(chain, point);
      accepted++;
    }
    kept.get(chain).add(current.get(chain).candidate());
  }

  int drawsPerChain() {
    return kept.get(0).size();
  }

  /** Every proposal so far, accepted or not. They are independent. */
  List<EvaluatedProposal> offered() {
    return offered;
  }

  /** The kept draws, chain after chain. */
  List<Candidate> draws() {
    List<Candidate> draws = new ArrayList<>(offered.size());
    kept.forEach(draws::addAll);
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
    return Doubles.tabulate(offered.size(), i -> offered.get(i).logWeight());
  }

  /** The log of the mean weight: the log marginal likelihood, if the proposal is normalised. */
  Estimate logMeanWeight() {
    double[] logWeights = logWeights();
    return new Estimate(
        Weights.logSum(logWeights) - Math.log(logWeights.length),
        Math.sqrt(logWeights.length * Moments.variance(Weights.normalise(logWeights))));
  }

  /** The largest weight, in units of the mean weight. */
  double largestWeight() {
    return Weights.max(Weights.normalise(logWeights())) * offered.size();
  }

  double acceptanceRate() {
    return (double) accepted / offered.size();
  }

  /** The share of proposals whose likelihood could not be computed. */
  double failureRate() {
    return (double) failed / offered.size();
  }
}
