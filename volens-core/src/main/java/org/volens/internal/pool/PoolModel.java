package org.volens.internal.pool;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
    Candidates candidates = Candidates.of(series, options);
    List<Fit> fits = new ArrayList<>();
    for (Candidates.Candidate candidate : candidates.all()) {
      String stage = "model " + (fits.size() + 1) + " of " + candidates.all().size();
      fits.add(
          Fitter.fit(candidate.view(series), candidate.options(), Workers.named(stage, monitor)));
    }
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

  /** Empty if the longer series calls for other candidates, or any member needs fresh draws. */
  @Override
  public Optional<Fit> reweighted(Fit pool, Series series, Monitor monitor) {
    Candidates candidates = Candidates.of(series, options);
    Map<String, Fit> known = new HashMap<>();
    pool.members().forEach(member -> known.put(member.label(), member.fit()));
    Map<String, Series> wanted = new LinkedHashMap<>();
    for (Candidates.Candidate each : candidates.all()) {
      wanted.put(PoolMember.label(each.view(series), each.options()), each.view(series));
    }
    if (!wanted.keySet().equals(known.keySet())) {
      return Optional.empty();
    }
    List<Fit> fits = new ArrayList<>();
    for (Map.Entry<String, Series> each : wanted.entrySet()) {
      Optional<Fit> updated =
          Reweighting.of(
              Objects.requireNonNull(known.get(each.getKey())), each.getValue(), monitor);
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
