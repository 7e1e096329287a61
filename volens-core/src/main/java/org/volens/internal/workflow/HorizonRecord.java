package org.volens.internal.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.volens.Backtest;
import org.volens.internal.filter.Predictor;
import org.volens.internal.filter.VarianceAhead;

/**
 * One predictor's forecasts to each horizon, day by day, and their losses.
 *
 * <p>The model's variances come from each draw's state, or with jumps from 1,024 futures a step. A
 * horizon is scored if most of its returns are known, and their squares are scaled up for the rest.
 * A portfolio's variance is to first order in the returns.
 */
final class HorizonRecord {
  private final List<Integer> horizons;
  private final List<List<VarianceAhead>> forecasts = new ArrayList<>();

  HorizonRecord(List<Integer> horizons) {
    this.horizons = horizons;
  }

  void forecast(Predictor predictor, long seed) {
    if (!horizons.isEmpty()) {
      forecasts.add(predictor.variances(horizons, seed));
    }
  }

  List<Backtest.Horizon> scored(List<Backtest.Day> days) {
    double[] squares = days.stream().mapToDouble(day -> day.actual() * day.actual()).toArray();
    List<Backtest.Horizon> scored = new ArrayList<>();
    for (int steps : horizons) {
      List<Double> variances = new ArrayList<>();
      List<Double> realised = new ArrayList<>();
      List<Double> losses = new ArrayList<>();
      for (int day = 0; day < squares.length; day++) {
        VarianceAhead forecast = forecasts.get(day).get(scored.size());
        double sum = day + steps > squares.length ? Double.NaN : sum(squares, day, steps);
        double ratio = sum / forecast.squares();
        variances.add(forecast.ofSum());
        realised.add(sum);
        losses.add(sum > 0 ? ratio - Math.log(ratio) - 1 : Double.NaN);
      }
      scored.add(new Backtest.Horizon(steps, variances, realised, losses));
    }
    return scored;
  }

  private static double sum(double[] squares, int from, int steps) {
    double[] known = Arrays.stream(squares, from, from + steps).filter(Double::isFinite).toArray();
    return 2 * known.length > steps
        ? Arrays.stream(known).sum() * steps / known.length
        : Double.NaN;
  }
}
