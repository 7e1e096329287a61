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
import org.jspecify.annotations.Nullable;
import org.volens.InputKind;
import org.volens.InvalidInputException;
import org.volens.Series;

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

  private @Nullable String column;
  private @Nullable InputKind input;
  private @Nullable DateOrder dateOrder;
  private @Nullable String dateColumn;
  private @Nullable DecimalMark decimalMark;
  private @Nullable Charset encoding;
  private @Nullable Character separator;
  private @Nullable String sheet;
  private @Nullable Duplicates duplicates;
  private List<String> regressors = List.of();
  private List<String> varianceRegressors = List.of();
  private @Nullable LocalDate start;
  private @Nullable LocalDate end;
  private @Nullable ChronoUnit every;
  private Map<String, String> where = Map.of();
  private OptionalDouble periodsPerYear = OptionalDouble.empty();
  private List<String> adjustBy = List.of();
  private boolean realJumps;
  private boolean literal;
  private @Nullable String measure;
  private @Nullable String idColumn;
  private List<String> columns = List.of();

  private ReadOptions() {}

  /** Detects everything. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  /** The column to read, by name (ignoring case and outer spaces) or by number from 1. */
  public ReadOptions withColumn(String column) {
    ReadOptions copy = copy();
    copy.column = column;
    return copy;
  }

  /** Whether the column holds prices or returns. */
  public ReadOptions withInput(Series.Input input) {
    return withInput((InputKind) input);
  }

  /** What the column holds, which may also be {@link InputKind#levels()}. */
  public ReadOptions withInput(InputKind input) {
    ReadOptions copy = copy();
    copy.input = input;
    return copy;
  }

  /** The order of day, month and year in dates such as 01/02/03. */
  public ReadOptions withDateOrder(DateOrder dateOrder) {
    ReadOptions copy = copy();
    copy.dateOrder = dateOrder;
    return copy;
  }

  /** The column of dates, by name or number; {@code none} takes the rows as they come. */
  public ReadOptions withDateColumn(String dateColumn) {
    ReadOptions copy = copy();
    copy.dateColumn = dateColumn;
    return copy;
  }

  /** The mark before the fraction; the other one may group thousands. */
  public ReadOptions withDecimalMark(DecimalMark decimalMark) {
    ReadOptions copy = copy();
    copy.decimalMark = decimalMark;
    return copy;
  }

  /** The encoding of a text file that has no byte-order mark. */
  public ReadOptions withEncoding(Charset encoding) {
    ReadOptions copy = copy();
    copy.encoding = encoding;
    return copy;
  }

  /** The character between cells. A space stands for any run of spaces and tabs. */
  public ReadOptions withSeparator(char separator) {
    if (separator == '"' || separator == '\n' || separator == '\r') {
      throw new InvalidInputException(
          "A quote or a line end cannot separate cells. Give «--separator» another character.");
    }
    ReadOptions copy = copy();
    copy.separator = separator;
    return copy;
  }

  /** The sheet of a workbook, by name or by number from 1. */
  public ReadOptions withSheet(String sheet) {
    ReadOptions copy = copy();
    copy.sheet = sheet;
    return copy;
  }

  /** Which row to keep when one time has different values. */
  public ReadOptions withDuplicates(Duplicates duplicates) {
    ReadOptions copy = copy();
    copy.duplicates = duplicates;
    return copy;
  }

  /** Columns for the mean, taken as they are and aligned with the return of the same row. */
  public ReadOptions withRegressors(List<String> regressors) {
    ReadOptions copy = copy();
    copy.regressors = List.copyOf(regressors);
    return copy;
  }

  /** Columns for the log-variance, such as a 1 on earnings days. They are read like the mean's. */
  public ReadOptions withVarianceRegressors(List<String> varianceRegressors) {
    ReadOptions copy = copy();
    copy.varianceRegressors = List.copyOf(varianceRegressors);
    return copy;
  }

  /** Keeps the returns dated on this day or later. */
  public ReadOptions withStart(LocalDate start) {
    ReadOptions copy = copy();
    copy.start = start;
    return copy;
  }

  /** Keeps the returns dated on this day or earlier. */
  public ReadOptions withEnd(LocalDate end) {
    ReadOptions copy = copy();
    copy.end = end;
    return copy;
  }

  /** One return for each of the DAYS, WEEKS or MONTHS, to its last value. */
  public ReadOptions withEvery(ChronoUnit every) {
    if (every != ChronoUnit.DAYS && every != ChronoUnit.WEEKS && every != ChronoUnit.MONTHS) {
      throw new InvalidInputException(
          "Returns can be gathered into days, weeks or months, but not " + every + ".");
    }
    ReadOptions copy = copy();
    copy.every = every;
    return copy;
  }

  /** Keeps only the rows with this text, in any case, in this column. Every condition must hold. */
  public ReadOptions withWhere(String column, String value) {
    Map<String, String> more = new LinkedHashMap<>(where);
    more.put(column, value);
    ReadOptions copy = copy();
    copy.where = Collections.unmodifiableMap(more);
    return copy;
  }

  /** The steps in a year, which overrides the dates or stands in for them. */
  public ReadOptions withPeriodsPerYear(double periodsPerYear) {
    if (!(periodsPerYear > 0 && Double.isFinite(periodsPerYear))) {
      throw new InvalidInputException(
          "«--periods-per-year» takes a number above 0, such as 252, but got "
              + periodsPerYear
              + ".");
    }
    ReadOptions copy = copy();
    copy.periodsPerYear = OptionalDouble.of(periodsPerYear);
    return copy;
  }

  /** Columns of returns, previous closes or factors that reveal splits, in place of those found. */
  public ReadOptions withAdjustBy(List<String> adjustBy) {
    ReadOptions copy = copy();
    copy.adjustBy = List.copyOf(adjustBy);
    return copy;
  }

  /** Whether jumps that no column explains are known to be real moves, and not splits. */
  public ReadOptions withRealJumps(boolean realJumps) {
    ReadOptions copy = copy();
    copy.realJumps = realJumps;
    return copy;
  }

  /** Whether to keep closed days and leave splits unmended, as fits of format version 1 did. */
  public ReadOptions withLiteral(boolean literal) {
    ReadOptions copy = copy();
    copy.literal = literal;
    return copy;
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
    ReadOptions copy = copy();
    copy.measure = List.of("range", "auto", "none").contains(word) ? word : name;
    return copy;
  }

  public Optional<String> measure() {
    return Optional.ofNullable(measure);
  }

  /** For a {@link PanelReader}: the column of a long table that names each row's series. */
  public ReadOptions withIdColumn(String idColumn) {
    ReadOptions copy = copy();
    copy.idColumn = idColumn;
    return copy;
  }

  /** For a {@link PanelReader}: the series to keep, in this order. Empty for all. */
  public ReadOptions withColumns(List<String> columns) {
    ReadOptions copy = copy();
    copy.columns = List.copyOf(columns);
    return copy;
  }

  public Optional<String> idColumn() {
    return Optional.ofNullable(idColumn);
  }

  public List<String> columns() {
    return columns;
  }

  public Optional<String> column() {
    return Optional.ofNullable(column);
  }

  /**
   * Empty for levels too.
   *
   * @deprecated Use {@link #inputKind()}.
   */
  @Deprecated
  public Optional<Series.Input> input() {
    return input instanceof Series.Input known ? Optional.of(known) : Optional.empty();
  }

  public Optional<InputKind> inputKind() {
    return Optional.ofNullable(input);
  }

  public Optional<DateOrder> dateOrder() {
    return Optional.ofNullable(dateOrder);
  }

  public Optional<String> dateColumn() {
    return Optional.ofNullable(dateColumn);
  }

  public Optional<DecimalMark> decimalMark() {
    return Optional.ofNullable(decimalMark);
  }

  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  public Optional<Character> separator() {
    return Optional.ofNullable(separator);
  }

  public Optional<String> sheet() {
    return Optional.ofNullable(sheet);
  }

  public Optional<Duplicates> duplicates() {
    return Optional.ofNullable(duplicates);
  }

  public List<String> regressors() {
    return regressors;
  }

  public List<String> varianceRegressors() {
    return varianceRegressors;
  }

  public Optional<LocalDate> start() {
    return Optional.ofNullable(start);
  }

  public Optional<LocalDate> end() {
    return Optional.ofNullable(end);
  }

  public Optional<ChronoUnit> every() {
    return Optional.ofNullable(every);
  }

  public Map<String, String> where() {
    return where;
  }

  public OptionalDouble periodsPerYear() {
    return periodsPerYear;
  }

  public List<String> adjustBy() {
    return adjustBy;
  }

  public boolean realJumps() {
    return realJumps;
  }

  public boolean literal() {
    return literal;
  }

  private ReadOptions copy() {
    ReadOptions copy = new ReadOptions();
    copy.column = column;
    copy.input = input;
    copy.dateOrder = dateOrder;
    copy.dateColumn = dateColumn;
    copy.decimalMark = decimalMark;
    copy.encoding = encoding;
    copy.separator = separator;
    copy.sheet = sheet;
    copy.duplicates = duplicates;
    copy.regressors = regressors;
    copy.start = start;
    copy.end = end;
    copy.every = every;
    copy.where = where;
    copy.periodsPerYear = periodsPerYear;
    copy.adjustBy = adjustBy;
    copy.realJumps = realJumps;
    copy.literal = literal;
    copy.measure = measure;
    copy.idColumn = idColumn;
    copy.columns = columns;
    copy.varianceRegressors = varianceRegressors;
    return copy;
  }
}
