package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.io.ReadOptions;
import org.volens.io.ReadOptions.DateOrder;
import org.volens.io.Reading;

/**
 * One series from rows that have no file around them, and so no order or conventions to detect: a
 * time is a date that shows its order, or a step number, and numbers have a decimal point.
 */
public final class LooseRows {
  @SuppressWarnings("ArrayRecordComponent")
  private record Point(long local, int offset, boolean zoned, double value, double[] beside) {}

  /** As in 20200417. */
  private static final int DIGITS_OF_A_DATE = 8;

  private static final int MOST_DIGITS = 18;

  private final List<Regressor> regressors;
  private final SeriesBuilder builder;
  private final List<String> adjustBy;
  private final List<AdjustmentColumn> adjustmentColumns = new ArrayList<>();
  private final MeasureReader measure;
  private final int measureCells;
  private final boolean crsp;
  private final DateText date = new DateText();
  private final List<Point> points = new ArrayList<>();
  private @Nullable TimeAxis axis;
  private boolean midnights = true;

  /**
   * The same for rows that end in the cells of {@link #revealingSplits} and {@link #measureInputs}.
   */
  public LooseRows(
      String name,
      String valueColumn,
      ReadOptions options,
      List<String> revealingSplits,
      List<String> measureInputs) {
    measure = measure(valueColumn, measureInputs, options);
    measureCells = measureInputs.size();
    regressors = Regressor.of(options);
    boolean named = !options.adjustBy().isEmpty();
    adjustBy = named ? options.adjustBy() : revealingSplits;
    for (String column : adjustBy) {
      adjustmentColumns.addAll(
          AdjustmentColumn.named(
              column, named ? AdjustmentColumn.Standing.NAMED : AdjustmentColumn.Standing.FOUND));
    }
    crsp = Crsp.isReturn(valueColumn);
    builder =
        new SeriesBuilder(name, valueColumn, options, regressors, adjustmentColumns, null, measure);
  }

  /** Those of a table's columns whose names show that they reveal splits in the values. */
  public static List<String> revealingSplits(String valueColumn, List<String> columns) {
    return columns.stream()
        .filter(
            column ->
                AdjustmentColumn.suits(valueColumn) && AdjustmentColumn.formOf(column) != null)
        .toList();
  }

  /** Those of a table's columns that give the values the measure that the options ask for. */
  public static List<String> measureInputs(
      String valueColumn, List<String> columns, ReadOptions options) {
    List<String> others =
        columns.stream().filter(name -> !name.equalsIgnoreCase(valueColumn)).toList();
    return measure(valueColumn, others, options).inputs();
  }

  /** The values are column 0. */
  private static MeasureReader measure(
      String valueColumn, List<String> others, ReadOptions options) {
    List<String> names = new ArrayList<>(List.of(valueColumn));
    names.addAll(others);
    return new MeasureColumns(options, names, null).of(0);
  }

  /**
   * Adds a row with a cell for each of the options' regressors: the mean's, then the variance's;
   * then for each column to adjust by, and for each of the measure's. A cell is a number, a text, a
   * boolean (for a regressor), or null if it is missing.
   */
  public void add(String time, @Nullable Object value, List<? extends @Nullable Object> cells) {
    if (cells.size() != regressors.size() + adjustBy.size() + measureCells) {
      throw new IllegalArgumentException("A row needs a cell for each of " + regressors + adjustBy);
    }
    int next = regressors.size() + adjustmentColumns.size();
    double[] beside = new double[next + measure.columns().size()];
    for (int column : measure.columns()) {
      Object cell = column < 0 ? null : cells.get(regressors.size() + adjustBy.size() + column - 1);
      beside[next++] =
          measure.isLenient() && !(cell instanceof Double)
              ? MeasureReader.parse(Objects.toString(cell, "").strip(), false)
              : number("The measure", time, cell);
    }
    for (int w = 0; w < adjustmentColumns.size(); w++) {
      Object cell =
          cells.get(regressors.size() + adjustBy.indexOf(adjustmentColumns.get(w).name()));
      beside[regressors.size() + w] =
          adjustmentColumns.get(w).parse(Objects.toString(cell, "").strip(), false);
    }
    for (int r = 0; r < regressors.size(); r++) {
      String what = "The value of " + quote(regressors.get(r).name());
      double truth = Regressor.truth(String.valueOf(cells.get(r)).strip());
      beside[r] = Double.isNaN(truth) ? number(what, time, cells.get(r)) : truth;
      if (Double.isInfinite(beside[r])) {
        throw new InvalidInputException(
            what + " at " + quote(time) + " is infinite. Correct it, or leave it empty.");
      }
    }
    if (value instanceof String text && text.strip().endsWith("%")) {
      builder.sawPercentSign();
    }
    boolean code = crsp && Crsp.isMissingReturn(String.valueOf(value).strip());
    place(time, code ? Double.NaN : number("The value", time, value), beside);
  }

  private static double number(String what, String time, @Nullable Object value) {
    if (value instanceof Double number) {
      return number;
    }
    String cell = Objects.toString(value, "").strip();
    double number = Numbers.parse(cell, false);
    if (Double.isNaN(number) && !Numbers.isMissing(cell)) {
      throw new InvalidInputException(
          "%s at %s is %s, which is not a number with a decimal point. Correct it, or leave it empty."
              .formatted(what, quote(time), quote(cell)));
    }
    return number;
  }

  private void place(String time, double value, double[] beside) {
    String cell = time.strip();
    if (cell.isEmpty()) {
      if (Double.isNaN(value)) {
        return;
      }
      throw new InvalidInputException("A value has no time. Fill it in, or remove the row.");
    }
    if (isStep(cell)) {
      add(cell, TimeAxis.STEPS, new Point(Long.parseLong(cell), 0, false, value, beside));
      return;
    }
    long day =
        date.scan(cell) && date.showsOrder() ? date.epochDay(DateOrder.YMD) : DateText.INVALID;
    if (day == DateText.INVALID) {
      throw new InvalidInputException(
          "The time "
              + quote(cell)
              + " is not a date like 2020-04-17 or a step number. Correct it, or convert the column to dates.");
    }
    midnights &= date.clock == 0;
    Point point =
        new Point(day * DateText.DAY + date.clock, date.offset, date.hasZone, value, beside);
    add(cell, date.isMonthOnly() ? TimeAxis.MONTHS : TimeAxis.INSTANTS, point);
  }

  private void add(String cell, TimeAxis kind, Point point) {
    if (axis != null && axis != kind) {
      throw new InvalidInputException(
          "The time " + quote(cell) + " is of another kind than the others. Write them all alike.");
    }
    axis = kind;
    points.add(point);
  }

  private static boolean isStep(String cell) {
    String size = cell.startsWith("-") ? cell.substring(1) : cell;
    return !size.isEmpty()
        && Numbers.digits(size) == size.length()
        && size.length() != DIGITS_OF_A_DATE
        && size.length() <= MOST_DIGITS;
  }

  public Reading build() {
    points.sort(Comparator.comparingLong(this::time));
    for (Point point : points) {
      if (point.zoned() && !midnights) {
        builder.sawOffset(time(point), point.offset());
      }
      builder.add(time(point), point.value(), 0, point.beside());
    }
    return builder.build(axis == null ? TimeAxis.STEPS : axis, null);
  }

  /** As in a file, times become instants, but days stamped at local midnight keep their date. */
  private long time(Point point) {
    return midnights ? point.local() : point.local() - point.offset();
  }
}
