package org.volens.internal.factor.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.volens.internal.factor.model.ScaledPanel;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.RandomStream;
import org.volens.internal.work.Workers;

/** Finds the modes of a factor model's posterior, by EM from many starting loadings. */
public final class FactorModeSearch {

  /** The EM iterations in each stage. */
  private static final int[] STAGES = {12, 18, 30};

  private static final int EXTRA_COMPONENTS = 3;
  private static final int MOST_RANDOM_STARTS = 8;
  private static final int MOST_MODES = 3;

  private final ScaledPanel panel;
  private final Workers workers;
  private final long seed;
  private final PrincipalComponents standardised;

  public FactorModeSearch(ScaledPanel panel, Workers workers, long seed) {
    this.panel = panel.withoutSpans();
    this.workers = workers;
    this.seed = seed;
    standardised = PrincipalComponents.standardised(this.panel);
  }

  /**
   * The leaders, and the modes that may matter under them, the highest first.
   *
   * @param leaders as indices of assets
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Result(int[] leaders, List<Mode> modes) {}

  public FactorCount count() {
    return FactorCount.of(standardised);
  }

  /** Chooses the leaders if none are given. */
  public Result find(int factors, int[] leaders) {
    List<Mode> modes = optimise(starts(factors), leaders);
    if (leaders.length > 0) {
      return new Result(leaders, modes);
    }
    int[] chosen = Leaders.choose(modes.get(0));
    return new Result(chosen, optimise(modes.stream().map(Mode::loadings).toList(), chosen));
  }

  /** The one mode that EM reaches from these loadings. */
  public Result follow(double[][] loadings, int[] leaders) {
    return new Result(leaders, optimise(Collections.singletonList(loadings), leaders));
  }

  /**
   * Starting loadings: the leading principal components, standardised and raw, and then random sets
   * of varimax components. With several factors, each set begins with the market's component.
   */
  private List<double[][]> starts(int factors) {
    PrincipalComponents raw = PrincipalComponents.raw(panel);
    List<double[][]> starts = new ArrayList<>();
    starts.add(Vectors.transpose(standardised.leading(factors)));
    starts.add(Vectors.transpose(raw.leading(factors)));
    double[][] groups = standardised.varimax(Math.min(panel.assets(), factors + EXTRA_COMPONENTS));
    double[] market = standardised.leading(1)[0];
    RandomStream random = new RandomStream(seed);
    Set<Set<Integer>> tried = new HashSet<>();
    int shared = factors > 1 ? 1 : 0;
    for (int attempt = 0; attempt < 100 && tried.size() < MOST_RANDOM_STARTS; attempt++) {
      List<Integer> left = new ArrayList<>(IntStream.range(0, groups.length).boxed().toList());
      List<Integer> picked = new ArrayList<>();
      double[][] columns = new double[factors][];
      columns[0] = market;
      for (int j = shared; j < factors; j++) {
        picked.add(left.remove(random.nextInt(left.size())));
        columns[j] = groups[picked.get(j - shared)].clone();
        double overlap = shared * Vectors.dot(columns[j], market) / Vectors.dot(market, market);
        Vectors.add(columns[j], -overlap, market);
      }
      if (tried.add(Set.copyOf(picked))) {
        starts.add(Vectors.transpose(columns));
      }
    }
    return starts;
  }

  /** After each stage, drops the runs that have met a better one or lie far below the best. */
  private List<Mode> optimise(List<double[][]> starts, int[] leaders) {
    List<EmOptimiser> runs =
        starts.stream().map(start -> new EmOptimiser(panel, start, leaders)).toList();
    for (int stage = 0; stage < STAGES.length; stage++) {
      List<EmOptimiser> running = runs;
      int iterations = STAGES[stage];
      workers.announce("modes", (double) stage / STAGES.length, (stage + 1.0) / STAGES.length);
      workers.forEach(
          running.size(),
          (worker, k) -> {
            for (int iteration = 0; iteration < iterations; iteration++) {
              workers.checkCancelled();
              running.get(k).iterate();
            }
          });
      runs = prune(running, scoreError() * (STAGES.length - stage));
    }
    return runs.stream().limit(MOST_MODES).map(EmOptimiser::mode).toList();
  }

  /** Scores assume a typical phi and sigma, so they can be wrong by about this much. */
  private double scoreError() {
    return 20 + 2 * Math.sqrt(panel.steps());
  }

  private static List<EmOptimiser> prune(List<EmOptimiser> runs, double margin) {
    List<EmOptimiser> ranked = new ArrayList<>(runs);
    ranked.sort(Comparator.comparingDouble(run -> -run.mode().score()));
    List<EmOptimiser> kept = new ArrayList<>(ranked.subList(0, 1));
    for (EmOptimiser run : ranked) {
      double[][] loadings = run.mode().loadings();
      if (run.mode().score() > ranked.get(0).mode().score() - margin
          && kept.stream()
              .noneMatch(higher -> Mode.sameSubspace(loadings, higher.mode().loadings()))) {
        kept.add(run);
      }
    }
    return kept;
  }
}
