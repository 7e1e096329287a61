package org.volens.internal.factor.model;

import java.util.Arrays;
import java.util.List;
import org.volens.internal.common.Doubles;

/**
 * Returns that are ready to fit: on one calendar, less their means, and none constant. Nobody may
 * change its arrays.
 *
 * @param returns by asset and step; NaN where missing or closed
 * @param spans by asset and step: the steps that a return covers, which end with its own. The
 *     earlier ones hold NaN, and none lies before step 0.
 */
@SuppressWarnings("ArrayRecordComponent")
public record FactorData(List<String> assets, double[][] returns, int[][] spans) {

  public int steps() {
    return returns[0].length;
  }

  /** One step's returns, by asset. */
  public double[] returnsAt(int step) {
    return Doubles.tabulate(returns.length, i -> returns[i][step]);
  }

  public int[] spansAt(int step) {
    int[] row = new int[spans.length];
    Arrays.setAll(row, i -> spans[i][step]);
    return row;
  }
}
