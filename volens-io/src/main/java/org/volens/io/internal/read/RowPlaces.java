package org.volens.io.internal.read;

import java.util.Arrays;

/**
 * Where the steps of an undated series lie among its rows, empty ones too. That is all that matches
 * them with another column's.
 *
 * @param ends for each step, the row that it ends at, counted from 0
 */
@SuppressWarnings("ArrayRecordComponent")
public record RowPlaces(int[] ends, int rows) {
  /**
   * From the rows once they hold returns.
   *
   * @param renumbered whether the empty ones were skipped, which left the others' places as times
   */
  static RowPlaces of(TimedValues kept, boolean renumbered, int rows) {
    int from = kept.valuesFrom();
    int[] ends = new int[kept.valuesTo() - from];
    Arrays.setAll(ends, t -> renumbered ? (int) kept.times[from + t] : from + t);
    return new RowPlaces(ends, rows);
  }
}
