package org.volens;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.volens.internal.calendar.ClosedSteps;
import org.volens.internal.calendar.TradingTime;
import org.volens.internal.common.Doubles;
import org.volens.internal.common.Fields;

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

  private static final class Parts extends Fields<Parts> {
    String name = "y";
    InputKind input = Input.RETURNS;
    double[] returns = {};
    @Nullable Timeline timeline;
    NamedColumns regressors = NamedColumns.none("regressor");
    NamedColumns varianceRegressors = NamedColumns.none("variance regressor");
    NamedColumns measure = NO_MEASURE;
    OptionalDouble statedPeriods = OptionalDouble.empty();
    OptionalDouble lastPrice = OptionalDouble.empty();
  }

  private final Parts parts;

  private Series(Parts parts) {
    this.parts = parts;
  }

  private Series changed(Consumer<Parts> change) {
    return new Series(parts.changed(change));
  }

  /** Returns in any units. */
  public static Series ofReturns(double[] returns) {
    return new Series(new Parts().changed(p -> p.returns = finiteCopy("Return", returns)));
  }

  /** Values that are modelled as they are, such as inflation or a rate. They are its "returns". */
  public static Series ofValues(double[] values) {
    return ofReturns(finiteCopy("Value", values)).withInput(InputKind.values());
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
    return changed(p -> p.lastPrice = OptionalDouble.of(price));
  }

  /** Empty unless it was made from prices, and for a slice that ends earlier. */
  public OptionalDouble lastPrice() {
    return parts.lastPrice;
  }

  public Series withName(String name) {
    return changed(p -> p.name = Objects.requireNonNull(name, "name"));
  }

  /** Records what the returns were made from; it does not change them. */
  public Series withInput(Input input) {
    return withInput((InputKind) input);
  }

  /** Records what the returns were made from; it does not change them. */
  public Series withInput(InputKind input) {
    return changed(p -> p.input = Objects.requireNonNull(input, "input"));
  }

  /** Dates the returns: one time for each. */
  public Series withTimeline(Timeline timeline) {
    requireOnePerReturn("times", timeline.size());
    return changed(p -> p.timeline = timeline);
  }

  /** Adds a regressor for the mean: one value for each return, NaN where it is missing. */
  public Series withRegressor(String name, double[] values) {
    return changed(p -> p.regressors = p.regressors.with(name, checked(name, values)));
  }

  /**
   * Adds a regressor for the log-variance, with the coefficient {@code delta_NAME}: one value for
   * each return, taken as it is, and NaN where it is missing.
   */
  public Series withVarianceRegressor(String name, double[] values) {
    return changed(
        p -> p.varianceRegressors = p.varianceRegressors.with(name, checked(name, values)));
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
    double[] copy = finiteCopy("In the measure '" + name + "', value", variances);
    return changed(p -> p.measure = NO_MEASURE.with(name, copy));
  }

  public Series withoutMeasure() {
    return changed(p -> p.measure = NO_MEASURE);
  }

  private double[] checked(String regressor, double[] values) {
    requireOnePerReturn("values of regressor '" + regressor + "'", values.length);
    return finiteCopy("In regressor '" + regressor + "', value", values);
  }

  /** The steps from {@code from} up to, but not including, {@code to}. */
  public Series slice(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    return select(IntStream.range(from, to).toArray(), parts.returns);
  }

  /**
   * The series without the steps on which its market was closed: weekends, holidays and nights that
   * were filled in or left empty. Any move on them joins the next return. Readers of files do this.
   */
  public Series withoutClosedSteps() {
    if (parts.timeline == null) {
      return this;
    }
    boolean[] closed = ClosedSteps.of(TradingTime.times(this), ClosedSteps.moves(this));
    if (IntStream.range(0, size()).noneMatch(t -> closed[t])) {
      return this;
    }
    double[] merged = returns();
    for (int t = 0; t + 1 < size(); t++) {
      merged[t + 1] += closed[t] && !Double.isNaN(merged[t]) ? merged[t] : 0;
    }
    return select(IntStream.range(0, size()).filter(t -> !closed[t]).toArray(), merged);
  }

  private Series select(int[] steps, double[] values) {
    boolean toTheEnd = steps.length > 0 && steps[steps.length - 1] == size() - 1;
    return changed(
        p -> {
          p.returns = Doubles.select(values, steps);
          p.timeline = p.timeline == null ? null : p.timeline.select(steps);
          p.regressors = p.regressors.select(steps);
          p.varianceRegressors = p.varianceRegressors.select(steps);
          p.measure = p.measure.select(steps);
          p.lastPrice = toTheEnd ? p.lastPrice : OptionalDouble.empty();
        });
  }

  /** States the steps in a year, which overrides the dates or stands in for them. */
  public Series withPeriodsPerYear(double periods) {
    if (!(periods > 0 && Double.isFinite(periods))) {
      throw new InvalidInputException(
          "The periods per year must be a number above 0, such as 252, but are %s."
              .formatted(periods));
    }
    return changed(p -> p.statedPeriods = OptionalDouble.of(periods));
  }

  /** What {@link #withPeriodsPerYear} was given. */
  public OptionalDouble statedPeriodsPerYear() {
    return parts.statedPeriods;
  }

  /**
   * The steps of trading in a year, if all were as long as the latest ones. Unless it is stated, it
   * comes from the dates; without them it is NaN.
   */
  public double periodsPerYear() {
    return parts.statedPeriods.isPresent()
        ? parts.statedPeriods.getAsDouble()
        : TradingTime.of(this).map(TradingTime::periodsPerYear).orElse(Double.NaN);
  }

  public String name() {
    return parts.name;
  }

  public InputKind inputKind() {
    return parts.input;
  }

  /**
   * Prices, or else values in their own units.
   *
   * @deprecated Use {@link #inputKind()}, which tells levels from returns.
   */
  @Deprecated
  public Input input() {
    return parts.input instanceof Input known ? known : Input.RETURNS;
  }

  /** The number of time steps, missing ones too. */
  public int size() {
    return parts.returns.length;
  }

  /** The number of steps without a return. */
  public int missing() {
    return size() - Doubles.countKnown(parts.returns);
  }

  /** A copy of the returns. */
  public double[] returns() {
    return parts.returns.clone();
  }

  public Optional<Timeline> timeline() {
    return Optional.ofNullable(parts.timeline);
  }

  public List<String> regressorNames() {
    return parts.regressors.names();
  }

  /** A copy of one regressor's values. */
  public double[] regressor(String name) {
    return parts.regressors.copyOf(name);
  }

  public List<String> varianceRegressorNames() {
    return parts.varianceRegressors.names();
  }

  /** A copy of one variance regressor's values. */
  public double[] varianceRegressor(String name) {
    return parts.varianceRegressors.copyOf(name);
  }

  /** Empty without a measure. */
  public Optional<String> measureName() {
    List<String> names = parts.measure.names();
    return names.isEmpty() ? Optional.empty() : Optional.of(names.get(0));
  }

  /** A copy of the measure's values, if it has one. */
  public Optional<double[]> measure() {
    return measureName().map(parts.measure::copyOf);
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
