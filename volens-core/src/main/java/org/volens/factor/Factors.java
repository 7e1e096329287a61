package org.volens.factor;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.volens.BacktestOptions;
import org.volens.Fitted;
import org.volens.ForecastOptions;
import org.volens.Monitor;
import org.volens.PosteriorPaths;
import org.volens.Scenarios;
import org.volens.internal.factor.dynamic.DynamicFit;
import org.volens.internal.factor.model.FactorSetting;
import org.volens.internal.factor.panel.Preparation;
import org.volens.internal.factor.result.FittedFactors;
import org.volens.internal.factor.result.FittedSetting;
import org.volens.internal.factor.result.PanelFit;
import org.volens.internal.factor.result.PanelHindcast;
import org.volens.internal.factor.risk.PanelBacktest;
import org.volens.internal.factor.risk.PanelForecast;
import org.volens.internal.factor.risk.PanelScenarios;
import org.volens.internal.factor.risk.Positions;
import org.volens.internal.factor.update.PanelUpdate;
import org.volens.internal.law.RandomStream;

/**
 * The entry points of the factor model. They are safe to call from several threads, never print or
 * exit, and throw {@link org.volens.InvalidInputException} for data or options that cannot be used.
 */
public final class Factors {
  private Factors() {}

  /** Fits with the default options, choosing the number of factors and their leaders. */
  public static FactorFit fit(Panel panel) {
    return fit(panel, FactorOptions.defaults());
  }

  public static FactorFit fit(Panel panel, FactorOptions options) {
    return fit(panel, options, Monitor.NONE);
  }

  /** Marks the closed markets, sets aside the assets that cannot be used, and fits the others. */
  public static FactorFit fit(Panel panel, FactorOptions options, Monitor monitor) {
    return panelFit(panel, seeded(options), monitor);
  }

  private static PanelFit panelFit(Panel panel, FactorOptions options, Monitor monitor) {
    return Preparation.isDynamic(options.fit())
        ? DynamicFit.fit(panel, options, monitor)
        : FittedFactors.fit(panel, options, monitor);
  }

  private static FactorOptions seeded(FactorOptions options) {
    return options.fit().seed().isPresent()
        ? options
        : options.withFit(options.fit().withSeed(RandomStream.freshSeed()));
  }

  /**
   * Simulates at parameters named as in a fit, such as {@code loading[DAX,1]}, which also give the
   * number of factors. A name without brackets, such as {@code phi}, sets the rest of its kind. A
   * loading that is left out is zero, and so is an asset's mean, {@code intercept[DAX]}.
   */
  public static FactorSimulation simulate(
      List<String> assets, Map<String, Double> parameters, int steps, long seed) {
    FactorSetting blank = FactorSetting.blank(assets, FactorSetting.factorsIn(parameters.keySet()));
    return new FactorSimulation(assets, blank.with(parameters).simulate(steps, seed));
  }

  /** Simulates a new history, not the fit's future, at its posterior means and subtracted means. */
  public static FactorSimulation simulate(FactorFit fit, int steps, long seed) {
    return new FactorSimulation(fit.assets(), FittedSetting.of(fit).simulate(steps, seed));
  }

  /**
   * Joint posterior paths of the assets' and factors' log-variances. The dynamic model's are an
   * approximation, and are NaN where its filtered paths are.
   */
  public static PosteriorPaths paths(FactorFit fit, int count, long seed) {
    return paths(fit, count, seed, Monitor.NONE);
  }

  public static PosteriorPaths paths(FactorFit fit, int count, long seed, Monitor monitor) {
    return PanelFit.of(fit).drawPaths(count, seed, monitor);
  }

  /**
   * By asset, each return beside the forecast made one step before from the whole panel. The
   * forecasts come from an approximate filter, for the exact model too.
   */
  public static Map<String, Fitted> fitted(FactorFit fit, Monitor monitor) {
    return PanelHindcast.of(PanelFit.of(fit), monitor);
  }

  /** The assets' volatilities, covariances and minimum-variance weights over the steps ahead. */
  public static FactorForecast forecast(FactorFit fit, ForecastOptions options) {
    return forecast(fit, options, Monitor.NONE);
  }

  public static FactorForecast forecast(FactorFit fit, ForecastOptions options, Monitor monitor) {
    return new PanelForecast(fit, null, options, monitor);
  }

  /** The same, with a portfolio's risk. Unless the options set them, it takes about 8,000 paths. */
  public static FactorForecast forecast(
      FactorFit fit, Portfolio portfolio, ForecastOptions options) {
    return forecast(fit, portfolio, options, Monitor.NONE);
  }

  public static FactorForecast forecast(
      FactorFit fit, Portfolio portfolio, ForecastOptions options, Monitor monitor) {
    return new PanelForecast(fit, Objects.requireNonNull(portfolio, "portfolio"), options, monitor);
  }

  /**
   * This many of the futures that {@link #forecast} summarises, as each asset's returns. Of the
   * options it takes the steps, the given returns and the seed.
   */
  public static Scenarios scenarios(FactorFit fit, ForecastOptions options, int paths) {
    return scenarios(fit, options, paths, Monitor.NONE);
  }

  /** The monitor can cancel the drawing too. */
  public static Scenarios scenarios(
      FactorFit fit, ForecastOptions options, int paths, Monitor monitor) {
    return PanelScenarios.of(fit, options, paths, monitor);
  }

  /**
   * Brings a fit up to newer data. The dynamic model moves its filter on, and the exact one samples
   * its assets and leaders afresh. A dated panel need only overlap the fit's end; an undated one
   * must start where the fit's did.
   */
  public static FactorUpdate update(FactorFit fit, Panel newer) {
    return update(fit, newer, Monitor.NONE);
  }

  public static FactorUpdate update(FactorFit fit, Panel newer, Monitor monitor) {
    return new PanelUpdate(PanelFit.of(fit), monitor).to(newer);
  }

  /** Forecasts the panel's last steps from those before, beside an EWMA covariance and DCC. */
  public static FactorBacktest backtest(
      Panel panel, FactorOptions options, Portfolio portfolio, BacktestOptions plan) {
    return backtest(panel, options, portfolio, plan, Monitor.NONE);
  }

  public static FactorBacktest backtest(
      Panel panel,
      FactorOptions options,
      Portfolio portfolio,
      BacktestOptions plan,
      Monitor monitor) {
    FactorOptions seeded = seeded(options);
    // The whole panel may refuse a holding, but each window chooses its own assets.
    Positions positions = new Positions(portfolio, panel, Preparation.of(panel, seeded).setAside());
    return new PanelBacktest(
            panel,
            seeded,
            positions,
            plan,
            (window, earlier, each) ->
                earlier == null ? panelFit(window, seeded, each) : earlier.refit(window, each),
            monitor)
        .run();
  }
}
