package org.volens.io.internal.read;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.internal.common.Words;
import org.volens.io.ReadOptions;

/**
 * A table that a program hands over, such as a data frame. It is read as a file is, except that its
 * header is known and every row is data. It serves one request.
 */
public final class GivenTable {
  /** What messages call it. */
  public static final String NAME = "the data";

  private static final Pattern LINE = Pattern.compile("\\b([Ll])ine(?= \\d)|(?<=remove the )line");
  private static final double LARGEST_WHOLE = 1e15;

  private final int size;
  private final List<String> names = new ArrayList<>();
  private final List<Object> columns = new ArrayList<>();
  private long[] stepTimes = {};
  private int[] stepRows = {};

  public GivenTable(int size) {
    this.size = size;
  }

  /** Adds a column in which NaN is missing. */
  public void addNumbers(String name, double[] values) {
    names.add(Row.trim(name));
    columns.add(values);
  }

  /** Adds a column whose cells are as a file would have them, by the row from 0. */
  public void addTexts(String name, IntFunction<String> cells) {
    names.add(Row.trim(name));
    columns.add(cells);
  }

  /**
   * The row, from 1, at which the step at this time ends in the series last remembered; 0 if that
   * series has no such step.
   */
  public int rowAt(long epochMillis) {
    int step = Arrays.binarySearch(stepTimes, epochMillis);
    return step < 0 ? 0 : stepRows[step];
  }

  /** The same for step {@code t} of an undated series of this length. */
  public int rowOfStep(int t, int steps) {
    return steps == stepRows.length ? stepRows[t] : 0;
  }

  int[] stepRows() {
    return stepRows;
  }

  /** The row at which each step of a series ends. */
  public void remember(Series series, int[] rows) {
    Timeline times = series.timeline().orElse(null);
    stepRows = rows;
    stepTimes = new long[times == null ? 0 : times.size()];
    for (int t = 0; times != null && t < stepTimes.length; t++) {
      stepTimes[t] = times.epochMillis(t);
    }
  }

  /** The reader speaks of lines, which here are numbered as the rows are. */
  static String inRows(String message) {
    return LINE.matcher(message).replaceAll(line -> "L".equals(line.group(1)) ? "Row" : "row");
  }

  Grid grid(ReadOptions options) {
    if (options.sheet().isPresent()
        || options.separator().isPresent()
        || options.encoding().isPresent()) {
      throw new InvalidInputException(
          "It is not a file. Leave out «--sheet», «--separator» and «--encoding».");
    }
    if (size == 0 || columns.isEmpty()) {
      throw new InvalidInputException("It is empty. Give prices or returns.");
    }
    return new Cells(options.decimalMark().orElse(null) == ReadOptions.DecimalMark.COMMA);
  }

  private final class Cells implements Grid {
    private final boolean decimalComma;

    Cells(boolean decimalComma) {
      this.decimalComma = decimalComma;
    }

    @Override
    public Rows open() {
      return new Rows() {
        private int line;

        @Override
        public @Nullable Row next() {
          return line > size ? null : row(line++);
        }

        @Override
        public void close() {}
      };
    }

    private Row row(int line) {
      String[] cells = new String[columns.size()];
      for (int column = 0; column < cells.length; column++) {
        cells[column] = line == 0 ? names.get(column) : cell(columns.get(column), line - 1);
      }
      return new Row(line, cells, false);
    }

    private String cell(Object column, int row) {
      if (!(column instanceof double[] numbers)) {
        return Row.trim((String) ((IntFunction<?>) column).apply(row));
      }
      double value = numbers[row];
      if (Double.isNaN(value)) {
        return "NA";
      }
      if (value == Math.rint(value) && Math.abs(value) < LARGEST_WHOLE) {
        return Long.toString((long) value);
      }
      String text = NumberOutput.toString(value, true);
      return decimalComma ? text.replace('.', ',') : text;
    }

    @Override
    public char separator() {
      return NO_SEPARATOR;
    }

    @Override
    public boolean isExact() {
      return true;
    }

    @Override
    public boolean holdsNumbers(int column) {
      return columns.get(column) instanceof double[];
    }

    @Override
    public String worded(String message) {
      return inRows(message);
    }

    @Override
    public String description() {
      return Words.count(size, "row");
    }
  }
}
