package org.volens.io.internal.report;

import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Summaries;

/** A Gaussian kernel estimate of the density of weighted draws, at the centres of equal cells. */
@SuppressWarnings("ArrayRecordComponent")
record KernelDensity(double[] x, double[] height) {
  private static final int CELLS = 100;

  /**
   * The density between {@code lower} and {@code upper}, the ends of the parameter's range.
   *
   * @param weights sum to 1
   * @param effectiveCount how many independent draws these are worth
   */
  static KernelDensity of(
      double[] draws, double[] weights, double effectiveCount, double lower, double upper) {
    double[] q = Summaries.weightedQuantiles(draws, weights, 0.01, 0.25, 0.75, 0.99);
    double margin = q[3] > q[0] ? (q[3] - q[0]) / 4 : Math.max(Math.abs(q[0]) / 100, 1e-100);
    double from = Math.max(lower, q[0] - margin);
    double to = Math.min(upper, q[3] + margin);
    double cell = (to - from) / CELLS;
    double[] mass = new double[CELLS];
    for (int i = 0; i < draws.length; i++) {
      if (draws[i] >= from && draws[i] <= to) {
        mass[Math.min(CELLS - 1, (int) ((draws[i] - from) / cell))] += weights[i];
      }
    }
    // Silverman's rule, in cells.
    double count = effectiveCount > 1 ? effectiveCount : 1;
    double width = Math.max(1, (q[2] - q[1]) / 1.34 * Math.pow(count, -0.2) / cell);
    double[] kernel =
        Doubles.tabulate(
            2 * CELLS,
            d ->
                Math.exp(-0.5 * d * d / (width * width)) / (width * cell * Math.sqrt(2 * Math.PI)));
    double[] x = new double[CELLS];
    double[] height = new double[CELLS];
    for (int k = 0; k < CELLS; k++) {
      x[k] = from + (k + 0.5) * cell;
      for (int j = 0; j < CELLS; j++) {
        // Mass that would spill over an end of the range is mirrored back.
        double mirrored =
            (from == lower ? kernel[k + j + 1] : 0)
                + (to == upper ? kernel[2 * CELLS - 1 - k - j] : 0);
        height[k] += mass[j] * (kernel[Math.abs(k - j)] + mirrored);
      }
    }
    return new KernelDensity(x, height);
  }
}
