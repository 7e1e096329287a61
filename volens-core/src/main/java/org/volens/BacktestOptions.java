package org.volens;

import java.util.List;
import java.util.OptionalInt;

/** What to backtest. Immutable: each {@code with} method gives a changed copy. */
public final class BacktestOptions {
  private final int last;
  private final OptionalInt window;
  private final List<Double> levels;

  private BacktestOptions(int last, OptionalInt window, List<Double> levels) {
    this.last = last;
    this.window = window;
    this.levels = levels;
  }

  /** Forecasts each of the last steps from all steps before it, at the levels 0.01 and 0.05. */
  public static BacktestOptions ofLast(int steps) {
    Ranges.requireWithin("The number of steps to backtest", steps, 1, Integer.MAX_VALUE);
    return new BacktestOptions(steps, OptionalInt.empty(), ForecastOptions.DEFAULT_LEVELS);
  }

  /** Forecasts from a moving window of this many steps, in place of an expanding one. */
  public BacktestOptions withWindow(int steps) {
    Ranges.requireWithin("The window", steps, 30, Integer.MAX_VALUE);
    return new BacktestOptions(last, OptionalInt.of(steps), levels);
  }

  /** The chances for value at risk and expected shortfall: 0.01 is the worst return in 100. */
  public BacktestOptions withLevels(List<Double> levels) {
    return new BacktestOptions(last, window, ForecastOptions.checkedLevels(levels));
  }

  public int last() {
    return last;
  }

  public OptionalInt window() {
    return window;
  }

  /** In increasing order. */
  public List<Double> levels() {
    return levels;
  }
}
