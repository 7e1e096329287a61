package org.volens.io;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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
  private Series.@Nullable Input input;
  private @Nullable DateOrder dateOrder;
  private @Nullable String dateColumn;
  private @Nullable DecimalMark decimalMark;
  private @Nullable Charset encoding;
  private @Nullable Character separator;
  private @Nullable String sheet;
  private @Nullable Duplicates duplicates;
  private List<String> regressors = List.of();
  private List<String> varianceRegressors = List.of();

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
          "A quote or a line end cannot separate cells. Give --separator another character.");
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

  public Optional<String> column() {
    return Optional.ofNullable(column);
  }

  public Optional<Series.Input> input() {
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
    copy.varianceRegressors = varianceRegressors;
    return copy;
  }
}
