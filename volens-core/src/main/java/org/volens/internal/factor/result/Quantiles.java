package org.volens.internal.factor.result;

import java.util.Arrays;
import org.volens.internal.diagnostics.Moments;

/**
 * A few exact quantiles of many small samples, several times faster than sorting each. The values
 * are dealt into buckets of equal width, and only the buckets that hold a wanted rank are sorted.
 */
final class Quantiles {
  private final double[] bucketed;
  private final int[] buckets;
  private final int[] starts;
  private double least;
  private double perUnit;

  Quantiles(int size) {
    bucketed = new double[size];
    buckets = new int[size];
    starts = new int[size + 1];
  }

  void take(double[] values) {
    least = values[0];
    double most = values[0];
    for (double value : values) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    perUnit = values.length / (most - least);
    Arrays.fill(starts, 0);
    for (int k = 0; k < values.length; k++) {
      buckets[k] = bucket(values[k]);
      starts[buckets[k]]++;
    }
    for (int b = 1; b < starts.length; b++) {
      starts[b] += starts[b - 1];
    }
    for (int k = 0; k < values.length; k++) {
      bucketed[--starts[buckets[k]]] = values[k];
    }
  }

  /** R's default quantile of the values last taken. */
  double at(double p) {
    int below = (int) (p * (bucketed.length - 1));
    int above = Math.min(below + 1, bucketed.length - 1);
    Arrays.sort(bucketed, starts[bucket(bucketed[below])], starts[bucket(bucketed[above]) + 1]);
    return Moments.quantileOfSorted(bucketed, p);
  }

  /** If all are equal this casts NaN, which gives 0. */
  private int bucket(double value) {
    return Math.min(bucketed.length - 1, (int) ((value - least) * perUnit));
  }
}
