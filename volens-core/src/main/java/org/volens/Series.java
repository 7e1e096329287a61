package org.volens;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.volens.internal.calendar.ClosedSteps;
import org.volens.internal.calendar.TradingTime;

/** Returns in time order, one per step, with NaN where one is missing. Immutable. */
public final class Series {
  /** What the returns were made from. */
  public enum Input implements InputKind {
    /** Prices, turned into 100 times their log returns. */
    PRICES,
    /** Returns, in their own units. */
    RETURNS;

    @Override
    public String label() {
      return Labels.of(this);
    }
  }

  private static final NamedColumns NO_MEASURE = NamedColumns.none("measure");

  private final String name;
  private final InputKind input;
  private final double[] returns;
  private final @Nullable Timeline timeline;
  private final NamedColumns regressors;
  private final NamedColumns varianceRegressors;
  private final NamedColumns measure;
  private final OptionalDouble statedPeriods;
  private final OptionalDouble lastPrice;

  private Series(
      String name,
      InputKind input,
      double[] returns,
      @Nullable Timeline timeline,
      NamedColumns regressors,
      NamedColumns varianceRegressors,
      NamedColumns measure,
      OptionalDouble statedPeriods,
      OptionalDouble lastPrice) {
    this.name = Objects.requireNonNull(name, "name");
    this.input = Objects.requireNonNull(input, "input");
    this.returns = returns;
    this.timeline = timeline;
    this.regressors = regressors;
    this.varianceRegressors = varianceRegressors;
    this.measure = measure;
    this.statedPeriods = statedPeriods;
    this.lastPrice = lastPrice;
  }

  /** Returns in any units. */
  public static Series ofReturns(double[] returns) {
    return new Series(
        "y",
        Input.RETURNS,
        finiteCopy("Return", returns),
        null,
        NamedColumns.none("regressor"),
        NamedColumns.none("variance regressor"),
        NO_MEASURE,
        OptionalDouble.empty(),
        OptionalDouble.empty());
  }

  /** 100 times the log returns. A NaN price is a closed market: the next return spans it. */
  public static Series ofPrices(double[] prices) {
    double[] returns = new double[prices.length];
    int count = 0;
    double last = Double.NaN;
    for (int i = 0; i < prices.length; i++) {
      if (prices[i] <= 0 || Double.isInfinite(prices[i])) {
        throw new InvalidInputException(
            "Price %s is %s, but prices must be finite and above zero. Correct it, or make it NaN."
                .formatted(i + 1, prices[i]));
      }
      if (!Double.isNaN(prices[i])) {
        if (!Double.isNaN(last)) {
          returns[count++] = 100 * Math.log(prices[i] / last);
        }
        last = prices[i];
      }
    }
    Series series = ofReturns(Arrays.copyOf(returns, count)).withInput(Input.PRICES);
    return Double.isNaN(last) ? series : series.withLastPrice(last);
  }

  /** Records the price at which the last return ends. */
  public Series withLastPrice(double price) {
    if (!(price > 0 && Double.isFinite(price))) {
      throw new InvalidInputException(
          "The last price must be finite and above zero, but is %s.".formatted(price));
    }
    return new Series(
        name,
        input,
        returns,
        timeline,
        regressors,
        varianceRegressors,
        measure,
        statedPeriods,
        OptionalDouble.of(price));
  }

  /** Empty unless it was made from prices, and for a slice that ends earlier. */
  public OptionalDouble lastPrice() {
    return lastPrice;
  }

  public Series withName(String name) {
    return new Series(
        name,
        input,
        returns,
        timeline,
        regressors,
        varianceRegressors,
        measure,
        statedPeriods,
        lastPrice);
  }

  /** Records what the returns were made from; it does not change them. */
  public Series withInput(Input input) {
    return withInput((InputKind) input);
  }

  /** Records what the returns were made from; it does not change them. */
  public Series withInput(InputKind input) {
    return new Series(
        name,
        input,
        returns,
        timeline,
        regressors,
        varianceRegressors,
        measure,
        statedPeriods,
        lastPrice);
  }

  /** Dates the returns: one time for each. */
  public Series withTimeline(Timeline timeline) {
    requireOnePerReturn("times", timeline.size());
    return new Series(
        name,
        input,
        returns,
        timeline,
        regressors,
        varianceRegressors,
        measure,
        statedPeriods,
        lastPrice);
  }

  /** Adds a regressor for the mean: one value for each return, NaN where it is missing. */
  public Series withRegressor(String name, double[] values) {
    NamedColumns more = regressors.with(name, checked(name, values));
    return new Series(
        this.name,
        input,
        returns,
        timeline,
        more,
        varianceRegressors,
        measure,
        statedPeriods,
        lastPrice);
  }

  /**
   * Adds a regressor for the log-variance, with the coefficient {@code delta_NAME}: one value for
   * each return, taken as it is, and NaN where it is missing.
   */
  public Series withVarianceRegressor(String name, double[] values) {
    NamedColumns more = varianceRegressors.with(name, checked(name, values));
    return new Series(
        this.name, input, returns, timeline, regressors, more, measure, statedPeriods, lastPrice);
  }

  /**
   * Adds a measure of each step's variance, such as its realised variance, in any units. Every
   * model then learns from it too. NaN or 0 marks a step without one.
   */
  public Series withMeasure(String name, double[] variances) {
    Objects.requireNonNull(name, "name");
    requireOnePerReturn("values of the measure '" + name + "'", variances.length);
    for (int t = 0; t < variances.length; t++) {
      if (variances[t] < 0) {
        throw new InvalidInputException(
            "The measure '%s' is %s at step %s, but a variance cannot be negative. Give variances, not their logs or returns."
                .formatted(name, variances[t], t + 1));
      }
    }
    NamedColumns one =
        NO_MEASURE.with(name, finiteCopy("In the measure '" + name + "', value", variances));
    return new Series(
        this.name,
        input,
        returns,
        timeline,
        regressors,
        varianceRegressors,
        one,
        statedPeriods,
        lastPrice);
  }

  public Series withoutMeasure() {
    return new Series(
        name,
        input,
        returns,
        timeline,
        regressors,
        varianceRegressors,
        NO_MEASURE,
        statedPeriods,
        lastPrice);
  }

  private double[] checked(String regressor, double[] values) {
    requireOnePerReturn("values of regressor '" + regressor + "'", values.length);
    return finiteCopy("In regressor '" + regressor + "', value", values);
  }

  /** The steps from {@code from} up to, but not including, {@code to}. */
  public Series slice(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    return select(IntStream.range(from, to).toArray(), returns);
  }

  /**
   * The series without the steps on which its market was closed: weekends, holidays and nights that
   * were filled in or left empty. Any move on them joins the next return. Readers of files do this.
   */
  public Series withoutClosedSteps() {
    if (timeline == null) {
      return this;
    }
    boolean[] closed = ClosedSteps.of(TradingTime.times(this), returns);
    if (IntStream.range(0, size()).noneMatch(t -> closed[t])) {
      return this;
    }
    double[] merged = returns.clone();
    for (int t = 0; t + 1 < size(); t++) {
      merged[t + 1] += closed[t] && !Double.isNaN(merged[t]) ? merged[t] : 0;
    }
    return select(IntStream.range(0, size()).filter(t -> !closed[t]).toArray(), merged);
  }

  private Series select(int[] steps, double[] values) {
    return new Series(
        name,
        input,
        NamedColumns.select(values, steps),
        timeline == null ? null : timeline.select(steps),
        regressors.select(steps),
        varianceRegressors.select(steps),
        measure.select(steps),
        statedPeriods,
        steps.length > 0 && steps[steps.length - 1] == size() - 1
            ? lastPrice
            : OptionalDouble.empty());
  }

  /** States the steps in a year, which overrides the dates or stands in for them. */
  public Series withPeriodsPerYear(double periods) {
    if (!(periods > 0 && Double.isFinite(periods))) {
      throw new InvalidInputException(
          "The periods per year must be a number above 0, such as 252, but are %s."
              .formatted(periods));
    }
    return new Series(
        name,
        input,
        returns,
        timeline,
        regressors,
        varianceRegressors,
        measure,
        OptionalDouble.of(periods),
        lastPrice);
  }

  /** What {@link #withPeriodsPerYear} was given. */
  public OptionalDouble statedPeriodsPerYear() {
    return statedPeriods;
  }

  /**
   * The steps of trading in a year, if all were as long as the latest ones. Unless it is stated, it
   * comes from the dates; without them it is NaN.
   */
  public double periodsPerYear() {
    return statedPeriods.isPresent()
        ? statedPeriods.getAsDouble()
        : TradingTime.of(this).map(TradingTime::periodsPerYear).orElse(Double.NaN);
  }

  public String name() {
    return name;
  }

  public InputKind inputKind() {
    return input;
  }

  /**
   * Prices, or else values in their own units.
   *
   * @deprecated Use {@link #inputKind()}, which tells levels from returns.
   */
  @Deprecated
  public Input input() {
    return input instanceof Input known ? known : Input.RETURNS;
  }

  /** The number of time steps, missing ones too. */
  public int size() {
    return returns.length;
  }

  /** The number of steps without a return. */
  public int missing() {
    int count = 0;
    for (double value : returns) {
      count += Double.isNaN(value) ? 1 : 0;
    }
    return count;
  }

  /** A copy of the returns. */
  public double[] returns() {
    return returns.clone();
  }

  public Optional<Timeline> timeline() {
    return Optional.ofNullable(timeline);
  }

  public List<String> regressorNames() {
    return regressors.names();
  }

  /** A copy of one regressor's values. */
  public double[] regressor(String name) {
    return regressors.copyOf(name);
  }

  public List<String> varianceRegressorNames() {
    return varianceRegressors.names();
  }

  /** A copy of one variance regressor's values. */
  public double[] varianceRegressor(String name) {
    return varianceRegressors.copyOf(name);
  }

  /** Empty without a measure. */
  public Optional<String> measureName() {
    return measure.names().isEmpty() ? Optional.empty() : Optional.of(measure.names().get(0));
  }

  /** A copy of the measure's values, if it has one. */
  public Optional<double[]> measure() {
    return measure.names().isEmpty()
        ? Optional.empty()
        : Optional.of(measure.copyOf(measure.names().get(0)));
  }

  private void requireOnePerReturn(String what, int count) {
    if (count != size()) {
      throw new InvalidInputException(
          "Expected %s %s, one for each return, but got %s.".formatted(size(), what, count));
    }
  }

  private static double[] finiteCopy(String what, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (Double.isInfinite(values[i])) {
        throw new InvalidInputException(
            "%s %s is infinite. Correct it, or make it NaN to mark it as missing."
                .formatted(what, i + 1));
      }
    }
    return values.clone();
  }
}
