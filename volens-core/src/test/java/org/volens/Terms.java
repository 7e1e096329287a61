package org.volens;

import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Variance terms as the tests work them out: s[t] is the sum of each parameter times its column.
 *
 * @param attach gives a series, no longer than the columns, the dates or regressors behind them
 * @param ask has a fit's options ask for the terms
 */
record Terms(
    Map<String, double[]> columns, UnaryOperator<Series> attach, UnaryOperator<FitOptions> ask) {
  static final Terms NONE = new Terms(Map.of(), series -> series, options -> options);

  double at(int t, Map<String, Double> values) {
    double sum = 0;
    for (Map.Entry<String, double[]> column : columns.entrySet()) {
      sum += values.get(column.getKey()) * column.getValue()[t];
    }
    return sum;
  }
}
