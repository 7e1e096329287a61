package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.Problem;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.ComponentSampling;
import org.volens.internal.pass.PathSum;
import org.volens.internal.pass.Resolution;
import org.volens.internal.sampler.DrawnPath;
import org.volens.internal.work.Waves;
import org.volens.internal.work.Workers;

/**
 * Draws whole paths given their parameters, backwards through a lattice.
 *
 * <p>On the shifts that a chain accepted, such a path is exact. A finished fit has lost those. On
 * fresh shifts the path's density lacks the factor estimate / likelihood, so its law is off by at
 * most half the sd of that ratio. That sd falls as exp(-c / spacing^2), so a slightly finer lattice
 * than the sampler's leaves next to nothing. What it leaves is measured.
 */
public final class PathDrawer {
  /** Squares the noise of each step, for twice the work. */
  private static final double FINER = 0.7;

  private static final double WIDER = 1.1;

  private static final double ALARMING_ERROR = 0.03;

  /** A path by step. It is not exact if it came from the normal filter of two components. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Drawn(float[] states, boolean exact) {}

  private final VolatilityTarget target;
  private final LikelihoodEstimator estimator;
  private final boolean twoWay;
  private final Resolution resolution;
  private final double error;

  /**
   * Sizes a lattice for the posterior, of which the pilot is a few draws.
   *
   * @param tuned the lattice of the run that made them, if it had one
   */
  public PathDrawer(
      Problem problem, double[][] pilot, @Nullable Resolution tuned, long seed, Workers all) {
    target = new VolatilityTarget(problem);
    target.centreOn(pilot[pilot.length / 2]);
    Workers workers = new Workers(Math.min(all.threads(), target.mostWorkers()), all.monitor());
    Optional<LatticeTarget.Likelihoods> exact = target.exact();
    twoWay = exact.isPresent();
    estimator =
        exact
            .map(likelihoods -> new LikelihoodEstimator(target, workers, likelihoods))
            .orElseGet(() -> new LikelihoodEstimator(target, workers));
    RandomStream random = new RandomStream(seed);
    List<double[]> thetas = List.of(pilot);
    Resolution start = Objects.requireNonNullElse(tuned, Resolution.forSteps(target.steps()));
    double lost = 0;
    if (twoWay) {
      // Its work grows as the fourth power of its fineness.
      resolution = start;
    } else {
      // The draws may be another sampler's, or an update may have brought a crash.
      LatticeTuner tuner = new LatticeTuner(estimator, random);
      resolution =
          tuner.refine(thetas, tuner.cover(thetas, start).whole()).scaled(FINER, WIDER, WIDER);
      lost = Math.max(0, tuner.edgeMass(thetas, resolution) - tuner.negligibleMass());
    }
    error = lost + noise(thetas, random) / 2;
  }

  /** The sd of the log of the likelihood's estimate. */
  private double noise(List<double[]> thetas, RandomStream random) {
    List<Candidate> twice = new ArrayList<>();
    for (double[] theta : thetas) {
      twice.add(new Candidate(theta, random.nextLong()));
      twice.add(new Candidate(theta, random.nextLong()));
    }
    double[] logs = estimator.logLikelihoods(twice, resolution);
    double squares = 0;
    for (int i = 0; i < logs.length; i += 2) {
      double gap = logs[i] - logs[i + 1];
      squares += Double.isFinite(gap) ? gap * gap : 0;
    }
    return Math.sqrt(squares / logs.length);
  }

  /** About the most by which the chance of any event about a path can be off. */
  public double error() {
    return error;
  }

  public Optional<Notice> doubt() {
    return error <= ALARMING_ERROR
        ? Optional.empty()
        : Optional.of(Catalogue.ROUGH_PATHS.notice(100 * Math.min(1, error)));
  }

  /** Those that may call {@link #draw} at once. */
  public Workers workers() {
    return estimator.workers;
  }

  /** A path for each candidate. */
  public List<Drawn> draw(int worker, List<Candidate> candidates, long seed) {
    long room = Runtime.getRuntime().maxMemory() / 8 / estimator.workers.threads();
    Drawn[] paths = new Drawn[candidates.size()];
    for (int[] batch : estimator.batches(candidates)) {
      estimator.workers.checkCancelled();
      Candidate[] chosen = LikelihoodEstimator.select(candidates, batch);
      long own = RandomStream.seedFor(seed, batch[0]);
      float[][] exact =
          twoWay
              ? new ComponentSampling(target.series(), room).draw(chosen, resolution, own)
              : drawOneWay(target.pathSum(worker), chosen, resolution, own);
      for (int p = 0; p < batch.length; p++) {
        paths[batch[p]] =
            exact[p].length > 0
                ? new Drawn(exact[p], true)
                : drawAgain(target.pathSum(worker), chosen[p], RandomStream.seedFor(own, p));
      }
    }
    return List.of(paths);
  }

  /** Where the lattice failed: one component in logs, and two by their normal filter. */
  private Drawn drawAgain(PathSum sum, Candidate failed, long seed) {
    Resolution inLogs = resolution.with(Resolution.Precision.LOGS);
    float[] states = drawOneWay(sum, new Candidate[] {failed}, inLogs, seed)[0];
    if (states.length == 0) {
      throw new InvalidInputException(
          "No path can be drawn, as the returns are all but impossible under some of the fit's draws. Look for an error in them, or fit them afresh with heavy tails.");
    }
    return new Drawn(states, !twoWay);
  }

  /** By candidate and step; empty for one without a likelihood. */
  private static float[][] drawOneWay(
      PathSum sum, Candidate[] batch, Resolution resolution, long seed) {
    double[] logs = sum.logLikelihoods(batch, resolution);
    float[] all = sum.drawPaths(batch, resolution, seed);
    float[][] paths = new float[batch.length][];
    for (int p = 0; p < paths.length; p++) {
      paths[p] = new float[Double.isFinite(logs[p]) ? all.length / batch.length : 0];
      for (int t = 0; t < paths[p].length; t++) {
        paths[p][t] = all[t * batch.length + p];
      }
    }
    return paths;
  }

  /** Shows a monitor whole paths, each on the lattice that its parameters were accepted with. */
  static void show(
      LikelihoodEstimator estimator, List<Candidate> draws, Resolution resolution, long seed) {
    LatticeTarget target = estimator.target;
    Workers workers = estimator.workers;
    int[][] batches = estimator.batches(draws);
    Waves<float[]> paths =
        new Waves<>(
            workers,
            batches.length,
            (long) PathSum.BATCH * target.steps(),
            (worker, b) ->
                target
                    .pathSum(worker)
                    .drawPaths(
                        LikelihoodEstimator.select(draws, batches[b]),
                        resolution,
                        RandomStream.seedFor(seed, b)));
    for (int b = 0; b < batches.length; b++) {
      workers.monitor().progress("drawing paths", (double) b / batches.length);
      int[] batch = batches[b];
      for (int p = 0; p < batch.length; p++) {
        double[] theta = draws.get(batch[p]).theta();
        workers
            .monitor()
            .pathDrawn(new DrawnPath(target.space(), theta, paths.get(b), p, batch.length, 0));
      }
    }
  }
}
