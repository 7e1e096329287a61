package org.volens.internal.series;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.model.Observations;
import org.volens.internal.model.ScalarDynamics;
import org.volens.internal.part.Autoregression;
import org.volens.internal.part.Composition;
import org.volens.internal.part.TwoComponents;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.ComponentFilter;
import org.volens.internal.pass.ModelPass;
import org.volens.internal.pass.PathSum;
import org.volens.internal.pass.Resolution;
import org.volens.internal.pass.ScaledSeries;
import org.volens.internal.pass.StateLaw;
import org.volens.internal.work.Workers;

/**
 * Parameter draws that can be run over a short segment of a series. Volatility forgets, so the last
 * {@link #memory} steps say all about the next one, and about what a new return does to each draw's
 * likelihood. A segment's lattice is centred on its own data alone, so nothing later leaks in.
 */
final class ParameterParticles {
  /** Fine and wide enough to need no tuning, which a short segment can afford. */
  static final Resolution RESOLUTION = new Resolution(1.35, 6.5, 5.3);

  // The start of a segment has an effect of about exp(-FORGETTING) on its end.
  private static final double FORGETTING = 8;

  // A normal return carries 0.5 of Fisher information on h, and heavy tails less.
  private static final double INFORMATION = 0.2;

  /** For each draw: the segment's log-likelihood, and the law of h one step after it. */
  @SuppressWarnings("ArrayRecordComponent")
  record Segment(int from, int to, double[] logLikelihoods, StateLaw[] next) {
    /** Whether its last laws are all that more steps need. */
    boolean goesOn() {
      return next[0].components() != null;
    }
  }

  final Composition model;
  final Observations data;
  final double[][] thetas;
  final Workers workers;
  private double forgettingWhenObserved = Double.POSITIVE_INFINITY;
  private double forgettingWhenMeasured = Double.POSITIVE_INFINITY;
  private double forgettingWhenMissing = Double.POSITIVE_INFINITY;

  ParameterParticles(Composition model, Observations data, double[][] thetas, Workers workers) {
    this.model = model;
    this.data = data;
    this.thetas = thetas;
    this.workers = workers;
    for (double[] theta : thetas) {
      double measured = data.measuredInformation(theta);
      Autoregression state =
          model.process().at(theta) instanceof TwoComponents.Dynamics two
              ? two.slowest(INFORMATION * (1 + 2 * measured))
              : model.scalarState(theta);
      double decay = state.decay();
      double stride =
          state.sigma() * ScalarDynamics.finestDetail(state, model.innovation(theta), measured);
      double learning = stride * Math.sqrt(INFORMATION);
      forgettingWhenMeasured =
          Math.min(
              forgettingWhenMeasured,
              Math.min(
                  0.5, Math.hypot(decay, stride * Math.sqrt(INFORMATION * (1 + 2 * measured)))));
      forgettingWhenObserved =
          Math.min(forgettingWhenObserved, Math.min(0.5, Math.hypot(decay, learning)));
      forgettingWhenMissing = Math.min(forgettingWhenMissing, Math.min(0.5, decay));
    }
  }

  /** Walks from step t towards {@code limit}, in either direction, until t is forgotten. */
  int memory(int t, int limit) {
    int reached = t;
    for (double forgotten = 0; forgotten < FORGETTING && reached != limit; ) {
      int step = limit < t ? --reached : reached++;
      boolean measured = data.measure().isPresent() && data.measure().get().isMeasured(step);
      forgotten +=
          measured
              ? forgettingWhenMeasured
              : Double.isNaN(data.y()[step]) ? forgettingWhenMissing : forgettingWhenObserved;
    }
    return reached;
  }

  /** Runs every draw over the steps from {@code from} up to {@code to}. */
  Segment run(int from, int to, long seed) {
    return run(null, from, to, seed);
  }

  private Segment run(@Nullable Segment before, int from, int to, long seed) {
    ScaledSeries series =
        new ScaledSeries(model, data.slice(before == null ? from : before.to, to, 1), thetas[0]);
    ModelPass[] passes = new ModelPass[workers.threads()];
    passes[0] = ModelPass.of(series);
    passes[0].centreOn(thetas[0]);
    Segment segment = new Segment(from, to, new double[thetas.length], new StateLaw[thetas.length]);
    workers.forEachQuietly(
        (thetas.length + PathSum.BATCH - 1) / PathSum.BATCH,
        (worker, batch) -> {
          passes[worker] = passes[worker] == null ? ModelPass.of(series) : passes[worker];
          runBatch(passes[worker], batch * PathSum.BATCH, seed, before, segment);
        });
    standInForFailures(segment);
    return segment;
  }

  /** The segment with more steps. A filter goes on from its last laws; a lattice starts again. */
  Segment extend(Segment before, int to, long seed) {
    return before.to == to ? before : run(before.goesOn() ? before : null, before.from, to, seed);
  }

  /** A draw whose pass failed loses its weight, but what reads its law must still find one. */
  private static void standInForFailures(Segment segment) {
    int sound = 0;
    while (sound < segment.next().length && Double.isNaN(segment.logLikelihoods()[sound])) {
      sound++;
    }
    if (sound == segment.next().length) {
      throw new InvalidInputException(
          "The latest returns are impossible under the fit. Look for an error in them, or fit them afresh.");
    }
    for (int i = 0; i < segment.next().length; i++) {
      sound = Double.isNaN(segment.logLikelihoods()[i]) ? sound : i;
      segment.next()[i] = segment.next()[sound];
    }
  }

  private void runBatch(
      ModelPass pass, int first, long seed, @Nullable Segment before, Segment segment) {
    Candidate[] candidates = new Candidate[Math.min(PathSum.BATCH, thetas.length - first)];
    Arrays.setAll(
        candidates, i -> new Candidate(thetas[first + i], RandomStream.seedFor(seed, first + i)));
    double[] logLikelihoods =
        before != null && pass instanceof ComponentFilter filter
            ? filter.logLikelihoodsAfter(
                candidates, Arrays.copyOfRange(before.next, first, first + candidates.length))
            : pass.logLikelihoods(candidates, RESOLUTION);
    StateLaw[] laws = pass.lastStates();
    for (int i = 0; i < candidates.length; i++) {
      segment.logLikelihoods[first + i] =
          logLikelihoods[i] + (before == null ? 0 : before.logLikelihoods[first + i]);
      segment.next()[first + i] = model.hasFiniteMoments() ? laws[i] : withoutRarestJumps(laws[i]);
    }
  }

  private StateLaw withoutRarestJumps(StateLaw law) {
    double median = law.states()[Weights.resample(law.masses(), 1, 0.5)[0]];
    double[] states = law.states().clone();
    Arrays.setAll(states, j -> Math.min(states[j], median + model.transition().largestRise()));
    return new StateLaw(states, law.masses());
  }

  /**
   * Multiplies the weights by the ratio of two segments' likelihoods; returns the log mean ratio.
   */
  static double reweight(double[] logWeights, Segment above, Segment below) {
    double[] logRatios =
        Doubles.tabulate(
            logWeights.length, i -> above.logLikelihoods()[i] - below.logLikelihoods()[i]);
    return reweight(logWeights, logRatios);
  }

  static double reweight(double[] logWeights, double[] logRatios) {
    double before = Weights.logSum(logWeights);
    for (int i = 0; i < logWeights.length; i++) {
      logWeights[i] =
          Double.isNaN(logRatios[i]) ? Double.NEGATIVE_INFINITY : logWeights[i] + logRatios[i];
    }
    return Weights.logSum(logWeights) - before;
  }
}
