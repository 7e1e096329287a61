package org.volens.internal.pool;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Monitor;
import org.volens.Series;
import org.volens.internal.fitting.Fitter;
import org.volens.internal.result.PoolMember;
import org.volens.internal.result.PooledFit;
import org.volens.internal.series.Hindcast;
import org.volens.internal.series.Reweighting;
import org.volens.internal.series.RollingFilter;
import org.volens.internal.series.SeriesModel;
import org.volens.internal.work.Workers;
import org.volens.internal.workflow.Trials;

/** The model {@code auto}: it fits, weighs and updates a pool of {@link Candidates}. */
public record PoolModel(@Override FitOptions options) implements SeriesModel {
  @Override
  public Fit fit(Series series, Monitor monitor) {
    Map<String, Fit> made = new HashMap<>();
    Set<Integer> simplified = new HashSet<>();
    Candidates candidates;
    List<Fit> fits;
    boolean gaveWay;
    do {
      candidates = Candidates.of(series, options, simplified);
      fits = new ArrayList<>();
      gaveWay = false;
      for (Candidates.Candidate each : candidates.all()) {
        String stage = "model " + (fits.size() + 1) + " of " + candidates.all().size();
        Fit fit =
            made.computeIfAbsent(
                each.label(series),
                label ->
                    Fitter.fit(each.view(series), each.options(), Workers.named(stage, monitor)));
        fits.add(fit);
        gaveWay |= each.givesWay(fit.notices()) && simplified.add(each.id());
      }
    } while (gaveWay);
    Fit pool = weigh(series, fits, candidates, monitor);
    if (monitor.wantsPaths()) {
      // A pool shows its heaviest member, which is known only now. Its seed repeats its draws, so a
      // second run saves holding every member's paths in memory.
      Fit heaviest = pool.members().get(0).fit();
      Fitter.fit(heaviest.series(), heaviest.options(), monitor);
    }
    return pool;
  }

  /** The fits are in the order of the candidates. */
  private Fit weigh(Series series, List<Fit> fits, Candidates candidates, Monitor monitor) {
    double[][] records = new double[fits.size()][];
    new Workers(options.threads(), monitor)
        .forEach(
            records.length,
            (worker, m) -> records[m] = Hindcast.of(fits.get(m)).fairLogDensities());
    double[] headStarts =
        candidates.all().stream().mapToDouble(Candidates.Candidate::headStart).toArray();
    double[] weights = PoolWeights.of(List.of(records), headStarts, 0, series.size());
    List<Fit.Member> members = new ArrayList<>();
    for (int m = 0; m < weights.length; m++) {
      members.add(new PoolMember(fits.get(m), weights[m]));
    }
    return new PooledFit(series, options, members, candidates.notices());
  }

  /**
   * Empty if the longer series calls for other candidates, or any member needs fresh draws. A
   * member with one component gains no second until then.
   */
  @Override
  public Optional<Fit> reweighted(Fit pool, Series series, Monitor monitor) {
    Map<String, Fit> known = new HashMap<>();
    pool.members().forEach(member -> known.put(member.label(), member.fit()));
    Set<Integer> simplified =
        Candidates.of(series, options).all().stream()
            .filter(each -> !known.containsKey(each.label(series)))
            .map(Candidates.Candidate::id)
            .collect(toSet());
    Candidates candidates = Candidates.of(series, options, simplified);
    if (!known
        .keySet()
        .equals(candidates.all().stream().map(each -> each.label(series)).collect(toSet()))) {
      return Optional.empty();
    }
    List<Fit> fits = new ArrayList<>();
    for (Candidates.Candidate each : candidates.all()) {
      Optional<Fit> updated =
          Reweighting.of(
              Objects.requireNonNull(known.get(each.label(series))), each.view(series), monitor);
      if (updated.isEmpty()) {
        return updated;
      }
      fits.add(updated.get());
    }
    return Optional.of(weigh(series, fits, candidates, monitor));
  }

  /** Each member settles its own options. */
  @Override
  public SeriesModel settled(Series series) {
    return this;
  }

  @Override
  public Member baseMember(Series series) {
    return new Member(
        series.withoutMeasure(),
        Candidates.richest(options.withoutPriorOverrides()),
        options.season().isEmpty());
  }

  @Override
  public Members members(Series series) {
    Candidates candidates = Candidates.of(series, options);
    return new Members(
        candidates.all().stream().map(Candidates.Candidate::options).toList(),
        candidates.notices());
  }

  @Override
  public RollingFilter rolling(Series series, double[] treated, Trials trials, Workers workers) {
    return new AdaptivePool(series, treated, trials, options, workers);
  }
}
