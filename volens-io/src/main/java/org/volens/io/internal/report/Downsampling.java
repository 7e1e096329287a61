package org.volens.io.internal.report;

import java.util.Arrays;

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
      int[] all = new int[size];
      for (int t = 0; t < size; t++) {
        all[t] = t;
      }
      return all;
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
    int[] steps = new int[most];
    int count = 0;
    for (int t = 0; t < size; t++) {
      if (kept[t]) {
        steps[count++] = t;
      }
    }
    return Arrays.copyOf(steps, count);
  }

  /** A column's values at these steps. */
  static double[] at(int[] steps, double[] column) {
    double[] values = new double[steps.length];
    for (int i = 0; i < steps.length; i++) {
      values[i] = column[steps[i]];
    }
    return values;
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
