package org.volens.internal.series;

import java.util.List;
import java.util.Optional;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Monitor;
import org.volens.Series;
import org.volens.internal.fitting.Fitter;
import org.volens.internal.work.Workers;
import org.volens.internal.workflow.Trials;

/** One composition of parts. */
public record SingleModel(@Override FitOptions options) implements SeriesModel {
  @Override
  public Fit fit(Series series, Monitor monitor) {
    return Fitter.fit(series, options, monitor);
  }

  @Override
  public Optional<Fit> reweighted(Fit fit, Series longer, Monitor monitor) {
    return Reweighting.of(fit, longer, monitor);
  }

  @Override
  public SeriesModel settled(Series series) {
    return new SingleModel(Fitter.settle(series, options));
  }

  @Override
  public Member baseMember(Series series) {
    return new Member(series, options, false);
  }

  @Override
  public Members members(Series series) {
    return new Members(List.of(options), List.of());
  }

  @Override
  public RollingFilter rolling(Series series, double[] treated, Trials trials, Workers workers) {
    return new RefittingFilter(
        series, treated, trials, trials.first(), options, RefittingFilter.Effort.ALONE, workers);
  }
}
