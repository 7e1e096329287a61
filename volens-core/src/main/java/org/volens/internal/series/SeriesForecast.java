package org.volens.internal.series;

import java.util.ArrayList;
import java.util.List;
import org.volens.Fit;
import org.volens.Forecast;
import org.volens.ForecastOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.internal.common.ListWith;
import org.volens.internal.filter.Futures;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.Problem;
import org.volens.internal.result.DrawTable;
import org.volens.internal.work.Workers;
import org.volens.internal.workflow.Forecaster;

/** Sets a fit of one series up for the {@link Forecaster}, and words its result. */
public final class SeriesForecast {
  private static final int PARTICLES = 512;

  final long seed;
  final SeriesFilter filter;
  private final Fit fit;
  private final ForecastOptions options;
  private final Workers workers;

  SeriesForecast(Fit fit, ForecastOptions options, Monitor monitor) {
    if (!options.given().isEmpty()
        || Double.isFinite(options.minWeight())
        || Double.isFinite(options.maxWeight())) {
      throw new InvalidInputException(
          "Given returns and bounds on weights are for many assets, and this fit is of one. Leave them out.");
    }
    this.fit = fit;
    this.options = options;
    workers = new Workers(fit.options().threads(), monitor);
    seed = options.seed().orElse(fit.options().seed().orElse(0));
    filter = filter(fit, options, RandomStream.seedFor(seed, 1), workers);
  }

  public static Forecast of(Fit fit, ForecastOptions options, Monitor monitor) {
    return new SeriesForecast(fit, options, monitor).forecast();
  }

  /**
   * Only the first steps in full, and beyond them the term structure alone, which costs far less.
   */
  public static Forecast ofFirstSteps(Fit fit, ForecastOptions options, int first) {
    return new SeriesForecast(fit, options, Monitor.NONE)
        .forecast(Math.min(first, options.steps()));
  }

  Forecast forecast() {
    return forecast(options.steps());
  }

  private Forecast forecast(int inFull) {
    List<Forecast.Step> steps = new ArrayList<>();
    List<Record> beside = new ArrayList<>();
    Futures futures =
        filter.futures(options.steps(), options.paths(), RandomStream.seedFor(seed, 2));
    for (Forecaster.StepAhead step :
        Forecaster.forecast(
            futures,
            fit.series().inputKind().addsUp() ? Futures::cumulative : Futures::single,
            options.withSteps(inFull),
            workers)) {
      double[] band = step.volatilities()[0];
      steps.add(
          new Forecast.Step(
              steps.size() + 1, band[0], band[1], band[2], step.single(), step.cumulative()));
      beside.add(term(steps.size(), step.termVolatilities()));
      double[] fan = step.fan();
      beside.add(new Forecast.Fan(steps.size(), fan[0], fan[1], fan[2], fan[3], fan[4]));
    }
    for (int step = inFull + 1; step <= options.steps(); step++) {
      futures.advance();
      beside.add(term(step, futures.termVolatilities()));
    }
    return new Forecast(new ListWith<>(steps, beside), ForecastWarnings.of(fit, options, steps));
  }

  private Forecast.Term term(int step, double[] term) {
    double perYear = fit.series().periodsPerYear();
    double scale =
        fit.series().inputKind().addsUp() && Double.isFinite(perYear) ? Math.sqrt(perYear) : 1;
    return new Forecast.Term(
        step, scale * term[0], scale * term[1], scale * term[2], scale * term[3]);
  }

  /** The filter at the end of the fit's series. */
  private static SeriesFilter filter(Fit fit, ForecastOptions options, long seed, Workers workers) {
    List<LatticeFilter> filters = new ArrayList<>();
    for (Fit.Member member : fit.members()) {
      Problem problem = Problem.of(member.fit());
      TermsAhead ahead = TermsAhead.after(member.fit(), problem.data(), options);
      double[][] thetas = DrawTable.thin(member.fit().draws(), problem.space(), PARTICLES);
      filters.add(
          new LatticeFilter(
              new ParameterParticles(problem.model(), problem.data(), thetas, workers),
              new double[PARTICLES],
              0,
              problem.data().size(),
              (position, steps) -> ahead,
              LatticeFilter.Segments.once(seed)));
    }
    double[] weights = fit.members().stream().mapToDouble(Fit.Member::weight).toArray();
    return new PoolFilter(filters, weights, workers);
  }
}
