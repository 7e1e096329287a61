package org.volens.internal.sampler.particle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.Specification;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.sampler.Chains;
import org.volens.internal.work.Workers;

/** Chains of {@link GibbsChain}, with their starts and their warm-up. */
public final class GibbsSampler extends ParticleSampler {
  private static final int[] STAGES = {50, 50, 50, 50, 100, 100, 200};
  private static final int FEWEST_PARTICLES = 8;
  private static final int MOST_PARTICLES = 256;

  /** Bounds the memory of a chain's filter. */
  private static final int MOST_STATES = 1 << 22;

  /**
   * The shares of iterations in which the average state, and the one that changes least, should
   * change.
   */
  private static final double MEAN_RENEWAL = 0.5;

  private static final double LEAST_RENEWAL = 0.02;

  /** A state that took fewer new values than this in each chain has not been explored. */
  private static final int FEWEST_MOVES = 3;

  /** Nor has one that changed this rarely: it may still be creeping towards an outlier. */
  private static final double ALARMING_RENEWAL = 0.005;

  private static final int PARTICLES_TO_START = 256;

  /** Starts this far below the best, in log posterior, would only lengthen the warm-up. */
  private static final double WORST_START = 20;

  private final List<GibbsChain> members = new ArrayList<>();
  private int particles = FEWEST_PARTICLES;

  public GibbsSampler(Specification specification, FitOptions options, Workers workers) {
    super(specification, options, workers);
  }

  @Override
  public void warmUp() {
    warm(1);
    chains().freeze();
  }

  /**
   * Warms up, reporting progress as this share of the whole. Returns thetas from the later stages.
   */
  List<double[]> warm(double share) {
    workers.announce(Chains.WARMING_UP, 0, 0);
    start();
    List<double[]> thetas = new ArrayList<>();
    double perIteration = share / Arrays.stream(STAGES).sum();
    int done = 0;
    for (int stage = 0; stage < STAGES.length; stage++) {
      if (stage > 0) {
        retune(STAGES[stage - 1]);
      }
      int end = done + STAGES[stage];
      List<double[]> seen = chains().warm(STAGES[stage], done * perIteration, end * perIteration);
      thetas.addAll(stage > STAGES.length / 2 ? seen : List.of());
      done = end;
    }
    return thetas;
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Start(double[] z, long seed, double logPosterior) {}

  private void start() {
    List<double[]> thetas = target.starts().stream().flatMap(List::stream).toList();
    Start[] starts = new Start[thetas.size()];
    long seeds = random.nextLong();
    workers.forEachQuietly(
        starts.length,
        (worker, i) -> {
          double[] z = model.space.toLine(thetas.get(i));
          long seed = RandomStream.seedFor(seeds, i);
          starts[i] = new Start(z, seed, model.estimate(z, PARTICLES_TO_START, seed));
        });
    Arrays.sort(starts, Comparator.comparingDouble(start -> -start.logPosterior));
    double lowest = starts[0].logPosterior - WORST_START;
    List<Start> good = Arrays.stream(starts).filter(start -> start.logPosterior > lowest).toList();
    if (good.isEmpty()) {
      throw new InvalidInputException(
          "No particle explains the data, at any starting value. " + target.adviceOnFailure());
    }
    for (int chain = 0; chain < options.chains(); chain++) {
      Start start = good.get(chain % good.size());
      double[] path =
          BootstrapFilter.path(model.at(start.z), model.steps, PARTICLES_TO_START, start.seed);
      members.add(new GibbsChain(model, start.z, path, particles, random.split()));
    }
    run(members);
  }

  /** Theta mixes no faster once the path is mostly renewed, so more particles would be wasted. */
  private void retune(int iterations) {
    LongSummaryStatistics moves = Arrays.stream(moves()).summaryStatistics();
    double chances = (double) iterations * members.size();
    boolean sticky =
        moves.getAverage() < MEAN_RENEWAL * chances || moves.getMin() < LEAST_RENEWAL * chances;
    if (sticky && 2 * particles <= Math.min(MOST_PARTICLES, MOST_STATES / model.steps)) {
      particles *= 2;
    }
    members.forEach(member -> member.retune(particles));
  }

  private long[] moves() {
    long[] moves = new long[model.steps];
    for (GibbsChain member : members) {
      Arrays.setAll(moves, t -> moves[t] + member.moves[t]);
    }
    return moves;
  }

  @Override
  public double drawsPerEffectiveDraw() {
    return 20;
  }

  @Override
  void report(Map<String, Double> diagnostics) {
    LongSummaryStatistics moves = Arrays.stream(moves()).summaryStatistics();
    diagnostics.put("particles", (double) particles);
    diagnostics.put("state_acceptance", moves.getAverage() / drawCount());
    diagnostics.put("least_state_acceptance", (double) moves.getMin() / drawCount());
  }

  @Override
  List<Notice> doubts() {
    long[] moves = moves();
    int stickiest = 0;
    for (int t = 1; t < moves.length; t++) {
      stickiest = moves[t] < moves[stickiest] ? t : stickiest;
    }
    double fewest = Math.max(FEWEST_MOVES * members.size(), ALARMING_RENEWAL * drawCount());
    return drawCount() > 0 && moves[stickiest] < fewest
        ? List.of(Catalogue.STUCK_PARTICLES.notice(stickiest + 1, moves[stickiest], drawCount()))
        : List.of();
  }

  private long drawCount() {
    return (long) chains().length() * members.size();
  }
}
