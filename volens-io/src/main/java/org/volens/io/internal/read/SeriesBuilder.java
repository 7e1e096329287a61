package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.volens.InputKind;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.internal.common.Words;
import org.volens.internal.model.InputKinds;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Warnings;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;
import org.volens.io.internal.read.Vocabulary.Role;

/**
 * Turns times and values, in any order, into a series: sorting, repeated times, prices or returns,
 * closed markets, suspensions and splits. It knows nothing of files, so that every source of values
 * gives the same numbers. Build once.
 *
 * <p>A suspension is a gap of more than 7 days among intraday prices, 15 days among daily ones, 4.5
 * usual steps among slower ones, or 10 rows without dates. Six or more alike gaps in a row are
 * longer steps instead, as when months precede days.
 */
final class SeriesBuilder {
  private static final int FEWEST_TO_EXPECT_A_LOSS = 8;

  private static final double[] NOTHING_BESIDE = {};

  private final String name;
  private final ReadOptions options;
  private final List<Regressor> regressors;
  private final TimedValues rows;
  private final List<String> notes = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();
  private final List<AdjustmentColumn> adjustmentColumns;
  private final @Nullable Rolls rolls;
  private final MeasureReader measure;
  private Supplier<@Nullable String> rawClose = () -> null;

  /** The heading of the column, such as "close", which hints at the input. */
  private final String label;

  private Supplier<String> condition = () -> TimeOrder.ANY_CONDITION;
  private boolean percent;
  private boolean nameMayBeInherited;
  private int missingCodes;
  private double lastPrice = Double.NaN;

  /** Set by building a series without dates. */
  @Nullable RowPlaces places;

  /**
   * Each row comes with a value for every regressor, every adjustment column, any contract and the
   * measure's columns.
   */
  SeriesBuilder(
      String name,
      String label,
      ReadOptions options,
      List<Regressor> regressors,
      List<AdjustmentColumn> adjustmentColumns,
      @Nullable Rolls rolls,
      MeasureReader measure) {
    this.rolls = rolls;
    this.measure = measure;
    this.name = name;
    this.options = options;
    this.regressors = regressors;
    this.adjustmentColumns = adjustmentColumns;
    rows =
        new TimedValues(
            regressors.size()
                + adjustmentColumns.size()
                + (rolls == null ? 0 : 1)
                + measure.columns().size());
    this.label = label;
  }

  /** Gives the example of --where for a message about a repeated time. */
  void suggest(Supplier<String> example) {
    condition = example;
  }

  /** Gives the column to use if these adjusted prices fall below zero. */
  void offerRawClose(Supplier<@Nullable String> column) {
    rawClose = column;
  }

  /** Adds a value, NaN if missing, at a time in milliseconds since 1970 or at a step number. */
  void add(long time, double value, int line, double[] beside) {
    boolean code = Numbers.isMissingCode(value);
    missingCodes += code ? 1 : 0;
    for (int r = 0; r < beside.length; r++) {
      beside[r] = Numbers.isMissingCode(beside[r]) ? Double.NaN : beside[r];
    }
    rows.add(time, code ? Double.NaN : value, line, beside);
  }

  /** In a data frame, returns keep the name of the prices that they were worked out from. */
  void nameMayBeInherited() {
    nameMayBeInherited = true;
  }

  /**
   * Says that a row's time is an instant, which was written this many milliseconds ahead of UTC.
   */
  void sawOffset(long time, int offset) {
    rows.clock.add(time, offset);
  }

  void sawPercentSign() {
    percent = true;
  }

  Reading build(TimeAxis axis, @Nullable GivenTable given) {
    requireFiniteValues(axis);
    if (rolls != null && !options.literal() && options.duplicates().isEmpty()) {
      rolls.keepNearest(rows, regressors.size() + adjustmentColumns.size(), notes);
    }
    new TimeOrder(
            rows,
            regressors.size(),
            condition,
            axis,
            options.duplicates().orElse(null),
            notes,
            notices)
        .arrange();
    if (axis == TimeAxis.INSTANTS) {
      DailyStamps.settle(rows, notes);
    }
    InputKind input = options.inputKind().orElseGet(() -> detectInput(axis));
    if (input != Series.Input.PRICES && !options.adjustBy().isEmpty()) {
      throw new InvalidInputException(
          "«--adjust-by» mends prices, but %s holds %s. Leave it out, or choose the prices with «--column»."
              .formatted(quote(name), input.label()));
    }
    if (missingCodes > 0) {
      notes.add(Words.count(missingCodes, "code") + " such as -99.99 taken as missing");
    }
    DateRange wanted = new DateRange(options, axis);
    wanted.cut(rows, InputKinds.isDifferenced(input));
    int allRows = rows.size;
    PriceChanges changes = new PriceChanges(rows, axis, notes, notices);
    double[] levels = NOTHING_BESIDE;
    if (input == Series.Input.PRICES) {
      levels = toReturns(changes, axis);
    } else if (InputKinds.isDifferenced(input)) {
      changes.skipEmptyRows("value");
      levels = levels();
      difference(changes, levels, false, axis);
    } else if (input.addsUp() && new Plausibility(rows).wander()) {
      notices.add(Catalogue.NOT_RETURNS.notice(Messages.shown(name)));
    }
    long base = rows.local(0);
    double[] variances = measure.variances(rows, levels, input, axis, notes, notices);
    places =
        axis == TimeAxis.STEPS
            ? RowPlaces.of(rows, InputKinds.isDifferenced(input), allRows)
            : null;
    StepLines lines = given == null ? null : new StepLines(rows);
    Series series = withoutClosedSteps(trimmed(axis, input, variances));
    if (options.every().isPresent()) {
      ChronoUnit unit = options.every().get();
      series = new Periods(series, unit).gathered(base);
      notes.add(
          (input.addsUp() ? "summed over " : "averaged over ")
              + unit.toString().toLowerCase(Locale.ROOT));
    }
    series = wanted.cut(series);
    if (series.size() == series.missing()) {
      throw tooFew();
    }
    series = lastPrice > 0 ? series.withLastPrice(lastPrice) : series;
    if (options.periodsPerYear().isPresent()) {
      series = series.withPeriodsPerYear(options.periodsPerYear().getAsDouble());
    }
    if (given != null && lines != null) {
      given.remember(series, lines.of(series));
    }
    notes.add(extent(series));
    return new Reading(
        series,
        quote(name) + " as " + input.label() + "; " + String.join("; ", notes),
        Warnings.of(notices));
  }

  private static String extent(Series series) {
    Timeline times = series.timeline().orElse(null);
    int missing = series.missing();
    return Words.count(series.size(), InputKinds.noun(series.inputKind()))
        + (times == null ? "" : " from " + times.label(0) + " to " + times.label(times.size() - 1))
        + (missing > 0 ? ", " + missing + " missing" : "");
  }

  private Series withoutClosedSteps(Series series) {
    Series open = options.literal() ? series : series.withoutClosedSteps();
    if (open.size() < series.size()) {
      notices.add(Catalogue.CLOSED_STEPS_DROPPED.notice(series.size() - open.size()));
    }
    return open;
  }

  private void requireFiniteValues(TimeAxis axis) {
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
          quote(name) + " has no values: all are missing. Choose another column with «--column».");
    }
  }

  private Series.Input detectInput(TimeAxis axis) {
    Role role = Vocabulary.hint(label);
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
    if (input == Series.Input.RETURNS
        && role != Role.RETURN
        && Vocabulary.isLevel(label)
        && !new Plausibility(rows).scatterAroundZero()) {
      input = null;
    }
    if (input == null && role == Role.RETURN) {
      throw new InvalidInputException(
          quote(name)
              + " is named like returns, but wanders like an index or a cumulative return. For an index use «--input prices»; for a yield or a cumulative return, «--input levels»; for inflation, growth or a rate, «--input values»; for each period's return, «--input returns».");
    }
    if (input == null) {
      throw new InvalidInputException(
          quote(name)
              + " looks neither like prices (positive, moving in small steps) nor like returns (scattered around zero). For a yield, a spread or a price that crosses zero, use «--input levels»; for inflation, growth or a rate, «--input values». Otherwise say which it holds with «--input prices» or «--input returns».");
    }
    if (role == Role.RETURN && positive == count && count >= FEWEST_TO_EXPECT_A_LOSS) {
      notices.add(Catalogue.POSITIVE_RETURNS.notice(Messages.shown(name)));
    }
    String doubt =
        input == Series.Input.RETURNS
            ? InputDetector.againstReturns(nameMayBeInherited ? "" : label, rows)
            : null;
    if (doubt != null) {
      notices.add(Catalogue.MAYBE_NOT_RETURNS.notice(Messages.shown(name), doubt));
    }
    if (input == Series.Input.PRICES && Vocabulary.isLogOfPrices(name)) {
      throw new InvalidInputException(
          quote(name)
              + " is named like logarithms of prices. Give the prices themselves or their returns; if these are prices, use «--input prices».");
    }
    return input;
  }

  /** A copy of the rows' values, if anything will need them once they are returns. */
  private double[] levels() {
    return Arrays.copyOf(rows.values, rows.beside.length == regressors.size() ? 0 : rows.size);
  }

  private void difference(PriceChanges changes, double[] levels, boolean logs, TimeAxis axis) {
    changes.difference(logs, options.literal());
    if (rolls != null && rows.size > 0) {
      rolls.mend(
          rows, regressors.size() + adjustmentColumns.size(), levels, logs, options, axis, notices);
    }
  }

  /** Gives the prices that the returns end at. */
  private double[] toReturns(PriceChanges changes, TimeAxis axis) {
    changes.requirePositive(name, label, rawClose);
    changes.skipEmptyRows("price");
    lastPrice = rows.size == 0 ? Double.NaN : rows.values[rows.size - 1];
    boolean plausible = checkPrices();
    double[] prices = levels();
    difference(changes, prices, true, axis);
    Adjustments adjustments = new Adjustments(rows, prices, changes.afterGap);
    Map<AdjustmentColumn, double[]> columns = new TreeMap<>();
    for (int w = 0; w < adjustmentColumns.size(); w++) {
      columns.putIfAbsent(adjustmentColumns.get(w), rows.beside[regressors.size() + w]);
    }
    columns.forEach(
        (each, cells) -> adjustments.apply(each, cells, !options.literal(), axis, notices));
    adjustments.describe(notes);
    if (plausible && !options.realJumps()) {
      BitSet judged = adjustments.warn(axis, notices);
      Splits.warn(rows, judged, Vocabulary.hint(label) == Role.ADJUSTED_CLOSE, axis, notices);
    }
    return prices;
  }

  /** Doubts values that do not behave as prices do, and says whether these do. */
  private boolean checkPrices() {
    // An update names the input of a fit that was read literally, so that confirms nothing.
    boolean confirmed = options.inputKind().isPresent() && !options.literal();
    Plausibility values = new Plausibility(rows);
    Catalogue doubt = null;
    if (!confirmed
        && (Vocabulary.isLevel(label)
            || Vocabulary.isRate(label)
            || (values.wander() && values.nearZero()))) {
      doubt = Catalogue.MAYBE_LEVELS;
    } else if (values.cannotBePrices(confirmed) || (!confirmed && Vocabulary.isVolume(label))) {
      doubt = Catalogue.NOT_PRICES;
    }
    if (doubt != null) {
      notices.add(doubt.notice(Messages.shown(name)));
    }
    return doubt == null;
  }

  private InvalidInputException tooFew() {
    return new InvalidInputException(
        quote(name) + " has too few prices to give a return. Use a longer series.");
  }

  /** The rows without the missing ones at either end. */
  private Series trimmed(TimeAxis axis, InputKind input, double[] variances) {
    int from = rows.valuesFrom();
    int to = rows.valuesTo();
    if (from == to) {
      throw tooFew();
    }
    // Each array goes as soon as it is copied, so that a long series fits a small heap.
    rows.lines = new int[0];
    rows.values = Arrays.copyOfRange(rows.values, from, to);
    Series series = Series.ofReturns(rows.values).withName(name).withInput(input);
    rows.values = new double[0];
    for (int r = 0; r < regressors.size(); r++) {
      series = regressors.get(r).addTo(series, Arrays.copyOfRange(rows.beside[r], from, to));
    }
    if (variances.length > 0) {
      series = series.withMeasure(measure.name(), Arrays.copyOfRange(variances, from, to));
    }
    if (axis == TimeAxis.STEPS) {
      return series;
    }
    rows.times = Arrays.copyOfRange(rows.times, from, to);
    Timeline times = rows.clock.timeline(rows.times, axis);
    rows.times = new long[0];
    return series.withTimeline(times);
  }
}
