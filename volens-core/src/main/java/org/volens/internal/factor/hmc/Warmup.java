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

/** Teams of chains that learn one geometry and one stride together. */
public final class Warmup {
  /** The trajectories in each window. The geometry is learnt afresh after each. */
  private static final int[] SETTLING = {2, 3, 5, 8, 12, 20};

  private static final int[] TUNING = {24, 30, 60};
  private static final int LAST_WINDOW = 24;

  /** A shorter window leaves the metric as it is. */
  private static final int FEWEST_FOR_METRIC = 8;

  /** With this many draws for each parameter, the metric is one dense block. */
  private static final int DRAWS_FOR_DENSE = 15;

  private static final double ACCEPTANCE = 0.8;
  private static final double LONGEST_STEP = 0.8;
  static final double FIRST_LENGTH = 2.5;

  private static final int LONGEST_REST = 8;
  private static final int FEWEST_TEAMS = 2;

  final FactorProblem problem;
  final List<Team> teams = new ArrayList<>();
  final Workers workers;
  private final RandomStream seeds;
  private Geometry geometry;
  private Stride stride;

  private Warmup(
      FactorProblem problem,
      Geometry geometry,
      Stride stride,
      int teams,
      Workers workers,
      long seed) {
    this.problem = problem;
    this.geometry = geometry;
    this.stride = stride;
    this.workers = workers;
    seeds = new RandomStream(seed);
    for (int k = 0; k < Math.max(FEWEST_TEAMS, teams); k++) {
      this.teams.add(new Team(problem, geometry, seeds.nextLong()));
    }
  }

  /** Starts chains at a peak, and runs them until they have settled in its mode. */
  public static Warmup settle(
      ScaledPanel panel,
      FactorPriors priors,
      Mode mode,
      int[] leaders,
      Workers workers,
      long seed) {
    FactorProblem problem = new FactorProblem(panel, priors, new Layout(mode, leaders));
    Warmup warmup =
        new Warmup(
            problem, FirstGeometry.at(problem, mode), new Stride(0.05, 1.5), 0, workers, seed);
    workers.forEachQuietly(warmup.teams.size(), (worker, k) -> warmup.teams.get(k).start());
    warmup.learn("settling", SETTLING, true);
    return warmup;
  }

  /** Goes on from a camp, with at least this many teams, until the tuning can be frozen. */
  public static Warmup tune(
      ScaledPanel panel, FactorPriors priors, Camp camp, int teams, Workers workers, long seed) {
    FactorProblem problem = new FactorProblem(panel, priors, camp.layout);
    Warmup warmup = new Warmup(problem, camp.geometry, camp.stride, teams, workers, seed);
    warmup.moveTo(camp.places);
    warmup.stride = new Stride(camp.stride.step(), FIRST_LENGTH);
    warmup.finish();
    return warmup;
  }

  /** Learns the tuning again, for longer trajectories. */
  void lengthen() {
    stride = stride.longer();
    finish();
  }

  private void finish() {
    learn("warm-up", TUNING, false);
    double logStep = 0;
    for (int k = 0; k < LAST_WINDOW; k++) {
      iterate(0.2, false, List.of());
      logStep +=
          k < LAST_WINDOW / 3 ? 0 : Math.log(stride.step()) / (LAST_WINDOW - LAST_WINDOW / 3);
    }
    stride = new Stride(Math.exp(logStep), stride.length());
  }

  Stride stride() {
    return stride;
  }

  public Camp camp() {
    return new Camp(problem.layout(), geometry, stride, teams.stream().map(Team::place).toList());
  }

  private void moveTo(List<Place> places) {
    workers.forEachQuietly(
        teams.size(), (worker, k) -> teams.get(k).moveTo(geometry, places.get(k % places.size())));
  }

  private void learn(String stage, int[] windows, boolean settling) {
    double total = Arrays.stream(windows).sum();
    int done = 0;
    for (int window : windows) {
      List<Guide.Learner> learners =
          teams.stream()
              .map(team -> new Guide.Learner(problem.layout().processes, problem.steps()))
              .toList();
      List<double[]> thetas = new ArrayList<>();
      for (int k = 0; k < window; k++) {
        workers.monitor().progress(stage, done++ / total);
        boolean watched = window < 2 * FEWEST_FOR_METRIC || k % 2 == 1;
        iterate(settling ? 0.8 : 0.4, settling, watched ? learners : List.of());
        teams.forEach(team -> thetas.addAll(List.of(team.thetas)));
      }
      Guide guide = Guide.learnt(learners);
      geometry =
          window < FEWEST_FOR_METRIC
              ? new Geometry(guide, geometry.chart(), geometry.metric())
              : geometryOf(guide, thetas, settling);
      moveTo(withoutStuckChains());
      // In the first window the chains may still be drifting.
      if (!settling && done > window && diffuses(thetas)) {
        stride = stride.longer();
      }
    }
  }

  /** The thetas hold all chains' at each turn. */
  private boolean diffuses(List<double[]> thetas) {
    int lanes = LANES * teams.size();
    return Diffusion.shows(
        (parameter, lane, turn) -> thetas.get(turn * lanes + lane)[parameter],
        problem.layout().size,
        lanes,
        thetas.size() / lanes);
  }

  private Geometry geometryOf(Guide guide, List<double[]> thetas, boolean settling) {
    Layout layout = problem.layout();
    Chart chart = new Chart(layout, problem.priors(), guide, thetas);
    List<double[]> points = thetas.stream().map(chart::fromTheta).toList();
    double[] mean = new double[layout.size];
    thetas.forEach(theta -> Vectors.add(mean, 1.0 / thetas.size(), theta));
    int[][] whole = {IntStream.range(0, layout.size).toArray()};
    Metric metric =
        !settling && points.size() >= DRAWS_FOR_DENSE * layout.size
            ? Metric.of(points, whole, new double[0][])
            : Metric.of(points, layout.blocks(mean), layout.sharedDirections(mean));
    return new Geometry(guide, chart, metric);
  }

  /** A chain that has long stood still goes to where one that has just moved is. */
  private List<Place> withoutStuckChains() {
    List<Place> places = teams.stream().map(Team::place).toList();
    for (int k = 0; k < teams.size(); k++) {
      int[] resting = teams.get(k).resting;
      int lively = 0;
      for (int lane = 0; lane < LANES; lane++) {
        lively = resting[lane] < resting[lively] ? lane : lively;
      }
      for (int lane = 0; lane < LANES; lane++) {
        if (resting[lane] > LONGEST_REST) {
          places.get(k).copy(lane, places.get(k), lively);
          resting[lane] = 0;
        }
      }
    }
    return places;
  }

  /** One trajectory of every chain, after which the step moves at this rate towards its aim. */
  private void iterate(double rate, boolean settling, List<Guide.Learner> learners) {
    long seed = seeds.nextLong();
    workers.forEachQuietly(
        teams.size(),
        (worker, k) -> {
          stride.advance(teams.get(k), seed, 1, settling);
          if (!learners.isEmpty()) {
            teams.get(k).redrawBridges();
            teams.get(k).showTo(learners.get(k));
          }
        });
    double acceptance =
        teams.stream().mapToDouble(team -> Moments.mean(team.acceptance)).sum() / teams.size();
    double step = stride.step() * Math.exp(rate * (acceptance - ACCEPTANCE));
    stride = new Stride(Math.min(LONGEST_STEP, step), stride.length());
  }

  /**
   * The mode's log mass, less a constant that a model's modes share, by thermodynamic integration
   * (Gelman and Meng 1998) down to N(0, I) and back. The two ways lag in opposite senses. The
   * chains are no use afterwards.
   */
  public Estimate weigh(int heats) {
    double[] masses = new double[teams.size() * LANES];
    long seed = seeds.nextLong();
    workers.announce("weighing modes", 0, 1);
    workers.forEach(
        teams.size(),
        (worker, k) -> {
          for (int turn = 0; turn < 2 * heats; turn++) {
            workers.checkCancelled();
            double root = Math.abs(heats - 0.5 - turn) / heats;
            stride.advance(teams.get(k), RandomStream.seedFor(seed, turn), root * root, false);
            double[] excess = teams.get(k).excess();
            for (int lane = 0; lane < LANES; lane++) {
              masses[k * LANES + lane] += excess[lane] * root / heats;
            }
          }
        });
    return new Estimate(
        Moments.mean(masses) + geometry.metric().logDeterminant(),
        Math.sqrt(Moments.variance(masses) / masses.length));
  }
}
