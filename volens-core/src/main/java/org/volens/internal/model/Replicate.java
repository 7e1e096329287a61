package org.volens.internal.model;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.internal.calendar.TradingTime;
import org.volens.internal.calendar.Upcoming;
import org.volens.internal.common.Doubles;
import org.volens.internal.part.MeanTerms;
import org.volens.internal.part.Terms;
import org.volens.internal.part.VarianceTerms;

/**
 * A new history at a fit's posterior means, on its dates and with its regressors. Beyond the fit's
 * length the calendar goes on, and the regressors start again.
 *
 * @param series ready to be fitted. A longer one than the fit's has dates only if they move the
 *     variance
 */
public record Replicate(Map<String, Double> parameters, Simulator simulator, Series series) {
  private static final long YEAR_10000 = Instant.parse("9999-12-31T00:00:00Z").toEpochMilli();

  /** For a pool, under its heaviest member. The given values replace the posterior means. */
  public static Replicate of(
      Fit pool, Map<String, Double> given, int steps, RandomGenerator random) {
    Simulator simulator = new Simulator(steps);
    Fit fit = pool.members().get(0).fit();
    Problem problem = Problem.of(fit);
    Observations data = problem.data();
    double[] theta = theta(fit, problem, given);
    Series old = fit.series();
    simulator.draw(problem.model(), theta, random);
    data.measure().ifPresent(part -> simulator.measure(part.at(theta), random));
    double[] terms = varianceTerms(old, data.variance(), theta, steps);
    for (int t = 0; t < steps; t++) {
      simulator.observations[t] *= Double.isNaN(terms[t]) ? 1 : Math.exp(terms[t] / 2);
    }
    Arrays.setAll(simulator.measure, t -> simulator.measure[t] * Math.exp(terms[t]));

    MeanTerms mean = new MeanTerms(fit.options().mean(), old.regressorNames());
    List<double[]> regressors = old.regressorNames().stream().map(old::regressor).toList();
    double level = Arrays.stream(old.returns()).filter(Double::isFinite).average().orElse(0);
    simulator.addMean(
        Doubles.filled(mean.mean().lags(), level),
        (t, lags) -> {
          double[] now =
              Doubles.tabulate(regressors.size(), k -> regressors.get(k)[t % old.size()]);
          // As in the fit, a step that lacks a regressor is missing.
          return Double.isNaN(terms[t])
              ? Double.NaN
              : data.subtractedMean() + mean.at(theta, data.mean().first(), lags, 0, now);
        });
    boolean dated = steps <= old.size() || data.variance().calendarColumns() > 0;
    return new Replicate(problem.space().named(theta), simulator, series(old, simulator, dated));
  }

  private static double[] theta(Fit fit, Problem problem, Map<String, Double> given) {
    Map<String, Double> values =
        new LinkedHashMap<>(problem.space().named(problem.space().newTheta()));
    fit.parameters().forEach(parameter -> values.replace(parameter.name(), parameter.mean()));
    given.keySet().forEach(name -> values.remove(problem.model().parameterFor(name)));
    values.putAll(given);
    FitOptions options = FitOptions.defaults().withModel(fit.options().modelSpec());
    return Simulator.allFixed(Problem.space(problem.data(), Simulator.fixing(options, values)));
  }

  private static double[] varianceTerms(
      Series old, VarianceTerms variance, double[] theta, int steps) {
    int known = old.size();
    int more = Math.max(0, steps - known);
    List<double[]> regressors =
        old.varianceRegressorNames().stream()
            .map(name -> repeated(old.varianceRegressor(name), more))
            .toList();
    Terms ahead = variance.ahead(old, more, regressors);
    return Doubles.tabulate(
        steps, t -> t < known ? variance.terms().at(t, theta) : ahead.at(t - known, theta));
  }

  private static double[] repeated(double[] values, int steps) {
    return Doubles.tabulate(steps, t -> values[t % values.length]);
  }

  private static Series series(Series old, Simulator simulator, boolean dated) {
    int steps = simulator.observations.length;
    Series series =
        Series.ofReturns(simulator.observations).withName(old.name()).withInput(old.inputKind());
    if (dated && old.timeline().isPresent()) {
      series = series.withTimeline(dates(old, old.timeline().get(), steps));
    }
    for (String name : old.regressorNames()) {
      series = series.withRegressor(name, repeated(old.regressor(name), steps));
    }
    for (String name : old.varianceRegressorNames()) {
      series = series.withVarianceRegressor(name, repeated(old.varianceRegressor(name), steps));
    }
    return old.measureName().isPresent()
        ? series.withMeasure(old.measureName().get(), simulator.measure)
        : series;
  }

  private static Timeline dates(Series old, Timeline known, int steps) {
    int last = known.size() - 1;
    long offset = known.localMillis(last) - known.epochMillis(last);
    long[] local = Upcoming.extend(TradingTime.times(old), Math.max(0, steps - known.size()));
    long[] times = new long[steps];
    for (int t = 0; t < steps; t++) {
      if (t <= last) {
        times[t] = known.epochMillis(t);
      } else if (known.precision() == Timeline.Precision.MONTH) {
        times[t] = monthAfter(times[t - 1]);
      } else {
        times[t] = local[t] - offset;
      }
      if (times[t] >= YEAR_10000) {
        throw new InvalidInputException(
            "The dates would pass the year 9999. Lower «--steps» to %s or fewer.".formatted(t));
      }
    }
    return Timeline.of(times, known.precision()).withClock(known::offsetAt);
  }

  private static long monthAfter(long time) {
    return Instant.ofEpochMilli(time)
        .atOffset(ZoneOffset.UTC)
        .plusMonths(1)
        .toInstant()
        .toEpochMilli();
  }
}
