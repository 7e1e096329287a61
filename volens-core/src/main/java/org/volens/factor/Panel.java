package org.volens.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.volens.InputKind;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.internal.common.Doubles;
import org.volens.internal.factor.panel.Panels;

/**
 * The returns of several assets on one calendar, with NaN where one has none. A return may span
 * several steps, as after a holiday in its market. Immutable.
 */
public final class Panel {
  private static final double PERCENT = 100;

  /** No market's typical volatility is under 1.5% a year, or over 150%. */
  private static final double LEAST_ANNUAL_PERCENT = 1.5;

  private static final double LEAST_STEP_PERCENT = 0.15;
  private static final double SD_PER_MEAN_SIZE = 1.25;

  /** All that does not change with the choice of assets and steps. */
  private record Meaning(InputKind input, OptionalDouble periods, OptionalDouble scale) {
    Meaning {
      requireMoves(input);
    }
  }

  private static void requireMoves(InputKind input) {
    if (!input.addsUp()) {
      throw new InvalidInputException(
          "A panel has no autoregressive mean, so it cannot take «--input values». Use «--input levels» for their changes, or «'volens batch'» to fit each series alone.");
    }
  }

  private final List<String> assets;
  private final double[][] returns;
  private final int[][] spans;
  private final @Nullable Timeline timeline;
  private final Meaning meaning;
  private final Map<String, Double> lastPrices;

  private Panel(
      List<String> assets,
      double[][] returns,
      int[][] spans,
      @Nullable Timeline timeline,
      Meaning meaning,
      Map<String, Double> lastPrices) {
    this.assets = checked(assets);
    this.returns = returns;
    this.spans = spans;
    this.timeline = timeline;
    this.meaning = meaning;
    Map<String, Double> own = new LinkedHashMap<>(lastPrices);
    own.keySet().retainAll(Set.copyOf(assets));
    this.lastPrices = Collections.unmodifiableMap(own);
  }

  /**
   * Aligns named series on the union of their times. A return spans the steps since the last time
   * of its own series. Series that are all daily, all weekly or all monthly are matched by day,
   * week or month. Undated ones are matched by position, and must be equally long.
   */
  public static Panel of(List<Series> series) {
    List<String> names = checked(series.stream().map(Series::name).toList());
    series.forEach(each -> requireMoves(each.inputKind()));
    Alignment aligned = Alignment.of(series);
    InputKind input = series.get(0).inputKind();
    boolean alike = series.stream().allMatch(each -> each.inputKind().equals(input));
    Map<String, Double> prices = new LinkedHashMap<>();
    series.forEach(each -> each.lastPrice().ifPresent(price -> prices.put(each.name(), price)));
    return new Panel(
        names,
        aligned.returns(),
        aligned.spans(),
        aligned.timeline(),
        new Meaning(
            alike ? input : Series.Input.RETURNS,
            series.get(0).statedPeriodsPerYear(),
            alike ? OptionalDouble.empty() : OptionalDouble.of(Double.NaN)),
        prices);
  }

  /** One column of returns for each asset, in any units, with NaN where one is missing. */
  public static Panel ofReturns(List<String> assets, double[][] columns) {
    requireOneColumnEach(assets, columns.length);
    List<Series> series = new ArrayList<>();
    for (int i = 0; i < columns.length; i++) {
      double[] column = columns[i];
      series.add(named(assets.get(i), () -> column));
    }
    return of(series);
  }

  /**
   * One column of prices for each asset, turned into 100 times their log returns, so the panel has
   * one step fewer. A NaN price is a closed market: the next return spans it.
   */
  public static Panel ofPrices(List<String> assets, double[][] columns) {
    requireOneColumnEach(assets, columns.length);
    double[][] returns = new double[columns.length][];
    int[][] spans = new int[columns.length][];
    Map<String, Double> lastPrices = new LinkedHashMap<>();
    for (int i = 0; i < columns.length; i++) {
      double[] prices = columns[i];
      double[] moves = named(assets.get(i), () -> Series.ofPrices(prices).returns()).returns();
      returns[i] = Doubles.filled(Math.max(0, prices.length - 1), Double.NaN);
      spans[i] = new int[returns[i].length];

      for (int t = 0, last = -1, next = 0; t < prices.length; t++) {
        if (!Double.isNaN(prices[t])) {
          if (last >= 0) {
            returns[i][t - 1] = moves[next++];
            spans[i][t - 1] = t - last;
          }
          last = t;
        }
      }
      String asset = assets.get(i);
      Series.ofPrices(prices).lastPrice().ifPresent(price -> lastPrices.put(asset, price));
    }
    return ofReturns(assets, returns)
        .withSpans(spans)
        .withInput(Series.Input.PRICES)
        .withLastPrices(lastPrices);
  }

  private static Series named(String asset, Supplier<double[]> returns) {
    try {
      return Series.ofReturns(returns.get()).withName(asset);
    } catch (InvalidInputException e) {
      throw new InvalidInputException("In '%s': %s".formatted(asset, e.getMessage()), e);
    }
  }

  /** Dates the returns: one time for each step. */
  public Panel withTimeline(Timeline timeline) {
    requireOnePerStep("times", timeline.size());
    return new Panel(assets, returns, spans, timeline, meaning, lastPrices);
  }

  /**
   * By asset and step, the number of steps that each return covers, ending with its own. The
   * earlier ones must hold NaN. Where there is no return the number is ignored.
   */
  public Panel withSpans(int[][] spans) {
    requireOneColumnEach(assets, spans.length);
    int[][] kept = new int[spans.length][steps()];
    for (int i = 0; i < spans.length; i++) {
      requireOnePerStep("spans", spans[i].length);
      for (int t = 0, room = 1; t < steps(); t++) {
        boolean present = !Double.isNaN(returns[i][t]);
        if (present && (spans[i][t] < 1 || spans[i][t] > room)) {
          throw new InvalidInputException(
              "The return of '%s' at step %s can span 1 to %s steps, but not %s. Make the steps that it covers NaN."
                  .formatted(assets.get(i), t + 1, room, spans[i][t]));
        }
        kept[i][t] = present ? spans[i][t] : 1;
        room = present ? 1 : room + 1;
      }
    }
    return new Panel(assets, returns, kept, timeline, meaning, lastPrices);
  }

  /** Records what the returns were made from; it does not change them. */
  public Panel withInput(InputKind input) {
    return with(new Meaning(Objects.requireNonNull(input), meaning.periods, meaning.scale));
  }

  /** States the steps in a year, which overrides the dates or stands in for them. */
  public Panel withPeriodsPerYear(double periods) {
    OptionalDouble stated =
        Series.ofReturns(new double[0]).withPeriodsPerYear(periods).statedPeriodsPerYear();
    return with(new Meaning(meaning.input, stated, meaning.scale));
  }

  /** States the {@link #returnScale()}; it does not change the returns. */
  public Panel withReturnScale(double scale) {
    if (scale <= 0 || Double.isInfinite(scale)) {
      throw new InvalidInputException(
          "The scale of the returns must be above 0, such as 100 for percent or 1 for fractions, but is %s."
              .formatted(scale));
    }
    return with(new Meaning(meaning.input, meaning.periods, OptionalDouble.of(scale)));
  }

  private Panel with(Meaning changed) {
    return new Panel(assets, returns, spans, timeline, changed, lastPrices);
  }

  /** Records the {@link #lastPrices()}. Names that are not among the assets are ignored. */
  public Panel withLastPrices(Map<String, Double> prices) {
    prices.values().forEach(Series.ofReturns(new double[0])::withLastPrice);
    return new Panel(assets, returns, spans, timeline, meaning, prices);
  }

  /**
   * The price at which each asset's last return ends, for those that were made from prices. A slice
   * that ends earlier has none.
   */
  public Map<String, Double> lastPrices() {
    return lastPrices;
  }

  /**
   * The steps from {@code from} up to, but not including, {@code to}. A return that began before
   * {@code from} becomes missing.
   */
  public Panel slice(int from, int to) {
    Objects.checkFromToIndex(from, to, steps());
    double[][] values = new double[assets.size()][];
    int[][] lengths = new int[assets.size()][];
    for (int i = 0; i < values.length; i++) {
      values[i] = Arrays.copyOfRange(returns[i], from, to);
      lengths[i] = Arrays.copyOfRange(spans[i], from, to);
      for (int t = 0; t < to - from; t++) {
        if (lengths[i][t] > t + 1) {
          values[i][t] = Double.NaN;
          lengths[i][t] = 1;
        }
      }
    }
    Timeline dated = timeline;
    if (dated != null) {
      long[] times = IntStream.range(from, to).mapToLong(dated::epochMillis).toArray();
      dated = Timeline.of(times, dated.precision()).withClock(dated::offsetAt);
    }
    return new Panel(
        assets, values, lengths, dated, settled(), to == steps() ? lastPrices : Map.of());
  }

  /** These assets, in this order, on the same steps. */
  public Panel select(List<String> chosen) {
    double[][] values = new double[chosen.size()][];
    int[][] lengths = new int[chosen.size()][];
    for (int k = 0; k < values.length; k++) {
      int i = indexOf(chosen.get(k));
      values[k] = returns[i];
      lengths[k] = spans[i];
    }
    return new Panel(chosen, values, lengths, timeline, settled(), lastPrices);
  }

  /** A part of a panel keeps the units that the whole showed. */
  private Meaning settled() {
    return new Meaning(meaning.input, meaning.periods, OptionalDouble.of(returnScale()));
  }

  public List<String> assets() {
    return assets;
  }

  /** The asset's place in {@link #assets()}. */
  public int indexOf(String asset) {
    int index = assets.indexOf(asset);
    if (index < 0) {
      throw new InvalidInputException(
          "There is no asset '%s'. Choose from %s.".formatted(asset, Panels.choices(assets)));
    }
    return index;
  }

  public int steps() {
    return returns[0].length;
  }

  /** A copy of the returns, by asset and step. */
  public double[][] returns() {
    return Arrays.stream(returns).map(double[]::clone).toArray(double[][]::new);
  }

  /** By asset and step, the steps that each return covers: mostly 1, and 1 where there is none. */
  public int[][] spans() {
    return Arrays.stream(spans).map(int[]::clone).toArray(int[][]::new);
  }

  /** One of the {@link #returns}, without a copy of them all. */
  public double returnAt(int asset, int step) {
    return returns[asset][step];
  }

  /** One of the {@link #spans}, without a copy of them all. */
  public int spanAt(int asset, int step) {
    return spans[asset][step];
  }

  /** One asset's returns on the panel's steps, without their spans. */
  public Series series(String asset) {
    Series series = Series.ofReturns(returns[indexOf(asset)]).withName(asset);
    series = timeline == null ? series : series.withTimeline(timeline);
    double periods = periodsPerYear();
    return (periods > 0 ? series.withPeriodsPerYear(periods) : series).withInput(meaning.input);
  }

  public Optional<Timeline> timeline() {
    return Optional.ofNullable(timeline);
  }

  /** What {@link #withPeriodsPerYear} was given. */
  public OptionalDouble statedPeriodsPerYear() {
    return meaning.periods;
  }

  /** The steps in a year. Unless it is stated, it comes from the dates; without them it is NaN. */
  public double periodsPerYear() {
    return meaning.periods.orElseGet(
        () -> timeline == null ? Double.NaN : timeline.periodsPerYear());
  }

  public InputKind inputKind() {
    return meaning.input;
  }

  /**
   * The returns' units: 100 for percent, as from prices, and 1 for fractions. Unless it is stated,
   * returns show it by their size. It is NaN for changes of levels and for mixed kinds of input.
   */
  public double returnScale() {
    if (meaning.scale.isPresent()) {
      return meaning.scale.getAsDouble();
    }
    if (!meaning.input.equals(Series.Input.RETURNS)) {
      return meaning.input.equals(Series.Input.PRICES) ? PERCENT : Double.NaN;
    }
    double[] sizes = Arrays.stream(returns).mapToDouble(Panel::meanMove).sorted().toArray();
    double sd = SD_PER_MEAN_SIZE * sizes[sizes.length / 2];
    double periods = periodsPerYear();
    double least = periods > 0 ? LEAST_ANNUAL_PERCENT / Math.sqrt(periods) : LEAST_STEP_PERCENT;
    return sd > least ? PERCENT : 1;
  }

  private static double meanMove(double[] column) {
    double sum = 0;
    int moves = 0;
    for (double value : column) {
      if (Math.abs(value) > 0) {
        sum += Math.abs(value);
        moves++;
      }
    }
    return sum / Math.max(1, moves);
  }

  private void requireOnePerStep(String what, int count) {
    if (count != steps()) {
      throw new InvalidInputException(
          "Expected %s %s, one for each step, but got %s.".formatted(steps(), what, count));
    }
  }

  private static void requireOneColumnEach(List<String> assets, int columns) {
    if (columns != assets.size()) {
      throw new InvalidInputException(
          "Expected %s columns, one for each asset, but got %s. Give the values by asset and then by step."
              .formatted(assets.size(), columns));
    }
  }

  private static List<String> checked(List<String> assets) {
    if (assets.isEmpty()) {
      throw new InvalidInputException("A panel needs at least one asset.");
    }
    Set<String> seen = new HashSet<>();
    for (String asset : assets) {
      if (!seen.add(asset)) {
        throw new InvalidInputException(
            "Two assets are named '%s'. Give each its own name.".formatted(asset));
      }
    }
    return List.copyOf(assets);
  }
}
