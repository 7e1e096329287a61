package org.volens.internal.forecast;

import java.util.List;
import org.volens.Backtest;
import org.volens.BacktestOptions;
import org.volens.internal.law.RandomStream;

/**
 * The stretches of a series that a backtest forecasts, the same for every forecaster. They do not
 * overlap, so under right forecasts their hits are independent, as the tests assume.
 */
final class Trials {
  static final double PATHS_IN_TAIL = 100;
  private static final int FEWEST_PATHS = 10_000;
  private static final int MOST_PATHS = 200_000;

  private final BacktestOptions plan;
  private final double[] usable;
  private final long seed;

  /** The usable returns are NaN where a step cannot be scored. */
  Trials(BacktestOptions plan, double[] usable, long seed) {
    this.plan = plan;
    this.usable = usable;
    this.seed = seed;
  }

  /** The last steps that fill whole stretches. */
  static int tested(BacktestOptions plan) {
    return plan.last() / plan.steps() * plan.steps();
  }

  int first() {
    return usable.length - tested(plan);
  }

  int steps() {
    return plan.steps();
  }

  int windowStart(int t) {
    return t - plan.window().orElse(t);
  }

  /** The simulated futures behind a forecast of several steps. */
  int paths() {
    double wanted = PATHS_IN_TAIL / Tails.leastChance(plan.levels());
    return (int) Math.max(FEWEST_PATHS, Math.min(MOST_PATHS, wanted));
  }

  long seed(int t) {
    return RandomStream.seedFor(seed, -1L - t);
  }

  /** The sum of the returns of the stretch from t on; NaN if one of them is not usable. */
  double actual(int t) {
    double sum = 0;
    for (int step = t; step < t + steps(); step++) {
      sum += usable[step];
    }
    return sum;
  }

  boolean canScoreAny() {
    for (int t = first(); t < usable.length; t += steps()) {
      if (!Double.isNaN(actual(t))) {
        return true;
      }
    }
    return false;
  }

  Backtest.Day day(int t, ReturnForecast forecast, double logScore) {
    double actual = actual(t);
    return new Backtest.Day(
        t, forecast.risk(plan.levels()), actual, forecast.cumulative(actual), logScore);
  }

  Backtest.Track track(String label, List<Backtest.Day> days) {
    return Scoring.track(label, days, plan.levels());
  }
}
