package org.volens.internal.factor.risk;

import org.volens.internal.work.Workers;

/** Walks through a backtest. It sees returns by asset, less their means, and NaN where missing. */
interface Forecaster {
  /** Of the next step's returns. */
  double[][] covariance();

  /** Of the portfolio's return over the next steps. */
  PortfolioLaw law(Holdings holdings, int steps, long seed, Workers workers);

  /** Moves on by one step, and gives the log of the joint density that it had forecast for it. */
  double observe(double[] returns, long seed, Workers workers);
}
