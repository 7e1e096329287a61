package org.volens;

/**
 * Each return beside the forecast of it that was made one step before. The volatility is filtered,
 * but the parameters are the posterior medians from all the data; a backtest has forecasts that saw
 * nothing later. Steps are counted from 0, and a figure that needs a missing return is NaN.
 * Immutable; not for users to implement.
 */
public interface Fitted {
  int size();

  /** The forecast's mean, in the returns' units: the fitted value. */
  double mean(int t);

  /** The forecast's sd. */
  double sd(int t);

  /** The return less the mean, over the sd. It keeps the returns' heavy tails. */
  double standardised(int t);

  /** The forecast's chance of a lower return. These are uniform if the model holds. */
  double pit(int t);

  /** The PIT's normal score. These are standard normal if the model holds, whatever its tails. */
  double residual(int t);
}
