package org.volens.internal.forecast;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.Series;
import org.volens.internal.law.Weights;
import org.volens.internal.result.PooledFit;
import org.volens.internal.work.Workers;

/**
 * The pool of {@link Candidates} in a backtest. Its members and weights follow the record so far.
 */
final class PoolWalker implements Walker {
  /**
   * How often a candidate that could not be fitted is tried again, as when a measure starts late.
   */
  private static final int RETRY_EVERY = 100;

  /** One step hardly moves the weights. */
  private static final int REWEIGH_EVERY = 10;

  private static final class Seat {
    final ModelWalker walker;
    final double[] logDensities;
    double weight;

    Seat(ModelWalker walker, double[] logDensities) {
      this.walker = walker;
      this.logDensities = logDensities;
    }
  }

  private final Series series;
  private final double[] treated;
  private final OptionalInt window;
  private final FitOptions options;
  private final Workers workers;
  private final int first;
  private final Map<Integer, Seat> entries = new TreeMap<>();
  private List<Notice> doubts = List.of();
  private int place;
  private int fitsOfLeavers;

  PoolWalker(
      Series series,
      double[] treated,
      int place,
      OptionalInt window,
      FitOptions options,
      Workers workers) {
    this.series = series;
    this.treated = treated;
    this.place = place;
    this.window = window;
    this.options = options;
    this.workers = workers;
    first = place;
  }

  private int from() {
    return place - window.orElse(place);
  }

  private void admit() {
    for (Candidates.Candidate candidate :
        Candidates.of(series.slice(from(), place), options).all()) {
      if (!entries.containsKey(candidate.id())) {
        ModelWalker walker =
            new ModelWalker(
                candidate.view(series),
                treated,
                place,
                window,
                candidate.options(),
                Rolling.Effort.IN_POOL,
                workers);
        double[] scores = new double[series.size()];
        System.arraycopy(walker.hindcast().fairLogDensities(), 0, scores, from(), place - from());
        entries.put(candidate.id(), new Seat(walker, scores));
      }
    }
  }

  @Override
  public List<Branch> ahead(int steps) {
    if ((place - first) % RETRY_EVERY == 0) {
      admit();
    }
    int before = entries.size();
    Map<Seat, Branch> forecasts = new LinkedHashMap<>();
    new TreeMap<>(entries).forEach((id, entry) -> forecastOrLeave(id, entry, steps, forecasts));
    if ((place - first) % REWEIGH_EVERY == 0 || entries.size() < before) {
      reweigh();
    }
    List<Branch> branches = new ArrayList<>();
    forecasts.forEach(
        (entry, branch) -> {
          branches.add(branch.scaled(entry.weight));
          doubts =
              doubts.isEmpty() && entry.weight >= PooledFit.NEGLIGIBLE_WEIGHT
                  ? entry.walker.doubts()
                  : doubts;
        });
    return branches;
  }

  /**
   * A moving window can leave a member's measure or season behind. The others then go on without
   * it.
   */
  private void forecastOrLeave(int id, Seat entry, int steps, Map<Seat, Branch> forecasts) {
    try {
      forecasts.put(entry, entry.walker.ahead(steps).get(0));
    } catch (InvalidInputException unfit) {
      if (entries.size() == 1) {
        throw unfit;
      }
      fitsOfLeavers += entry.walker.fits();
      entries.remove(id);
    }
  }

  private void reweigh() {
    List<Seat> members = List.copyOf(entries.values());
    double[] weights =
        PoolWeights.of(members.stream().map(entry -> entry.logDensities).toList(), from(), place);
    for (int m = 0; m < weights.length; m++) {
      members.get(m).weight = weights[m];
    }
  }

  @Override
  public double advance() {
    double[] shares = new double[entries.size()];
    int m = 0;
    for (Seat entry : entries.values()) {
      entry.logDensities[place] = entry.walker.advance();
      shares[m++] = Math.log(entry.weight) + entry.logDensities[place];
    }
    place++;
    return Weights.logSum(shares);
  }

  @Override
  public int fits() {
    return fitsOfLeavers + entries.values().stream().mapToInt(entry -> entry.walker.fits()).sum();
  }

  @Override
  public List<Notice> doubts() {
    return doubts;
  }
}
