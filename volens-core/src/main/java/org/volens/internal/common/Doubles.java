package org.volens.internal.common;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Makes and sums arrays of numbers. */
public final class Doubles {
  private Doubles() {}

  /** The values at 0 to size - 1. Too slow for an inner loop, where the call is not inlined. */
  public static double[] tabulate(int size, IntToDoubleFunction value) {
    double[] values = new double[size];
    Arrays.setAll(values, value);
    return values;
  }

  public static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  public static double[] select(double[] values, int[] indices) {
    double[] selected = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      selected[i] = values[indices[i]];
    }
    return selected;
  }

  /** A sorted copy, with any NaN last. */
  public static double[] sorted(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted;
  }

  /** Adds in order. A stream's sum compensates for rounding, and so has other bits. */
  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** How many of the values are not NaN. */
  public static int countKnown(double[] values) {
    int count = 0;
    for (double value : values) {
      count += Double.isNaN(value) ? 0 : 1;
    }
    return count;
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The point that lies a multiple of the direction away from the origin. */
  public static double[] along(double[] origin, double[] direction, double length) {
    double[] point = origin.clone();
    for (int k = 0; k < point.length; k++) {
      point[k] += length * direction[k];
    }
    return point;
  }
}
