package org.volens.internal.filter;

import java.util.List;

/**
 * Forecasts a return, one step after another: that of a series, or of a portfolio. It stands at a
 * position in its data, and knows of the steps from there on only their dates and regressors. A
 * backtest needs no more than this.
 */
public interface Predictor {
  /** The law of the return over this many steps from its position on. */
  PredictiveLaw predict(int steps, long seed);

  /**
   * For each of these increasing numbers of steps from its position on. It follows {@link
   * #predict}.
   */
  List<VarianceAhead> variances(List<Integer> horizons, long seed);

  /**
   * Takes in the step at its position, and moves on.
   *
   * @return the log of the density that it had forecast for what it saw; NaN if that was nothing
   */
  double observe();
}
