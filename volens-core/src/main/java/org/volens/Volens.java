package org.volens;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.volens.internal.common.Doubles;
import org.volens.internal.fitting.Fitter;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.LagOrder;
import org.volens.internal.model.OwnProblem;
import org.volens.internal.model.Replicate;
import org.volens.internal.model.Simulator;
import org.volens.internal.pool.PoolModel;
import org.volens.internal.series.Hindcast;
import org.volens.internal.series.SeriesBacktest;
import org.volens.internal.series.SeriesForecast;
import org.volens.internal.series.SeriesModel;
import org.volens.internal.series.SeriesPaths;
import org.volens.internal.series.SeriesScenarios;
import org.volens.internal.series.SeriesUpdate;
import org.volens.internal.series.SingleModel;
import org.volens.internal.simd.Simd;

/**
 * The library's entry points. They are safe to call from several threads, never print or exit, and
 * throw {@link InvalidInputException} for data or options that cannot be used.
 */
public final class Volens {
  private static final String VERSION = "0.1.0";

  private Volens() {}

  /** Fits the plain model to returns, NaN where missing, with the default options. */
  public static Fit fit(double[] returns) {
    return fit(Series.ofReturns(returns), FitOptions.defaults());
  }

  public static Fit fit(Series series, FitOptions options) {
    return fit(series, options, Monitor.NONE);
  }

  public static Fit fit(Series series, FitOptions options, Monitor monitor) {
    return model(LagOrder.settle(series, options)).fit(series, monitor);
  }

  /**
   * Fits a model of your own to observations, NaN where missing, with the sampler lattice, pmmh or
   * pgas. The options' model, mean, season and preset do not apply; their single priors and fixed
   * values do.
   */
  public static Posterior fit(
      StateSpaceModel model, double[] observations, FitOptions options, Monitor monitor) {
    return Fitter.sample(OwnProblem.of(model, observations, options), seeded(options), monitor);
  }

  /** Forecasts volatility and risk for the steps after the fit's last. */
  public static Forecast forecast(Fit fit, ForecastOptions options) {
    return forecast(fit, options, Monitor.NONE);
  }

  public static Forecast forecast(Fit fit, ForecastOptions options, Monitor monitor) {
    return SeriesForecast.of(fit, options, monitor);
  }

  /**
   * This many of the futures that {@link #forecast} summarises. Of the options it takes the steps,
   * the regressors and the seed.
   */
  public static Scenarios scenarios(Fit fit, ForecastOptions options, int paths) {
    return scenarios(fit, options, paths, Monitor.NONE);
  }

  /** The monitor can cancel the drawing too. */
  public static Scenarios scenarios(Fit fit, ForecastOptions options, int paths, Monitor monitor) {
    return SeriesScenarios.of(fit, options, paths, monitor);
  }

  /**
   * Brings a fit up to a newer copy of its series, mostly by reweighting its draws. A dated copy
   * need only overlap the fit's end; an undated one must start where the fit's series does.
   */
  public static Update update(Fit fit, Series newer, Monitor monitor) {
    return new SeriesUpdate(model(fit.options()), fit, monitor).to(newer);
  }

  /** Forecasts each of the last steps from the steps before it alone, and scores the forecasts. */
  public static Backtest backtest(
      Series series, FitOptions options, BacktestOptions backtest, Monitor monitor) {
    return SeriesBacktest.run(
        series, model(SeriesBacktest.settle(series, options, backtest)), backtest, monitor);
  }

  /**
   * As {@link #compareSpecs}, for the models that have a constant.
   *
   * @deprecated Use {@link #compareSpecs}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // Its annotation would be a new dependency.
  public static Comparison compare(
      Series series, List<Model> models, FitOptions options, Monitor monitor) {
    return compareSpecs(series, models, options, monitor);
  }

  /** Ranks the models, and constant volatility, by marginal likelihood. */
  public static Comparison compareSpecs(
      Series series, List<? extends ModelSpec> models, FitOptions options, Monitor monitor) {
    return Comparer.compare(
        series, List.copyOf(models), seeded(LagOrder.settle(series, options)), monitor);
  }

  /**
   * Whole posterior paths, each exact given its own draw of the parameters, and of a pool's member.
   */
  public static PosteriorPaths paths(Fit fit, int count, long seed) {
    return paths(fit, count, seed, Monitor.NONE);
  }

  public static PosteriorPaths paths(Fit fit, int count, long seed, Monitor monitor) {
    return new SeriesPaths(fit, count, seed, monitor);
  }

  /** Each return beside the forecast made one step before. For a pool, that is the pool's. */
  public static Fitted fitted(Fit fit) {
    return Hindcast.fitted(fit);
  }

  /** Each step's {@link Fitted#residual}: standard normal if the model holds; NaN where missing. */
  public static double[] residuals(Fit fit) {
    Fitted fitted = fitted(fit);
    return Doubles.tabulate(fitted.size(), fitted::residual);
  }

  /**
   * Simulates a model that has a constant.
   *
   * @deprecated Use {@link #simulate(ModelSpec, Map, int, long)}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // Its annotation would be a new dependency.
  public static Simulation simulate(
      Model model, Map<String, Double> parameters, int steps, long seed) {
    return simulate((ModelSpec) model, parameters, steps, seed);
  }

  /**
   * Simulates at a value for each parameter; {@code intercept}, {@code ar1}... add a mean, and the
   * parameters of a measure add one.
   */
  public static Simulation simulate(
      ModelSpec model, Map<String, Double> parameters, int steps, long seed) {
    return new Simulation(Simulator.of(model, parameters, steps, new RandomStream(seed)));
  }

  /**
   * Simulates a new history, not the fit's future, at its posterior means and with its dates,
   * seasons and regressors. Beyond its length the calendar goes on, and the regressors repeat.
   */
  public static Simulation simulate(Fit fit, int steps, long seed) {
    Replicate drawn = Replicate.of(fit, Map.of(), steps, new RandomStream(seed));
    return new Simulation(drawn.simulator(), drawn.series());
  }

  /** Simulates a model of your own, at a value for each parameter that it does not fix. */
  public static Simulation simulate(
      StateSpaceModel model, Map<String, Double> parameters, int steps, long seed) {
    return new Simulation(Simulator.of(model, parameters, steps, new RandomStream(seed)));
  }

  /** Why the slow scalar kernels are in use and what to change; empty on the SIMD path. */
  public static Optional<String> scalarNotice() {
    return Simd.fallbackNotice();
  }

  public static String version() {
    return VERSION;
  }

  private static SeriesModel model(FitOptions options) {
    if (options.modelSpec().equals(ModelSpec.dynamic())) {
      throw new InvalidInputException(
          "The model dynamic is for a panel of many assets. For one series, choose auto.");
    }
    return options.modelSpec().equals(ModelSpec.auto())
        ? new PoolModel(seeded(options))
        : new SingleModel(seeded(options));
  }

  private static FitOptions seeded(FitOptions options) {
    return options.seed().isPresent() ? options : options.withSeed(RandomStream.freshSeed());
  }
}
