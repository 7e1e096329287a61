package org.volens.internal.factor.result;

import java.util.Arrays;
import org.volens.StatePath;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.result.PathTable;

/** The mean, sd and credible band of a quantity at each step, in blocks of steps. */
final class PathBands {
  private static final int BLOCK = 128;

  /** Something that has a value for each path draw at each step. */
  interface Quantity {
    /** Fills {@code values}, which come as zeros, for the steps that start at {@code from}. */
    void fill(int path, int from, double[] values);
  }

  private PathBands() {}

  static StatePath of(Quantity quantity, int paths, int steps) {
    double[][] columns = new double[5][steps];
    double[][] byStep = new double[BLOCK][paths];
    Quantiles quantiles = new Quantiles(paths);
    for (int from = 0; from < steps; from += BLOCK) {
      double[] values = new double[Math.min(BLOCK, steps - from)];
      for (int path = 0; path < paths; path++) {
        Arrays.fill(values, 0);
        quantity.fill(path, from, values);
        for (int t = 0; t < values.length; t++) {
          byStep[t][path] = values[t];
        }
      }
      for (int t = 0; t < values.length; t++) {
        double[] draws = byStep[t];
        columns[0][from + t] = Moments.mean(draws);
        columns[1][from + t] = Math.sqrt(Moments.variance(draws));
        quantiles.take(draws);
        columns[2][from + t] = quantiles.at(0.05);
        columns[3][from + t] = quantiles.at(0.5);
        columns[4][from + t] = quantiles.at(0.95);
      }
    }
    return new PathTable(columns[0], columns[1], columns[2], columns[3], columns[4]);
  }
}
