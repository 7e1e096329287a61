package org.volens.io.internal.read;

import java.util.Arrays;
import java.util.BitSet;
import org.volens.InvalidInputException;

/** Times and values in primitive arrays, with the line each came from (0 if none). */
final class TimedValues {
  long[] times = new long[64];
  double[] values = new double[64];
  int[] lines = new int[64];

  /** Further columns, which stay with their row through every move. */
  final double[][] beside;

  int size;

  /** Once the rows stand still: those that are steps even without a value, as a futures roll is. */
  final BitSet steps = new BitSet();

  UtcOffsets clock = new UtcOffsets();

  TimedValues(int columns) {
    beside = new double[columns][64];
  }

  void add(long time, double value, int line, double[] besideValues) {
    if (size == Limits.ROWS) {
      throw new InvalidInputException(
          "The series has more than the limit of "
              + Limits.ROWS
              + " rows. Use a shorter period or a lower frequency.");
    }
    if (size == times.length) {
      int capacity = Math.min(size + size / 2, Limits.ROWS);
      times = Arrays.copyOf(times, capacity);
      values = Arrays.copyOf(values, capacity);
      lines = Arrays.copyOf(lines, capacity);
      for (int r = 0; r < beside.length; r++) {
        beside[r] = Arrays.copyOf(beside[r], capacity);
      }
    }
    times[size] = time;
    values[size] = value;
    lines[size] = line;
    for (int r = 0; r < beside.length; r++) {
      beside[r][size] = besideValues[r];
    }
    size++;
  }

  /** The time of a row on the series' own clock. */
  long local(int i) {
    return clock.local(times[i]);
  }

  void copy(int from, int to) {
    times[to] = times[from];
    values[to] = values[from];
    lines[to] = lines[from];
    for (double[] column : beside) {
      column[to] = column[from];
    }
  }

  void swap(int i, int j) {
    long time = times[i];
    times[i] = times[j];
    times[j] = time;
    int line = lines[i];
    lines[i] = lines[j];
    lines[j] = line;
    swap(values, i, j);
    for (double[] column : beside) {
      swap(column, i, j);
    }
  }

  private static void swap(double[] array, int i, int j) {
    double value = array[i];
    array[i] = array[j];
    array[j] = value;
  }

  /** Keeps the rows from {@code from} up to, but not including, {@code to}. */
  void keep(int from, int to) {
    for (int i = from; i < to; i++) {
      copy(i, i - from);
    }
    size = to - from;
  }

  /** The first row with a value, or the size if there is none. */
  int valuesFrom() {
    int from = 0;
    while (from < size && Double.isNaN(values[from]) && !steps.get(from)) {
      from++;
    }
    return from;
  }

  /** The row after the last with a value, or the size if there is none. */
  int valuesTo() {
    int to = size;
    while (to > 0 && Double.isNaN(values[to - 1]) && !steps.get(to - 1)) {
      to--;
    }
    return to == 0 ? size : to;
  }

  void reverse() {
    for (int i = 0; i < size / 2; i++) {
      swap(i, size - 1 - i);
    }
  }

  /** Sorts by time; rows with the same time keep their order. */
  void sort() {
    long[] sorted = Arrays.copyOf(times, size);
    Arrays.sort(sorted);
    int[] taken = new int[size];
    int[] target = new int[size];
    for (int i = 0; i < size; i++) {
      int first = firstIndex(sorted, times[i]);
      target[i] = first + taken[first]++;
    }
    for (int i = 0; i < size; i++) {
      while (target[i] != i) {
        int j = target[i];
        swap(i, j);
        target[i] = target[j];
        target[j] = j;
      }
    }
  }

  private static int firstIndex(long[] sorted, long time) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The median of at most a few hundred evenly spread values, which is quick in a cold JVM. */
  static double typical(double[] values, int size) {
    int stride = size / 256 + 1 | 1;
    double[] sample = new double[size / stride + 1];
    int count = 0;
    for (int i = 0; i < size; i += stride) {
      if (!Double.isNaN(values[i])) {
        sample[count++] = values[i];
      }
    }
    Arrays.sort(sample, 0, count);
    return count == 0 ? Double.NaN : sample[count / 2];
  }
}
