package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.volens.Estimate;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.model.FactorPriors;
import org.volens.internal.factor.model.ScaledPanel;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.factor.search.Mode;
import org.volens.internal.law.RandomStream;
import org.volens.internal.work.Workers;

/**
 * Adapts one step size, trajectory length and preconditioner to the draws of all chains. As in
 * Stan, it runs in phases of growing length, and estimates the preconditioner afresh after each. A
 * burn-in first takes the chains into a mode's typical set. Tuning goes on only in modes that
 * matter.
 */
public final class HmcWarmup {
  /** The iterations in each phase. */
  private static final int[] BURN_IN_PHASES = {2, 3, 5, 8, 12, 20};

  private static final int[] TUNING_PHASES = {24, 30, 60};

  /** The iterations at the end, in which only the step size adapts. */
  private static final int LAST_PHASE = 24;

  /** A phase with fewer iterations leaves the metric as it is. */
  private static final int FEWEST_FOR_METRIC = 8;

  /** With this many draws for each parameter, the metric is one dense block. */
  private static final int DRAWS_FOR_DENSE = 15;

  private static final double TARGET_ACCEPTANCE = 0.8;
  private static final double LARGEST_STEP_SIZE = 0.8;
  static final double INITIAL_LENGTH = 2.5;

  private static final int MOST_REJECTIONS = 8;
  private static final int FEWEST_BATCHES = 2;

  final FactorProblem problem;
  final List<HmcBatch> batches = new ArrayList<>();
  final Workers workers;
  private final RandomStream seeds;
  private Preconditioner preconditioner;
  private Trajectory trajectory;

  private HmcWarmup(
      FactorProblem problem,
      Preconditioner preconditioner,
      Trajectory trajectory,
      int batches,
      Workers workers,
      long seed) {
    this.problem = problem;
    this.preconditioner = preconditioner;
    this.trajectory = trajectory;
    this.workers = workers;
    seeds = new RandomStream(seed);
    for (int k = 0; k < Math.max(FEWEST_BATCHES, batches); k++) {
      this.batches.add(new HmcBatch(problem, preconditioner, seeds.nextLong()));
    }
  }

  /** Starts chains around the mode, and runs their burn-in. */
  public static HmcWarmup burnIn(
      ScaledPanel panel,
      FactorPriors priors,
      Mode mode,
      int[] leaders,
      Workers workers,
      long seed) {
    FactorProblem problem = new FactorProblem(panel, priors, new ParameterLayout(mode, leaders));
    HmcWarmup warmup =
        new HmcWarmup(
            problem,
            InitialPreconditioner.at(problem, mode),
            new Trajectory(0.05, 1.5),
            0,
            workers,
            seed);
    workers.forEachQuietly(warmup.batches.size(), (worker, k) -> warmup.batches.get(k).start());
    warmup.adapt("settling", BURN_IN_PHASES, true);
    return warmup;
  }

  /** Resumes after the burn-in, with at least this many batches, until the tuning is final. */
  public static HmcWarmup tune(
      ScaledPanel panel,
      FactorPriors priors,
      WarmupState state,
      int batches,
      Workers workers,
      long seed) {
    FactorProblem problem = new FactorProblem(panel, priors, state.layout());
    HmcWarmup warmup =
        new HmcWarmup(problem, state.preconditioner(), state.trajectory(), batches, workers, seed);
    warmup.moveTo(state.positions());
    warmup.trajectory = new Trajectory(state.trajectory().stepSize(), INITIAL_LENGTH);
    warmup.finishTuning();
    return warmup;
  }

  /** Tunes again, for longer trajectories. */
  void lengthen() {
    trajectory = trajectory.longer();
    finishTuning();
  }

  private void finishTuning() {
    adapt("warm-up", TUNING_PHASES, false);
    double logStepSize = 0;
    for (int k = 0; k < LAST_PHASE; k++) {
      iterate(0.2, false, List.of());
      logStepSize +=
          k < LAST_PHASE / 3 ? 0 : Math.log(trajectory.stepSize()) / (LAST_PHASE - LAST_PHASE / 3);
    }
    trajectory = new Trajectory(Math.exp(logStepSize), trajectory.length());
  }

  Trajectory trajectory() {
    return trajectory;
  }

  public WarmupState state() {
    return new WarmupState(
        problem.layout(),
        preconditioner,
        trajectory,
        batches.stream().map(HmcBatch::positions).toList());
  }

  private void moveTo(List<ChainPositions> positions) {
    workers.forEachQuietly(
        batches.size(),
        (worker, k) -> batches.get(k).moveTo(preconditioner, positions.get(k % positions.size())));
  }

  private void adapt(String stage, int[] phases, boolean burnIn) {
    double total = Arrays.stream(phases).sum();
    int done = 0;
    for (int phaseLength : phases) {
      List<GaussianSites.Accumulator> accumulators =
          batches.stream()
              .map(
                  batch ->
                      new GaussianSites.Accumulator(problem.layout().processes, problem.steps()))
              .toList();
      List<double[]> thetas = new ArrayList<>();
      for (int k = 0; k < phaseLength; k++) {
        workers.monitor().progress(stage, done++ / total);
        boolean accumulate = phaseLength < 2 * FEWEST_FOR_METRIC || k % 2 == 1;
        iterate(burnIn ? 0.8 : 0.4, burnIn, accumulate ? accumulators : List.of());
        batches.forEach(batch -> thetas.addAll(List.of(batch.thetas)));
      }
      GaussianSites sites = GaussianSites.estimate(accumulators);
      preconditioner =
          phaseLength < FEWEST_FOR_METRIC
              ? new Preconditioner(
                  sites, preconditioner.reparameterisation(), preconditioner.metric())
              : estimatePreconditioner(sites, thetas, burnIn);
      moveTo(withoutStuckChains());
      // In the first phase the chains may still drift, which looks like a random walk.
      if (!burnIn && done > phaseLength && isRandomWalk(thetas)) {
        trajectory = trajectory.longer();
      }
    }
  }

  /** The thetas are ordered by iteration, and then by lane. */
  private boolean isRandomWalk(List<double[]> thetas) {
    int lanes = LANES * batches.size();
    return RandomWalkCheck.detects(
        (parameter, lane, iteration) -> thetas.get(iteration * lanes + lane)[parameter],
        problem.layout().size,
        lanes,
        thetas.size() / lanes);
  }

  private Preconditioner estimatePreconditioner(
      GaussianSites sites, List<double[]> thetas, boolean burnIn) {
    ParameterLayout layout = problem.layout();
    Reparameterisation reparameterisation =
        new Reparameterisation(layout, problem.priors(), sites, thetas);
    List<double[]> points = thetas.stream().map(reparameterisation::fromTheta).toList();
    double[] mean = new double[layout.size];
    thetas.forEach(theta -> Vectors.add(mean, 1.0 / thetas.size(), theta));
    int[][] whole = {IntStream.range(0, layout.size).toArray()};
    Metric metric =
        !burnIn && points.size() >= DRAWS_FOR_DENSE * layout.size
            ? Metric.of(points, whole, new double[0][])
            : Metric.of(points, layout.blocks(mean), layout.sharedDirections(mean));
    return new Preconditioner(sites, reparameterisation, metric);
  }

  /** The positions, with each stuck chain moved to the chain that accepted most recently. */
  private List<ChainPositions> withoutStuckChains() {
    List<ChainPositions> positions = batches.stream().map(HmcBatch::positions).toList();
    for (int k = 0; k < batches.size(); k++) {
      int[] rejections = batches.get(k).rejections;
      int donor = 0;
      for (int lane = 0; lane < LANES; lane++) {
        donor = rejections[lane] < rejections[donor] ? lane : donor;
      }
      for (int lane = 0; lane < LANES; lane++) {
        if (rejections[lane] > MOST_REJECTIONS) {
          positions.get(k).copy(lane, donor);
          rejections[lane] = 0;
        }
      }
    }
    return positions;
  }

  /**
   * One iteration of every chain. The log step size then moves by the rate times the acceptance's
   * excess over its target. Accumulators, if there are any, are shown the new state.
   */
  private void iterate(double rate, boolean burnIn, List<GaussianSites.Accumulator> accumulators) {
    long seed = seeds.nextLong();
    workers.forEachQuietly(
        batches.size(),
        (worker, k) -> {
          trajectory.iterate(batches.get(k), seed, 1, burnIn);
          if (!accumulators.isEmpty()) {
            batches.get(k).imputeSpans();
            batches.get(k).observe(accumulators.get(k));
          }
        });
    double acceptance =
        batches.stream().mapToDouble(batch -> Moments.mean(batch.acceptance)).sum()
            / batches.size();
    double stepSize = trajectory.stepSize() * Math.exp(rate * (acceptance - TARGET_ACCEPTANCE));
    trajectory = new Trajectory(Math.min(LARGEST_STEP_SIZE, stepSize), trajectory.length());
  }

  /**
   * The mode's log posterior mass, up to a constant that all modes share, by thermodynamic
   * integration (Gelman and Meng 1998). The chains are tempered down to N(0, I) and back, so that
   * the biases of the two directions tend to cancel. They cannot be used for sampling afterwards.
   */
  public Estimate logMass(int temperatures) {
    double[] logMasses = new double[batches.size() * LANES];
    long seed = seeds.nextLong();
    workers.announce("weighing modes", 0, 1);
    workers.forEach(
        batches.size(),
        (worker, k) -> {
          for (int iteration = 0; iteration < 2 * temperatures; iteration++) {
            workers.checkCancelled();
            double rootBeta = Math.abs(temperatures - 0.5 - iteration) / temperatures;
            trajectory.iterate(
                batches.get(k), RandomStream.seedFor(seed, iteration), rootBeta * rootBeta, false);
            double[] logRatios = batches.get(k).logRatios();
            for (int lane = 0; lane < LANES; lane++) {
              logMasses[k * LANES + lane] += logRatios[lane] * rootBeta / temperatures;
            }
          }
        });
    return new Estimate(
        Moments.mean(logMasses) + preconditioner.metric().logDeterminant(),
        Math.sqrt(Moments.variance(logMasses) / logMasses.length));
  }
}
