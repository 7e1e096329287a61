package org.volens.io.internal.read;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The first numbers of one column, from which dates and counters are told from series. */
final class ColumnSample {
  final double least;
  final double most;
  private final double[] values;
  private int ups;
  private int downs;
  private boolean whole = true;

  ColumnSample(List<Row> rows, int column) {
    double[] found = new double[rows.size()];
    int count = 0;
    for (Row row : rows) {
      found[count] = TimeColumn.number(row.cell(column));
      count += Double.isNaN(found[count]) ? 0 : 1;
    }
    values = Arrays.copyOf(found, count);
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      min = Math.min(min, values[i]);
      max = Math.max(max, values[i]);
      whole &= values[i] == Math.rint(values[i]);
      ups += i > 0 && values[i] > values[i - 1] ? 1 : 0;
      downs += i > 0 && values[i] < values[i - 1] ? 1 : 0;
    }
    least = min;
    most = max;
  }

  int size() {
    return values.length;
  }

  boolean isWhole() {
    return whole;
  }

  boolean isRising() {
    return ups == values.length - 1;
  }

  boolean isOrdered() {
    return ups + downs >= 2 && Math.min(ups, downs) == 0;
  }

  /** Whether the numbers count the rows, up or down. */
  boolean isCounter() {
    int steps = values.length - 1;
    return whole && steps > 0 && Math.max(ups, downs) == steps && most - least == steps;
  }

  /** Whether the order is no accident: a price does not rise twenty times, or by equal steps. */
  boolean isSteady() {
    Set<Long> steps = new HashSet<>();
    for (int i = 1; i < values.length; i++) {
      steps.add(Math.round(values[i] - values[i - 1]));
    }
    return isOrdered() && (values.length >= 20 || steps.size() <= (values.length + 1) / 2);
  }
}
