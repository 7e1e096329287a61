package org.volens.io.internal.report;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.volens.internal.common.Doubles;

/** Chooses the steps of a long series that a chart shows, so that no peak or trough is lost. */
final class Downsampling {
  static final int MOST_STEPS = 12_000;
  private static final int STEPS_PER_RECENT_STEP = 12;

  private Downsampling() {}

  static int[] steps(double[]... columns) {
    return atMost(MOST_STEPS, columns);
  }

  /**
   * Every step if there are few. Otherwise the first, the most recent, and those where a column is
   * least or greatest within each of many equal stretches.
   */
  static int[] atMost(int most, double[]... columns) {
    int size = columns[0].length;
    if (size <= most) {
      return IntStream.range(0, size).toArray();
    }
    boolean[] kept = new boolean[size];
    kept[0] = true;
    int recent = most / STEPS_PER_RECENT_STEP;
    Arrays.fill(kept, size - recent, size, true);
    long stretches = (most - recent - 1) / (2L * columns.length);
    for (long k = 0; k < stretches; k++) {
      for (double[] column : columns) {
        keepExtremes(
            column, (int) (k * size / stretches), (int) ((k + 1) * size / stretches), kept);
      }
    }
    return IntStream.range(0, size).filter(t -> kept[t]).toArray();
  }

  /** A column's values at these steps. */
  static double[] at(int[] steps, double[] column) {
    return Doubles.select(column, steps);
  }

  private static void keepExtremes(double[] column, int from, int to, boolean[] kept) {
    int least = from;
    int most = from;
    for (int t = from; t < to; t++) {
      least = column[t] < column[least] || Double.isNaN(column[least]) ? t : least;
      most = column[t] > column[most] || Double.isNaN(column[most]) ? t : most;
    }
    kept[least] = true;
    kept[most] = true;
  }
}
