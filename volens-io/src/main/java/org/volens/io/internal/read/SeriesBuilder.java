package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Warnings;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;
import org.volens.io.internal.read.Vocabulary.Role;

/**
 * Turns times and values, in any order, into a series: sorting, repeated times, prices or returns,
 * closed markets, suspensions and splits. It knows nothing of files, so that every source of values
 * gives the same numbers. Build once.
 */
public final class SeriesBuilder {
  /** Longer than any regular closure: the lunar new year shuts some markets for twelve days. */
  private static final long DAILY_SUSPENSION = 15 * DateText.DAY;

  private static final long INTRADAY_SUSPENSION = 7 * DateText.DAY;

  /** For weeks, months and years, in usual steps. */
  private static final double SLOW_SUSPENSION = 4.5;

  /** Without dates, in rows that have no price. */
  private static final int UNDATED_SUSPENSION = 10;

  private static final int FEWEST_TO_EXPECT_A_LOSS = 8;

  private static final double[] NO_REGRESSORS = {};

  private final String name;
  private final ReadOptions options;
  private final List<Regressor> regressors;
  private final Observations rows;
  private final List<String> notes = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();
  private Role role;
  private boolean percent;
  private int missingCodes;

  /** Of the options, input and duplicates count. A name such as "close" hints at the input. */
  public SeriesBuilder(String name, ReadOptions options) {
    this(name, options, List.of());
  }

  SeriesBuilder(String name, ReadOptions options, List<Regressor> regressors) {
    this.name = name;
    this.options = options;
    this.regressors = regressors;
    rows = new Observations(regressors.size());
    role = Vocabulary.hint(name);
  }

  /** Takes the hint from the column of values, for a series named after something else. */
  public SeriesBuilder fromColumn(String column) {
    role = Vocabulary.hint(column);
    return this;
  }

  /** Adds a value, NaN if missing, at a time in milliseconds since 1970 or at a step number. */
  public void add(long time, double value) {
    add(time, value, 0, NO_REGRESSORS);
  }

  void add(long time, double value, int line, double[] regressorValues) {
    boolean code = Numbers.isMissingCode(value);
    missingCodes += code ? 1 : 0;
    for (int r = 0; r < regressorValues.length; r++) {
      regressorValues[r] =
          Numbers.isMissingCode(regressorValues[r]) ? Double.NaN : regressorValues[r];
    }
    rows.add(time, code ? Double.NaN : value, line, regressorValues);
  }

  void sawPercentSign() {
    percent = true;
  }

  /** The series, dated by the times. */
  public Reading build() {
    return build(Axis.INSTANTS);
  }

  /** The series without dates; the times only give the order. */
  public Reading buildUndated() {
    return build(Axis.STEPS);
  }

  Reading build(Axis axis) {
    requireFiniteValues(axis);
    new TimeOrder(rows, axis, options.duplicates().orElse(null), notes, notices).arrange();
    Series.Input input = options.input().isPresent() ? options.input().get() : detectInput(axis);
    if (missingCodes > 0) {
      notes.add(Messages.count(missingCodes, "code") + " such as -99.99 taken as missing");
    }
    if (input == Series.Input.PRICES) {
      toReturns(axis);
      Splits.warn(rows, axis, notices);
    }
    Series series = trimmed(axis, input);
    String period = "";
    if (series.timeline().isPresent()) {
      Timeline times = series.timeline().get();
      period = " from " + times.label(0) + " to " + times.label(times.size() - 1);
    }
    int missing = series.missing();
    notes.add(
        Messages.count(series.size(), "return")
            + period
            + (missing > 0 ? ", " + missing + " missing" : ""));
    String kind = input == Series.Input.PRICES ? " as prices; " : " as returns; ";
    return new Reading(series, quote(name) + kind + String.join("; ", notes), Warnings.of(notices));
  }

  private void requireFiniteValues(Axis axis) {
    boolean any = false;
    for (int i = 0; i < rows.size; i++) {
      any |= !Double.isNaN(rows.values[i]);
      if (Double.isInfinite(rows.values[i])) {
        throw new InvalidInputException(
            "The value of "
                + quote(name)
                + " at "
                + axis.place(rows, i)
                + " is infinite. Correct it, or leave it empty.");
      }
    }
    if (!any) {
      throw new InvalidInputException(
          quote(name) + " has no values: all are missing. Choose another column with --column.");
    }
  }

  private Series.Input detectInput(Axis axis) {
    int count = 0;
    int positive = 0;
    int last = 0;
    for (int i = 0; i < rows.size; i++) {
      if (!Double.isNaN(rows.values[i])) {
        count++;
        positive += rows.values[i] > 0 ? 1 : 0;
        last = i;
      }
    }
    if (count == 1 && role != Role.RETURN && !role.isPrice()) {
      throw new InvalidInputException(
          quote(name)
              + " has only one value, at "
              + axis.place(rows, last)
              + ": too few prices or returns for a series. Give a longer one, with a value in each row.");
    }
    Series.Input input = InputDetector.detect(rows.values, rows.size, role, percent);
    if (input == null && role == Role.RETURN) {
      throw new InvalidInputException(
          quote(name)
              + " is named like returns, but wanders like an index or a cumulative return. For an index use --input prices; for each period's return, --input returns.");
    }
    if (input == null) {
      throw new InvalidInputException(
          quote(name)
              + " looks neither like prices (positive, moving in small steps) nor like returns (scattered around zero). Say which it holds with --input prices or --input returns.");
    }
    if (role == Role.RETURN && positive == count && count >= FEWEST_TO_EXPECT_A_LOSS) {
      notices.add(Catalogue.POSITIVE_RETURNS.notice(Messages.shown(name)));
    }
    if (input == Series.Input.RETURNS && role.isPrice()) {
      notices.add(Catalogue.NAMED_LIKE_PRICES.notice(Messages.shown(name)));
    }
    if (input == Series.Input.PRICES && Vocabulary.isLogOfPrices(name)) {
      throw new InvalidInputException(
          quote(name)
              + " is named like logarithms of prices. Give the prices themselves or their returns; if these are prices, use --input prices.");
    }
    return input;
  }

  private void toReturns(Axis axis) {
    int before = rows.size;
    int prices = 0;
    for (int i = 0; i < rows.size; i++) {
      if (rows.values[i] <= 0) {
        throw new InvalidInputException(
            "The price in "
                + quote(name)
                + " at "
                + axis.place(rows, i)
                + " is "
                + Messages.number(rows.values[i])
                + ", but prices must be above zero. Correct it or leave it empty; if these are returns, use --input returns.");
      }
      if (!Double.isNaN(rows.values[i])) {
        rows.times[i] = axis == Axis.STEPS ? i : rows.times[i];
        rows.copy(i, prices++);
      }
    }
    rows.size = prices;
    if (prices < before) {
      notes.add(Messages.count(before - prices, "row") + " without a price skipped");
    }
    double longest = axis == Axis.STEPS ? UNDATED_SUSPENSION + 1 : longestClosure();
    int suspensions = 0;
    String gapFrom = "";
    String gapTo = "";
    for (int i = prices - 1; i > 0; i--) {
      double ratio = rows.values[i] / rows.values[i - 1];
      boolean extreme = ratio == 0 || Double.isInfinite(ratio);
      rows.values[i] =
          100
              * (extreme
                  ? Math.log(rows.values[i]) - Math.log(rows.values[i - 1])
                  : Math.log(ratio));
      if (rows.times[i] - rows.times[i - 1] > longest) {
        rows.values[i] = Double.NaN;
        suspensions++;
        gapFrom = axis.place(rows, i - 1);
        gapTo = axis.place(rows, i);
      }
    }
    rows.values[0] = Double.NaN;
    if (suspensions > 0) {
      notices.add(Catalogue.SUSPENSION.notice(gapFrom, gapTo, suspensions));
    }
  }

  private double longestClosure() {
    double[] gaps = new double[rows.size - 1];
    for (int i = 0; i < gaps.length; i++) {
      gaps[i] = (double) (rows.times[i + 1] - rows.times[i]);
    }
    double usual = Observations.typical(gaps, gaps.length);
    return usual < DateText.DAY / 2.0
        ? INTRADAY_SUSPENSION
        : Math.max(DAILY_SUSPENSION, SLOW_SUSPENSION * usual);
  }

  /** The rows without the missing ones at either end. */
  private Series trimmed(Axis axis, Series.Input input) {
    int from = 0;
    int to = rows.size;
    while (from < to && Double.isNaN(rows.values[from])) {
      from++;
    }
    while (from < to && Double.isNaN(rows.values[to - 1])) {
      to--;
    }
    if (from == to) {
      throw new InvalidInputException(
          quote(name) + " has too few prices to give a return. Use a longer series.");
    }
    // Each array goes as soon as it is copied, so that a long series fits a small heap.
    rows.lines = new int[0];
    rows.values = Arrays.copyOfRange(rows.values, from, to);
    Series series = Series.ofReturns(rows.values).withName(name).withInput(input);
    rows.values = new double[0];
    for (int r = 0; r < regressors.size(); r++) {
      series = regressors.get(r).addTo(series, Arrays.copyOfRange(rows.regressors[r], from, to));
    }
    if (axis == Axis.STEPS) {
      return series;
    }
    rows.times = Arrays.copyOfRange(rows.times, from, to);
    boolean wholeDays = true;
    for (long time : rows.times) {
      wholeDays &= time % DateText.DAY == 0;
    }
    return series.withTimeline(Timeline.of(rows.times, axis.precision(wholeDays)));
  }
}
