package org.volens.internal.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.volens.ForecastOptions;
import org.volens.Risk;
import org.volens.internal.filter.Filter;
import org.volens.internal.filter.Futures;
import org.volens.internal.filter.PredictiveLaw;
import org.volens.internal.work.Workers;

/** The forecast of every model: it takes a filter's futures through the horizon. */
public final class Forecaster {
  private static final List<Double> FAN_LEVELS = List.of(0.05, 0.25, 0.5, 0.75, 0.95);

  private Forecaster() {}

  /**
   * One step ahead.
   *
   * @param volatilities by asset, the 5%, 50% and 95% quantiles
   * @param contributions by holding, its part in the cumulative risk. They are costly, so only the
   *     first and the last step have them
   * @param fan the 5%, 25%, 50%, 75% and 95% quantiles of the law that was asked for, or else NaN
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record StepAhead(
      double[][] volatilities,
      Risk single,
      Risk cumulative,
      List<Risk> contributions,
      double[] termVolatilities,
      double[] fan) {}

  public static List<StepAhead> forecast(
      Filter filter, ForecastOptions options, long seed, Workers workers) {
    return forecast(filter.futures(options.steps(), options.paths(), seed), options, workers);
  }

  /** The futures have not moved yet. */
  public static List<StepAhead> forecast(
      Futures futures, ForecastOptions options, Workers workers) {
    return forecast(futures, unused -> PredictiveLaw.NONE, options, workers);
  }

  /** With a fan of one of each step's laws. */
  public static List<StepAhead> forecast(
      Futures futures,
      Function<Futures, PredictiveLaw> fanned,
      ForecastOptions options,
      Workers workers) {
    int steps = options.steps();
    List<StepAhead> ahead = new ArrayList<>();
    for (int step = 1; step <= steps; step++) {
      futures.advance();
      PredictiveLaw law = futures.cumulative();
      Risk sum = law.risk(options.levels());
      ahead.add(
          new StepAhead(
              futures.volatilities(),
              step == 1 ? sum : futures.single().risk(options.levels()),
              sum,
              step == 1 || step == steps ? law.contributions(sum) : List.of(),
              futures.termVolatilities(),
              fan(fanned.apply(futures))));
      if (steps > 1) {
        workers.announce("forecasting", (double) step / steps, 0);
      }
    }
    return ahead;
  }

  private static double[] fan(PredictiveLaw law) {
    return law.risk(FAN_LEVELS).valueAtRisk().values().stream().mapToDouble(q -> q).toArray();
  }
}
