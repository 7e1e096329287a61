package org.volens.internal.pool;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Monitor;
import org.volens.Notice;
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
    Fit pool = weigh(series, fits, candidates.notices(), monitor);
    if (monitor.wantsPaths()) {
      // A pool shows its heaviest member, which is known only now. Its seed repeats its draws, so a
      // second run saves holding every member's paths in memory.
      Fit heaviest = pool.members().get(0).fit();
      Fitter.fit(heaviest.series(), heaviest.options(), monitor);
    }
    return pool;
  }

  private Fit weigh(Series series, List<Fit> fits, List<Notice> notices, Monitor monitor) {
    double[][] records = new double[fits.size()][];
    new Workers(options.threads(), monitor)
        .forEach(
            records.length,
            (worker, m) -> records[m] = Hindcast.of(fits.get(m)).fairLogDensities());
    double[] weights = PoolWeights.of(List.of(records), 0, series.size());
    List<Fit.Member> members = new ArrayList<>();
    for (int m = 0; m < weights.length; m++) {
      members.add(new PoolMember(fits.get(m), weights[m]));
    }
    return new PooledFit(series, options, members, notices);
  }

  /** Empty if the longer series calls for other candidates, or any member needs fresh draws. */
  @Override
  public Optional<Fit> reweighted(Fit pool, Series series, Monitor monitor) {
    Candidates candidates = Candidates.of(series, options);
    Set<String> wanted = new HashSet<>();
    candidates
        .all()
        .forEach(each -> wanted.add(PoolMember.label(each.view(series), each.options())));
    if (!wanted.equals(new HashSet<>(pool.members().stream().map(Fit.Member::label).toList()))) {
      return Optional.empty();
    }
    List<Fit> fits = new ArrayList<>();
    for (Fit.Member member : pool.members()) {
      Series own =
          member.fit().series().measureName().isPresent() ? series : series.withoutMeasure();
      Optional<Fit> updated = Reweighting.of(member.fit(), own, monitor);
      if (updated.isEmpty()) {
        return updated;
      }
      fits.add(updated.get());
    }
    return Optional.of(weigh(series, fits, candidates.notices(), monitor));
  }

  /** Each member settles its own options. */
  @Override
  public SeriesModel settled(Series series) {
    return this;
  }

  @Override
  public Member baseMember(Series series) {
    return new Member(
        series.withoutMeasure(), Candidates.richest(options), options.season().isEmpty());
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
