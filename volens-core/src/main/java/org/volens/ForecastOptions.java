package org.volens;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeSet;
import org.volens.internal.filter.Tails;
import org.volens.internal.work.Memory;

/** What to forecast. Immutable: each {@code with} method gives a changed copy. */
public final class ForecastOptions {
  static final List<Double> DEFAULT_LEVELS = List.of(0.01, 0.05);
  private static final long MOST_SIMULATED_STEPS = 10_000_000_000L;
  private static final int BYTES_PER_PATH = 48;

  private final int steps;
  private final List<Double> levels;
  private final Map<String, List<Double>> regressors;
  private final OptionalInt paths;
  private final OptionalLong seed;
  private final Map<String, Double> given;
  private final double minWeight;
  private final double maxWeight;

  private ForecastOptions(
      int steps,
      List<Double> levels,
      Map<String, List<Double>> regressors,
      OptionalInt paths,
      OptionalLong seed,
      Map<String, Double> given,
      double minWeight,
      double maxWeight) {
    if ((long) steps * paths.orElse(0) > MOST_SIMULATED_STEPS) {
      throw new InvalidInputException(
          "%s paths of %s steps are too many: the limit is %s paths for that many steps. Ask for fewer of either."
              .formatted(paths.orElse(0), steps, MOST_SIMULATED_STEPS / steps));
    }
    if (steps > 1) {
      Memory.requireRoom(paths.orElse(0), "paths", BYTES_PER_PATH);
    }
    this.steps = steps;
    this.levels = levels;
    this.regressors = regressors;
    this.paths = paths;
    this.seed = seed;
    this.given = given;
    this.minWeight = minWeight;
    this.maxWeight = maxWeight;
  }

  /** One step, at the levels 0.01 and 0.05, with the fit's own seed. */
  public static ForecastOptions defaults() {
    return new ForecastOptions(
        1,
        DEFAULT_LEVELS,
        Map.of(),
        OptionalInt.empty(),
        OptionalLong.empty(),
        Map.of(),
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY);
  }

  public ForecastOptions withSteps(int steps) {
    Ranges.requireWithin("The number of steps", steps, 1, 10_000);
    return new ForecastOptions(steps, levels, regressors, paths, seed, given, minWeight, maxWeight);
  }

  /**
   * The levels of value at risk and expected shortfall. 0.01 is the lowest return in 100; a level
   * above one half is in the upper tail, so 0.99 is the highest in 100.
   */
  public ForecastOptions withLevels(List<Double> levels) {
    return new ForecastOptions(
        steps, checkedLevels(levels), regressors, paths, seed, given, minWeight, maxWeight);
  }

  /** A regressor's future values, one for each step. Every regressor of the fit needs them. */
  public ForecastOptions withRegressor(String name, List<Double> values) {
    Map<String, List<Double>> more = new HashMap<>(regressors);
    more.put(name, List.copyOf(values));
    return new ForecastOptions(
        steps, levels, Map.copyOf(more), paths, seed, given, minWeight, maxWeight);
  }

  /** The number of simulated futures behind the steps after the first, which is computed. */
  public ForecastOptions withPaths(int paths) {
    Ranges.requireWithin("The number of paths", paths, 1000, 20_000_000);
    return new ForecastOptions(
        steps, levels, regressors, OptionalInt.of(paths), seed, given, minWeight, maxWeight);
  }

  public ForecastOptions withSeed(long seed) {
    return new ForecastOptions(
        steps, levels, regressors, paths, OptionalLong.of(seed), given, minWeight, maxWeight);
  }

  /**
   * A stress of a factor fit: these assets' returns at the first step are known, in the units of
   * the panel's returns.
   */
  public ForecastOptions withGiven(Map<String, ? extends Number> returns) {
    Map<String, Double> checked = new LinkedHashMap<>();
    returns.forEach(
        (asset, value) -> {
          if (!Double.isFinite(value.doubleValue())) {
            throw new InvalidInputException(
                "The given return of '%s' is %s. Give a number such as -5."
                    .formatted(asset, value));
          }
          checked.put(asset, value.doubleValue());
        });
    return new ForecastOptions(
        steps,
        levels,
        regressors,
        paths,
        seed,
        Collections.unmodifiableMap(checked),
        minWeight,
        maxWeight);
  }

  /**
   * Bounds each of a factor fit's minimum-variance weights, which sum to 1. Either may be infinite,
   * and a minimum of 0 is long-only.
   */
  public ForecastOptions withWeightBounds(double min, double max) {
    if (!(min <= max)) {
      throw new InvalidInputException(
          "No weight is at least %s and at most %s. Give «--min-weight» a number below that of «--max-weight»."
              .formatted(min, max));
    }
    return new ForecastOptions(steps, levels, regressors, paths, seed, given, min, max);
  }

  public Map<String, Double> given() {
    return given;
  }

  public double minWeight() {
    return minWeight;
  }

  public double maxWeight() {
    return maxWeight;
  }

  public int steps() {
    return steps;
  }

  /** In increasing order. */
  public List<Double> levels() {
    return levels;
  }

  public Map<String, List<Double>> regressors() {
    return regressors;
  }

  /** Unless set: 200,000, fewer beyond 50 steps, and more for levels beyond 0.001 or 0.999. */
  public int paths() {
    double forSteps = Math.max(40_000, Math.min(200_000, 1e7 / steps));
    return paths.orElse((int) Math.max(forSteps, Math.min(2e6, 200 / Tails.leastChance(levels))));
  }

  /** What {@link #withPaths} was given. */
  public OptionalInt statedPaths() {
    return paths;
  }

  public OptionalLong seed() {
    return seed;
  }

  static List<Double> checkedLevels(List<Double> levels) {
    if (levels.isEmpty()) {
      throw new InvalidInputException("Give at least one level, such as 0.01.");
    }
    for (double level : levels) {
      if (!(level >= 1e-6 && level <= 0.999999)) {
        throw new InvalidInputException(
            "A level is the chance of a lower return, from 0.000001 to 0.999999, but got %s. For 99%% confidence, give 0.01, or 0.99 for a short position."
                .formatted(level));
      }
    }
    return List.copyOf(new TreeSet<>(levels));
  }
}
