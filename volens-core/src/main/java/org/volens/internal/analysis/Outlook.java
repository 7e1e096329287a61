package org.volens.internal.analysis;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.volens.Fit;
import org.volens.Forecast;
import org.volens.ForecastOptions;
import org.volens.Risk;
import org.volens.internal.notice.Warnings;
import org.volens.internal.series.ForecastWarnings;
import org.volens.internal.series.SeriesForecast;

/**
 * The short forecast that goes with every fit. It depends on the fit alone, seed included.
 *
 * @param steps of these only the volatility may be shown: the futures are too few for tails
 * @param fan empty unless the series holds values, and their mean needs no regressors
 * @param risk the next return's, unless it depends on regressors; NaN where a figure is infinite
 * @param gap why the risk, or its expected shortfall, is left out
 * @param assumed the values taken for any variance regressors
 * @param warnings on the risk that is shown
 */
public record Outlook(
    List<Forecast.Step> steps,
    List<Forecast.Term> terms,
    List<Forecast.Fan> fan,
    Optional<Risk> risk,
    Gap gap,
    Map<String, Double> assumed,
    List<String> warnings) {
  /** Why a figure is left out. */
  public enum Gap {
    NONE,
    UNKNOWN_MEAN,
    INFINITE_MOMENTS
  }

  /** The level that a summary shows. */
  public static final double LEVEL = 0.01;

  private static final int FAN_STEPS = 20;
  private static final int FAN_PATHS = 2048;

  /** They put the edges of a normal fan within about 1% of its half-width. */
  private static final int PATHS_OF_VALUES = 20_000;

  private static final int MOST_TERM_STEPS = 365;
  private static final int UNDATED_TERM_STEPS = 250;

  /** The next step alone, which needs no simulation. Values, though, always have their fan. */
  public static Outlook ofNextStep(Fit fit) {
    return fit.series().inputKind().addsUp() ? of(fit, 1, FAN_PATHS) : withFan(fit);
  }

  /**
   * The same next step, and enough further ones for the report's fan chart and a year's term
   * structure.
   */
  public static Outlook withFan(Fit fit) {
    if (!fit.series().inputKind().addsUp()) {
      return of(fit, FAN_STEPS, PATHS_OF_VALUES);
    }
    double perYear = fit.series().periodsPerYear();
    long year = Double.isFinite(perYear) ? Math.round(perYear) : UNDATED_TERM_STEPS;
    return of(fit, (int) Math.max(FAN_STEPS, Math.min(MOST_TERM_STEPS, year)), FAN_PATHS);
  }

  private static Outlook of(Fit fit, int count, int paths) {
    ForecastOptions options = ForecastOptions.defaults().withSteps(count).withPaths(paths);
    List<String> regressors = fit.series().regressorNames();
    for (String name : regressors) {
      // Any values will do, as volatility does not depend on them.
      options = options.withRegressor(name, Collections.nCopies(count, 0.0));
    }
    Map<String, Double> assumed = NextValues.of(fit.series());
    List<String> assumptions = NextValues.warnings(assumed);
    Forecast forecast =
        SeriesForecast.ofFirstSteps(fit, NextValues.assume(assumed, options), FAN_STEPS);
    List<Forecast.Step> steps = forecast.steps();
    List<Forecast.Term> terms = forecast.termStructure();
    if (!regressors.isEmpty()) {
      return new Outlook(
          steps, terms, List.of(), Optional.empty(), Gap.UNKNOWN_MEAN, assumed, assumptions);
    }
    List<Forecast.Fan> fan = fit.series().inputKind().addsUp() ? List.of() : forecast.fan();
    Risk risk = steps.get(0).single();
    List<String> warnings = Warnings.join(assumptions, ForecastWarnings.onRisk(fit, steps.get(0)));
    if (!fit.options().modelSpec().hasFiniteMoments()) {
      Map<Double, Double> undefined = new HashMap<>();
      options.levels().forEach(level -> undefined.put(level, Double.NaN));
      return new Outlook(
          steps,
          terms,
          fan,
          Optional.of(new Risk(risk.mean(), Double.NaN, risk.valueAtRisk(), undefined)),
          Gap.INFINITE_MOMENTS,
          assumed,
          warnings);
    }
    return new Outlook(steps, terms, fan, Optional.of(risk), Gap.NONE, assumed, warnings);
  }

  /** The season of a step ahead, counted from 1; empty for a fit without one. */
  public static Optional<String> season(Fit fit, int step) {
    return fit.seasonalPattern().map(pattern -> pattern.labelAt(fit.series().size() + step - 1));
  }

  /** The value at risk at one of the forecast's levels. */
  public static double valueAtRisk(Risk risk, double level) {
    return Objects.requireNonNull(risk.valueAtRisk().get(level));
  }

  /** The expected shortfall at one of the forecast's levels. */
  public static double shortfall(Risk risk, double level) {
    return Objects.requireNonNull(risk.expectedShortfall().get(level));
  }
}
