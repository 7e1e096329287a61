package org.volens.internal.factor.model;

import java.util.Arrays;

/**
 * Returns at a root mean square of 1, so that no tuning depends on their units. Nobody may change
 * its arrays.
 *
 * @param scales what each asset's returns were divided by
 */
@SuppressWarnings("ArrayRecordComponent")
public record ScaledPanel(double[][] returns, int[][] spans, double[] scales) {

  public static ScaledPanel of(FactorData data) {
    int size = data.assets().size();
    double[][] returns = new double[size][];
    double[] scales = new double[size];
    for (int i = 0; i < size; i++) {
      double[] given = data.returns()[i];
      double squares = 0;
      int steps = 0;
      for (int t = 0; t < given.length; t++) {
        if (!Double.isNaN(given[t])) {
          squares += given[t] * given[t];
          steps += data.spans()[i][t];
        }
      }
      double scale = squares > 0 ? Math.sqrt(squares / steps) : 1;
      scales[i] = scale;
      returns[i] = Arrays.stream(given).map(value -> value / scale).toArray();
    }
    return new ScaledPanel(returns, data.spans(), scales);
  }

  public int assets() {
    return returns.length;
  }

  public int steps() {
    return returns[0].length;
  }

  /**
   * An approximation in which a return over n steps is divided by sqrt(n), and covers only the
   * last.
   */
  public ScaledPanel withoutSpans() {
    double[][] single = new double[assets()][steps()];
    int[][] ones = new int[assets()][steps()];
    for (int i = 0; i < assets(); i++) {
      Arrays.fill(ones[i], 1);
      for (int t = 0; t < steps(); t++) {
        single[i][t] = returns[i][t] / Math.sqrt(Math.max(1, spans[i][t]));
      }
    }
    return new ScaledPanel(single, ones, scales);
  }
}
