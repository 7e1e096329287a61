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

/** Finds the peaks of a factor model's posterior, by climbing from many sets of factors. */
public final class ModeSearch {
  private static final int[] STAGES = {12, 18, 30};
  private static final int SPARE_GROUPS = 3;
  private static final int MOST_RANDOM_STARTS = 8;
  private static final int MOST_MODES = 3;

  private final ScaledPanel panel;
  private final Workers workers;
  private final long seed;
  private final Components calmed;

  public ModeSearch(ScaledPanel panel, Workers workers, long seed) {
    this.panel = panel.withoutSpans();
    this.workers = workers;
    this.seed = seed;
    calmed = Components.calmed(this.panel);
  }

  /**
   * The leaders, and the peaks that may matter under them, the highest first.
   *
   * @param leaders the assets' places
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Found(int[] leaders, List<Mode> modes) {}

  public FactorCount count() {
    return FactorCount.of(calmed);
  }

  /** Chooses the leaders if none are given. */
  public Found search(int factors, int[] leaders) {
    List<Mode> modes = climb(starts(factors), leaders);
    if (leaders.length > 0) {
      return new Found(leaders, modes);
    }
    int[] chosen = Leaders.choose(modes.get(0));
    return new Found(chosen, climb(modes.stream().map(Mode::loadings).toList(), chosen));
  }

  /** The peak that lies uphill from these loadings. */
  public Found follow(double[][] loadings, int[] leaders) {
    return new Found(leaders, climb(Collections.singletonList(loadings), leaders));
  }

  /** The leading components, and then the first with sets of the groups that the next ones form. */
  private List<double[][]> starts(int factors) {
    Components raw = Components.raw(panel);
    List<double[][]> starts = new ArrayList<>();
    starts.add(Vectors.transpose(calmed.leading(factors)));
    starts.add(Vectors.transpose(raw.leading(factors)));
    double[][] groups = calmed.groups(Math.min(panel.assets(), factors + SPARE_GROUPS));
    double[] market = calmed.leading(1)[0];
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

  /** After each stage, climbs that have met a higher one or lie far below the best are dropped. */
  private List<Mode> climb(List<double[][]> starts, int[] leaders) {
    List<Climb> climbs = starts.stream().map(start -> new Climb(panel, start, leaders)).toList();
    for (int stage = 0; stage < STAGES.length; stage++) {
      List<Climb> running = climbs;
      int rounds = STAGES[stage];
      workers.announce("modes", (double) stage / STAGES.length, (stage + 1.0) / STAGES.length);
      workers.forEach(
          running.size(),
          (worker, k) -> {
            for (int round = 0; round < rounds; round++) {
              workers.checkCancelled();
              running.get(k).round();
            }
          });
      climbs = contenders(running, doubtInScore() * (STAGES.length - stage));
    }
    return climbs.stream().limit(MOST_MODES).map(Climb::mode).toList();
  }

  /** Scores rest on a typical phi and sigma, which can misplace a peak by about this much. */
  private double doubtInScore() {
    return 20 + 2 * Math.sqrt(panel.steps());
  }

  private static List<Climb> contenders(List<Climb> climbs, double margin) {
    List<Climb> ranked = new ArrayList<>(climbs);
    ranked.sort(Comparator.comparingDouble(climb -> -climb.mode().score()));
    List<Climb> kept = new ArrayList<>(ranked.subList(0, 1));
    for (Climb climb : ranked) {
      double[][] loadings = climb.mode().loadings();
      if (climb.mode().score() > ranked.get(0).mode().score() - margin
          && kept.stream().noneMatch(higher -> Mode.sameSpan(loadings, higher.mode().loadings()))) {
        kept.add(climb);
      }
    }
    return kept;
  }
}
