package org.volens.app.internal.engine;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.read.GivenTable;

/** Gathers what would go into a CSV file as typed columns. */
final class CapturedTable implements TableOutput {
  private static final int MONTH_LENGTH = "2020-04".length();
  private static final int DAY_LENGTH = "2020-04-17".length();

  private final List<Cells> columns = new ArrayList<>();
  private int size = -1;
  private int column;

  private static final class Cells {
    final String name;
    final List<@Nullable String> texts = new ArrayList<>();
    double[] numbers = {};
    boolean whole;

    Cells(String name) {
      this.name = name;
    }
  }

  @Override
  public TableOutput text(String text) {
    if (size < 0) {
      columns.add(new Cells(text));
    } else {
      columns.get(column++).texts.add(text.isEmpty() ? null : text);
    }
    return this;
  }

  @Override
  public TableOutput number(double value) {
    Cells cells = columns.get(column++);
    if (size >= cells.numbers.length) {
      cells.numbers = Arrays.copyOf(cells.numbers, 2 * size + 16);
    }
    cells.numbers[size] = value;
    return this;
  }

  @Override
  public TableOutput integer(long value) {
    columns.get(column).whole = true;
    return number((double) value);
  }

  @Override
  public TableOutput endRow() {
    size++;
    column = 0;
    return this;
  }

  @Override
  public void flush() {}

  /**
   * The protocol's columns.
   *
   * @param given the table that the series was read from, if it was
   * @param steps the length of that series, which an undated table needs to find its rows
   */
  List<Object> columns(@Nullable GivenTable given, int steps, UnaryOperator<String> wording) {
    List<Object> all = new ArrayList<>();
    for (Cells cells : columns) {
      if (cells.texts.isEmpty()) {
        double[] values = Arrays.copyOf(cells.numbers, size);
        all.add(JsonColumns.ofNumbers(cells.name, cells.whole ? "integer" : "number", values));
      } else if (cells.texts.size() < size) {
        throw new IllegalStateException("The column " + cells.name + " mixes text and numbers.");
      } else if (cells.name.equals("date")) {
        addSteps(cells.texts, given, steps, all);
      } else {
        if (cells.name.equals("message")) {
          cells.texts.replaceAll(text -> text == null ? null : wording.apply(text));
        }
        all.add(JsonColumns.ofTexts(cells.name, cells.texts));
      }
    }
    return all;
  }

  private void addSteps(
      List<@Nullable String> labels, @Nullable GivenTable given, int steps, List<Object> all) {
    String first = labels.get(0);
    double[] times = new double[size];
    if (first != null) {
      Arrays.setAll(times, i -> (double) millis(Objects.requireNonNull(labels.get(i))));
      String type =
          first.length() == MONTH_LENGTH ? "month" : first.length() == DAY_LENGTH ? "date" : "time";
      Map<String, @Nullable Object> dates = JsonColumns.ofNumbers("date", type, times);
      if (hasOffset(first)) {
        Zones.keeping(
                labels.stream()
                    .map(label -> OffsetDateTime.parse(Objects.requireNonNull(label)))
                    .toList())
            .ifPresent(zone -> dates.put("zone", zone));
      }
      all.add(dates);
    }
    if (given != null) {
      all.add(rows(given, first == null ? null : times, steps));
    }
  }

  private Map<String, @Nullable Object> rows(
      GivenTable given, double @Nullable [] times, int steps) {
    Cells numbered = columns.get(0).name.equals("t") ? columns.get(0) : null;
    double[] rows = new double[size];
    for (int i = 0; i < size; i++) {
      int t = numbered == null ? i : (int) numbered.numbers[i] - 1;
      int row = times == null ? given.rowOfStep(t, steps) : given.rowAt((long) times[i]);
      rows[i] = row == 0 ? Double.NaN : row;
    }
    return JsonColumns.ofNumbers("row", "integer", rows);
  }

  private static boolean hasOffset(String label) {
    return label.length() > DAY_LENGTH
        && (label.lastIndexOf('+') > DAY_LENGTH || label.lastIndexOf('-') > DAY_LENGTH);
  }

  private static long millis(String label) {
    if (hasOffset(label)) {
      return OffsetDateTime.parse(label).toInstant().toEpochMilli();
    }
    LocalDateTime time =
        label.length() == MONTH_LENGTH
            ? YearMonth.parse(label).atDay(1).atStartOfDay()
            : label.length() == DAY_LENGTH
                ? LocalDate.parse(label).atStartOfDay()
                : LocalDateTime.parse(label);
    return time.toInstant(ZoneOffset.UTC).toEpochMilli();
  }
}
