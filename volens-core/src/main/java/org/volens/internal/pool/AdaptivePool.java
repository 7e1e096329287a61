package org.volens.internal.pool;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.Series;
import org.volens.internal.result.PooledFit;
import org.volens.internal.series.PoolFilter;
import org.volens.internal.series.RefittingFilter;
import org.volens.internal.series.RollingFilter;
import org.volens.internal.series.WeightedDraws;
import org.volens.internal.work.Workers;
import org.volens.internal.workflow.Trials;

/**
 * The pool in a backtest. Its members and their weights follow the record so far.
 *
 * <p>Each past return is scored by a filter that has seen only earlier steps, at the model's
 * posterior medians, less Akaike's allowance for its parameters. A backtest adds its own forecasts'
 * scores as it goes, and reweighs every ten steps.
 */
final class AdaptivePool extends RollingFilter {
  /**
   * How often a candidate that could not be fitted is tried again, as when a measure starts late.
   */
  private static final int RETRY_EVERY = 100;

  /** One step hardly moves the weights. */
  private static final int REWEIGH_EVERY = 10;

  /** The log densities are by step: in sample before it joined, and its forecasts' since. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Member(
      Candidates.Candidate candidate, RefittingFilter filter, double[] logDensities) {}

  private final Series series;
  private final double[] treated;
  private final Trials trials;
  private final FitOptions options;

  /** By the candidate's id. */
  private final Map<Integer, Member> members = new TreeMap<>();

  private final Set<Integer> simplified = new HashSet<>();
  private double[] weights = {};
  private List<Notice> doubts = List.of();
  private int position;
  private int reviewed = -1;
  private int fitsOfLeavers;

  AdaptivePool(
      Series series, double[] treated, Trials trials, FitOptions options, Workers workers) {
    super(trials, workers);
    this.series = series;
    this.treated = treated;
    this.trials = trials;
    this.options = options;
    position = trials.first();
  }

  /** The pool at the position. */
  private PoolFilter current() {
    if (reviewed < position) {
      review();
      reviewed = position;
    }
    return new PoolFilter(members.values().stream().map(Member::filter).toList(), weights, workers);
  }

  private void review() {
    int tested = position - trials.first();
    if (tested % RETRY_EVERY == 0) {
      admit();
    }
    boolean left = members.values().removeIf(this::cannotGoOn);
    while (members.values().stream().anyMatch(this::givesWay)) {
      admit();
      left = true;
    }
    if (tested % REWEIGH_EVERY == 0 || left) {
      List<double[]> records = members.values().stream().map(Member::logDensities).toList();
      double[] headStarts =
          members.values().stream().mapToDouble(each -> each.candidate.headStart()).toArray();
      weights = PoolWeights.of(records, headStarts, trials.windowStart(position), position);
    }
    int m = 0;
    for (Member member : members.values()) {
      boolean counts = weights[m++] >= PooledFit.NEGLIGIBLE_WEIGHT;
      doubts = doubts.isEmpty() && counts ? member.filter.doubts() : doubts;
    }
  }

  /** True once for each member, which keeps one component from then on. */
  private boolean givesWay(Member member) {
    return member.candidate.givesWay(member.filter.doubts())
        && simplified.add(member.candidate.id());
  }

  private void admit() {
    int from = trials.windowStart(position);
    for (Candidates.Candidate candidate :
        Candidates.of(series.slice(from, position), options, simplified).all()) {
      Member known = members.get(candidate.id());
      if (known != null && known.candidate.model().equals(candidate.model())) {
        members.put(candidate.id(), new Member(candidate, known.filter, known.logDensities));
      } else {
        // A member can gain its second component as the window grows, or lose it.
        fitsOfLeavers += known == null ? 0 : known.filter.fits();
        RefittingFilter filter =
            new RefittingFilter(
                candidate.view(series),
                treated,
                trials,
                position,
                candidate.options(),
                RefittingFilter.Effort.inPool(candidate.options().modelSpec()),
                workers);
        double[] scores = new double[series.size()];
        System.arraycopy(filter.hindcast().fairLogDensities(), 0, scores, from, position - from);
        members.put(candidate.id(), new Member(candidate, filter, scores));
      }
    }
  }

  /** A moving window can leave a member's measure or season behind. The others then go on. */
  private boolean cannotGoOn(Member member) {
    try {
      member.filter.draws(1);
      return false;
    } catch (InvalidInputException unfit) {
      if (members.size() == 1) {
        throw unfit;
      }
      fitsOfLeavers += member.filter.fits();
      return true;
    }
  }

  @Override
  public List<WeightedDraws> draws(int steps) {
    return current().draws(steps);
  }

  @Override
  public double observe() {
    PoolFilter pool = current();
    double[] logDensities = pool.observeEach();
    int m = 0;
    for (Member member : members.values()) {
      member.logDensities[position] = logDensities[m++];
    }
    position++;
    return pool.mix(logDensities);
  }

  @Override
  public int fits() {
    return fitsOfLeavers + members.values().stream().mapToInt(each -> each.filter.fits()).sum();
  }

  @Override
  public List<Notice> doubts() {
    return doubts;
  }
}
