package org.volens;

import java.util.List;
import java.util.OptionalInt;

/** What to backtest. Immutable: each {@code with} method gives a changed copy. */
public final class BacktestOptions {
  private final int last;
  private final OptionalInt window;
  private final List<Double> levels;
  private final int steps;
  private final List<Integer> horizons;

  private BacktestOptions(
      int last, OptionalInt window, List<Double> levels, int steps, List<Integer> horizons) {
    this.horizons = horizons;
    this.last = last;
    this.steps = steps;
    this.window = window;
    this.levels = levels;
  }

  /** Forecasts each of the last steps from all steps before it, at the levels 0.01 and 0.05. */
  public static BacktestOptions ofLast(int steps) {
    Ranges.requireWithin("The number of steps to backtest", steps, 1, Integer.MAX_VALUE);
    return new BacktestOptions(
        steps, OptionalInt.empty(), ForecastOptions.DEFAULT_LEVELS, 1, List.of());
  }

  /** Forecasts from a moving window of this many steps, in place of an expanding one. */
  public BacktestOptions withWindow(int steps) {
    Ranges.requireWithin("The window", steps, 30, Integer.MAX_VALUE);
    return new BacktestOptions(last, OptionalInt.of(steps), levels, this.steps, horizons);
  }

  /**
   * The levels of value at risk and expected shortfall. 0.01 is the lowest return in 100; a level
   * above one half is in the upper tail, so 0.99 is the highest in 100.
   */
  public BacktestOptions withLevels(List<Double> levels) {
    return new BacktestOptions(
        last, window, ForecastOptions.checkedLevels(levels), steps, horizons);
  }

  /**
   * Tests the sum of the returns over this many steps, as for a ten-day value at risk. The last
   * steps are cut into stretches that do not overlap; any left over at their start are not tested.
   */
  public BacktestOptions withSteps(int steps) {
    Ranges.requireWithin("The number of steps", steps, 1, 10_000);
    return new BacktestOptions(last, window, levels, steps, horizons);
  }

  /** Also forecasts, before each tested step, the variance over each of these numbers of steps. */
  public BacktestOptions withHorizons(List<Integer> horizons) {
    horizons.forEach(horizon -> Ranges.requireWithin("A horizon", horizon, 1, 10_000));
    return new BacktestOptions(
        last, window, levels, steps, horizons.stream().distinct().sorted().toList());
  }

  /** In increasing order; empty unless set. */
  public List<Integer> horizons() {
    return horizons;
  }

  /** The steps that each forecast covers: 1 unless set. */
  public int steps() {
    return steps;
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
