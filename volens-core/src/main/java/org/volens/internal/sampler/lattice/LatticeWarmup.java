package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.volens.InvalidInputException;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.PathSum;
import org.volens.internal.pass.Resolution;

/** Tunes the lattice and the proposal: from the mode, through rounds of importance sampling. */
final class LatticeWarmup {
  static final String STAGE = "warming up";

  private static final double SAFE_LOG_LIKELIHOOD_MARGIN = 2;

  /** With four parameters, this is just enough to fit the tilt's terms of the fourth degree. */
  private static final long POINTS_PER_PARAMETER = 88;

  /** For each curved coordinate. Each round reaches only a little further along a ridge. */
  private static final int POINTS_PER_CURVE = 500;

  private static final int POINTS_AFTER_CORRECTION = 48 * PathSum.BATCH;

  private final LikelihoodEstimator estimator;
  private final LatticeTuner tuner;
  private final RandomStream random;
  private final int dimension;
  private final ImportanceSample evaluated = new ImportanceSample();
  private Resolution resolution;
  private final List<Bend.Ridge> ridges;

  /** What the next round draws from: the mixture, unless the posterior has a ridge. */
  private Proposal latest;

  private int refits;
  private MixtureProposal mixture;

  private double efficiency;

  /** Finds the modes, and tunes the lattice there. */
  LatticeWarmup(LikelihoodEstimator estimator, RandomStream random) {
    this.estimator = estimator;
    this.random = random;
    tuner = new LatticeTuner(estimator, random);
    dimension = estimator.target.space().freeCount();
    resolution = Resolution.forSteps(estimator.target.steps());
    ridges = estimator.target.parameterisation().ridges();
    mixture = MixtureProposal.around(findModes());
    latest = mixture;
    estimator.workers.announce(STAGE, 0.2, 0.2);
    addRound(
        new Proposer(estimator, mixture, resolution, Double.POSITIVE_INFINITY, 0),
        96 + 32 * (dimension / 2));
    if (evaluated.isEmpty()) {
      throw new InvalidInputException(
          "The likelihood cannot be computed near the posterior's mode. Use firmer priors.");
    }
  }

  private List<NewtonSearch.Mode> findModes() {
    for (int attempt = 0; ; attempt++) {
      Resolution searched = resolution.scaled(0.85, 1.1, 1);
      List<NewtonSearch.Mode> modes =
          new NewtonSearch(estimator, searched, random.nextLong()).find();
      double[] theta = estimator.target.parameterisation().point(modes.get(0).z()).theta();
      estimator.target.centreOn(theta);
      resolution = tuner.refine(Collections.nCopies(PathSum.BATCH / 2, theta), resolution);
      // If the lattice needed much refining, the search may have found a peak of its noise.
      if (resolution.spacing() > 0.8 * searched.spacing() || attempt == 2) {
        return modes;
      }
    }
  }

  /** Refits until the proposal is efficient and has had a fair share of the planned work. */
  void adapt(long plannedDraws) {
    // Short series are cheap, and the least like a normal law.
    long affordable =
        Math.max(
            POINTS_PER_PARAMETER * dimension,
            Math.min(2 * plannedDraws, 400_000 / estimator.target.steps()));
    long fair = plannedDraws / (dimension > 3 ? 8 : 16);
    int least = dimension == 0 ? 0 : (int) Math.min(4000, Math.max(affordable, fair));
    int curves = ridges.isEmpty() ? 0 : ridges.get(0).curved().length;
    least = Math.max(least, POINTS_PER_CURVE * curves);
    int most = 4000 + 200 * dimension;
    // Rounds along a ridge explore, so they are less efficient than the run will be.
    double goodEnough = curves > 0 ? 0.3 : dimension <= 5 ? 0.65 : 0.45;
    refit();
    tuneLattice();
    double firstEfficiency = efficiency;
    while (evaluated.size() < most
        && (evaluated.size() < least || isWorthRefitting(goodEnough, plannedDraws))) {
      estimator.workers.announce(
          STAGE, 0.3 + 0.7 * evaluated.size() / Math.max(least, 2.0 * evaluated.size()), 0);
      int room = (evaluated.size() < least ? least : most) - evaluated.size();
      int size =
          Math.max(
              evaluated.size() / 2,
              Math.min(room, (efficiency < goodEnough || curves > 0 ? 1 : 3) * evaluated.size()));
      addRound(proposerOf(latest), (size + PathSum.BATCH - 1) / PathSum.BATCH * PathSum.BATCH);
      refit();
    }
    if (firstEfficiency < 0.3) {
      tuneLattice();
    }
  }

  /** More rounds pay while they cost less than the draws that a poor proposal would waste. */
  private boolean isWorthRefitting(double goodEnough, long plannedDraws) {
    double wasted = (double) Math.max(1000, plannedDraws) * (1 / efficiency - 1);
    return dimension > 0 && efficiency < goodEnough && evaluated.size() < wasted;
  }

  /** Learns from the evaluated proposals of a run that went badly. */
  void learnFrom(Proposer ran, List<EvaluatedProposal> proposals) {
    evaluated.add(ran.proposal(), proposals);
    refit();
    addRound(proposerOf(latest), 2048);
    refit();
    tuneLattice();
  }

  /**
   * Corrects the likelihood from here on, and at the points that have been evaluated. That can move
   * much mass along a ridge, so one more round follows it.
   */
  void correctBy(ToDoubleFunction<double[]> gap) {
    ToDoubleFunction<double[]> before = estimator.correction;
    evaluated.revise(theta -> gap.applyAsDouble(theta) - before.applyAsDouble(theta));
    estimator.correction = gap;
    if (!ridges.isEmpty()) {
      addRound(proposerOf(RidgeProposal.fit(ridges, evaluated)), POINTS_AFTER_CORRECTION);
    }
  }

  private void tuneLattice() {
    List<EvaluatedProposal> points = evaluated.resample(PathSum.BATCH, random);
    List<double[]> thetas = points.stream().map(point -> point.candidate().theta()).toList();
    resolution = tuner.refine(thetas, tuner.cover(thetas, resolution));
  }

  /** Widens the lattice until it suits these posterior draws too. */
  void widenFor(List<double[]> thetas) {
    resolution = tuner.cover(thetas, resolution);
  }

  private void addRound(Proposer proposer, int size) {
    List<EvaluatedProposal> proposals = proposer.propose(size, random.nextLong());
    evaluated.add(proposer.proposal(), proposals);
    efficiency = Weights.efficiency(Doubles.tabulate(size, i -> proposals.get(i).logWeight()));
  }

  private void refit() {
    if (!ridges.isEmpty()) {
      latest = RidgeProposal.exploring(ridges.get(refits++ % ridges.size()), evaluated);
    } else if (dimension > 0) {
      mixture =
          MixtureFit.refit(
              mixture,
              evaluated.points(),
              evaluated.logWeights(),
              estimator.target.parameterisation().longTails());
      latest = mixture;
      estimator.target.centreOn(
          estimator.target.parameterisation().point(mixture.overall.mean).theta());
    }
  }

  /** The proposal and lattice to sample with, as they stand. */
  Proposer freeze() {
    if (dimension == 0) {
      return proposerOf(mixture);
    }
    if (!ridges.isEmpty()) {
      return proposerOf(RidgeProposal.fit(ridges, evaluated));
    }
    return proposerOf(new TiltedMixture(mixture, evaluated.points(), evaluated.logPosteriors()));
  }

  private Proposer proposerOf(Proposal proposal) {
    double bound = evaluated.bestLogLikelihood() + SAFE_LOG_LIKELIHOOD_MARGIN;
    return new Proposer(
        estimator, proposal, resolution, bound, Weights.logSum(evaluated.logWeights()));
  }

  /**
   * Draws from a little beyond the posterior, without repeats: the evaluated points, in a race of
   * the roots of their weights.
   */
  List<Candidate> distinctDraws() {
    double[] logWeights = evaluated.logWeights();
    double[] times =
        Doubles.tabulate(
            logWeights.length, i -> Math.log(-Math.log(random.nextDouble())) - logWeights[i] / 2);
    double[][] points = evaluated.points();
    Parameterisation coordinates = estimator.target.parameterisation();
    return IntStream.range(0, times.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> times[i]))
        .limit(Correction.MOST_POINTS)
        .map(i -> new Candidate(coordinates.point(points[i]).theta(), random.nextLong()))
        .toList();
  }

  /**
   * How much larger than usual a weight must be for a refit to pay. Along a ridge some always are.
   */
  double leeway() {
    return ridges.isEmpty() ? 1 : 3;
  }

  LatticeTuner tuner() {
    return tuner;
  }

  /** The share of the last round's proposals that counted as independent draws. */
  double efficiency() {
    return efficiency;
  }

  /** Approximate posterior draws from which chains can start. */
  List<EvaluatedProposal> starts(int chains, Proposal proposal) {
    List<EvaluatedProposal> starts = new ArrayList<>();
    for (int c = 0; c < chains; c++) {
      EvaluatedProposal point = evaluated.resample(1, random).get(0);
      starts.add(
          new EvaluatedProposal(
              point.z(),
              point.candidate(),
              point.logLikelihood(),
              point.logPosterior(),
              proposal.logDensity(point.z())));
    }
    return starts;
  }
}
