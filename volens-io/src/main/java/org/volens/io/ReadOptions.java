package org.volens.io;

import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.volens.InputKind;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.internal.common.Fields;

/** Settles what a file leaves open. Whatever is not set is detected. Immutable. */
public final class ReadOptions {
  /** The order of day, month and year in a date. */
  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }

  /** The mark before a number's fraction. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** Of the rows that share a time, the first or the last in the file. */
  public enum Duplicates {
    FIRST,
    LAST
  }

  private static final class Values extends Fields<Values> {
    @Nullable String column;
    @Nullable InputKind input;
    @Nullable DateOrder dateOrder;
    @Nullable String dateColumn;
    @Nullable DecimalMark decimalMark;
    @Nullable Charset encoding;
    @Nullable Character separator;
    @Nullable String sheet;
    @Nullable Duplicates duplicates;
    List<String> regressors = List.of();
    List<String> varianceRegressors = List.of();
    @Nullable LocalDate start;
    @Nullable LocalDate end;
    @Nullable ChronoUnit every;
    Map<String, String> where = Map.of();
    OptionalDouble periodsPerYear = OptionalDouble.empty();
    List<String> adjustBy = List.of();
    boolean realJumps;
    boolean literal;
    @Nullable String measure;
    @Nullable String idColumn;
    List<String> columns = List.of();
  }

  private final Values values;

  private ReadOptions(Values values) {
    this.values = values;
  }

  private ReadOptions changed(Consumer<Values> change) {
    return new ReadOptions(values.changed(change));
  }

  /** Detects everything. */
  public static ReadOptions defaults() {
    return new ReadOptions(new Values());
  }

  /** The column to read, by name (ignoring case and outer spaces) or by number from 1. */
  public ReadOptions withColumn(String column) {
    return changed(v -> v.column = column);
  }

  /** Whether the column holds prices or returns. */
  public ReadOptions withInput(Series.Input input) {
    return withInput((InputKind) input);
  }

  /** What the column holds, which may also be {@link InputKind#levels()}. */
  public ReadOptions withInput(InputKind input) {
    return changed(v -> v.input = input);
  }

  /** The order of day, month and year in dates such as 01/02/03. */
  public ReadOptions withDateOrder(DateOrder dateOrder) {
    return changed(v -> v.dateOrder = dateOrder);
  }

  /** The column of dates, by name or number; {@code none} takes the rows as they come. */
  public ReadOptions withDateColumn(String dateColumn) {
    return changed(v -> v.dateColumn = dateColumn);
  }

  /** The mark before the fraction; the other one may group thousands. */
  public ReadOptions withDecimalMark(DecimalMark decimalMark) {
    return changed(v -> v.decimalMark = decimalMark);
  }

  /** The encoding of a text file that has no byte-order mark. */
  public ReadOptions withEncoding(Charset encoding) {
    return changed(v -> v.encoding = encoding);
  }

  /** The character between cells. A space stands for any run of spaces and tabs. */
  public ReadOptions withSeparator(char separator) {
    if (separator == '"' || separator == '\n' || separator == '\r') {
      throw new InvalidInputException(
          "A quote or a line end cannot separate cells. Give «--separator» another character.");
    }
    return changed(v -> v.separator = separator);
  }

  /** The sheet of a workbook, by name or by number from 1. */
  public ReadOptions withSheet(String sheet) {
    return changed(v -> v.sheet = sheet);
  }

  /** Which row to keep when one time has different values. */
  public ReadOptions withDuplicates(Duplicates duplicates) {
    return changed(v -> v.duplicates = duplicates);
  }

  /** Columns for the mean, taken as they are and aligned with the return of the same row. */
  public ReadOptions withRegressors(List<String> regressors) {
    return changed(v -> v.regressors = List.copyOf(regressors));
  }

  /** Columns for the log-variance, such as a 1 on earnings days. They are read like the mean's. */
  public ReadOptions withVarianceRegressors(List<String> varianceRegressors) {
    return changed(v -> v.varianceRegressors = List.copyOf(varianceRegressors));
  }

  /** Keeps the returns dated on this day or later. */
  public ReadOptions withStart(LocalDate start) {
    return changed(v -> v.start = start);
  }

  /** Keeps the returns dated on this day or earlier. */
  public ReadOptions withEnd(LocalDate end) {
    return changed(v -> v.end = end);
  }

  /** One return for each of the DAYS, WEEKS or MONTHS, to its last value. */
  public ReadOptions withEvery(ChronoUnit every) {
    if (every != ChronoUnit.DAYS && every != ChronoUnit.WEEKS && every != ChronoUnit.MONTHS) {
      throw new InvalidInputException(
          "Returns can be gathered into days, weeks or months, but not " + every + ".");
    }
    return changed(v -> v.every = every);
  }

  /** Keeps only the rows with this text, in any case, in this column. Every condition must hold. */
  public ReadOptions withWhere(String column, String value) {
    Map<String, String> more = new LinkedHashMap<>(values.where);
    more.put(column, value);
    return changed(v -> v.where = Collections.unmodifiableMap(more));
  }

  /** The steps in a year, which overrides the dates or stands in for them. */
  public ReadOptions withPeriodsPerYear(double periodsPerYear) {
    if (!(periodsPerYear > 0 && Double.isFinite(periodsPerYear))) {
      throw new InvalidInputException(
          "«--periods-per-year» takes a number above 0, such as 252, but got "
              + periodsPerYear
              + ".");
    }
    return changed(v -> v.periodsPerYear = OptionalDouble.of(periodsPerYear));
  }

  /** Columns of returns, previous closes or factors that reveal splits, in place of those found. */
  public ReadOptions withAdjustBy(List<String> adjustBy) {
    return changed(v -> v.adjustBy = List.copyOf(adjustBy));
  }

  /** Whether jumps that no column explains are known to be real moves, and not splits. */
  public ReadOptions withRealJumps(boolean realJumps) {
    return changed(v -> v.realJumps = realJumps);
  }

  /** Whether to keep closed days and leave splits unmended, as fits of format version 1 did. */
  public ReadOptions withLiteral(boolean literal) {
    return changed(v -> v.literal = literal);
  }

  /**
   * Each step's measure of variance: {@code range} for the one from open, high, low and close, a
   * column by name or number, {@code auto} for whichever the file offers, or {@code none}.
   */
  public ReadOptions withMeasure(String measure) {
    String name = measure.strip();
    if (name.isEmpty()) {
      throw new InvalidInputException(
          "«--measure» takes range, auto, none or a column, but got nothing.");
    }
    String word = name.toLowerCase(Locale.ROOT);
    return changed(v -> v.measure = List.of("range", "auto", "none").contains(word) ? word : name);
  }

  public Optional<String> measure() {
    return Optional.ofNullable(values.measure);
  }

  /** For a {@link PanelReader}: the column of a long table that names each row's series. */
  public ReadOptions withIdColumn(String idColumn) {
    return changed(v -> v.idColumn = idColumn);
  }

  /** For a {@link PanelReader}: the series to keep, in this order. Empty for all. */
  public ReadOptions withColumns(List<String> columns) {
    return changed(v -> v.columns = List.copyOf(columns));
  }

  public Optional<String> idColumn() {
    return Optional.ofNullable(values.idColumn);
  }

  public List<String> columns() {
    return values.columns;
  }

  public Optional<String> column() {
    return Optional.ofNullable(values.column);
  }

  /**
   * Empty for levels too.
   *
   * @deprecated Use {@link #inputKind()}.
   */
  @Deprecated
  public Optional<Series.Input> input() {
    return values.input instanceof Series.Input known ? Optional.of(known) : Optional.empty();
  }

  public Optional<InputKind> inputKind() {
    return Optional.ofNullable(values.input);
  }

  public Optional<DateOrder> dateOrder() {
    return Optional.ofNullable(values.dateOrder);
  }

  public Optional<String> dateColumn() {
    return Optional.ofNullable(values.dateColumn);
  }

  public Optional<DecimalMark> decimalMark() {
    return Optional.ofNullable(values.decimalMark);
  }

  public Optional<Charset> encoding() {
    return Optional.ofNullable(values.encoding);
  }

  public Optional<Character> separator() {
    return Optional.ofNullable(values.separator);
  }

  public Optional<String> sheet() {
    return Optional.ofNullable(values.sheet);
  }

  public Optional<Duplicates> duplicates() {
    return Optional.ofNullable(values.duplicates);
  }

  public List<String> regressors() {
    return values.regressors;
  }

  public List<String> varianceRegressors() {
    return values.varianceRegressors;
  }

  public Optional<LocalDate> start() {
    return Optional.ofNullable(values.start);
  }

  public Optional<LocalDate> end() {
    return Optional.ofNullable(values.end);
  }

  public Optional<ChronoUnit> every() {
    return Optional.ofNullable(values.every);
  }

  public Map<String, String> where() {
    return values.where;
  }

  public OptionalDouble periodsPerYear() {
    return values.periodsPerYear;
  }

  public List<String> adjustBy() {
    return values.adjustBy;
  }

  public boolean realJumps() {
    return values.realJumps;
  }

  public boolean literal() {
    return values.literal;
  }
}
