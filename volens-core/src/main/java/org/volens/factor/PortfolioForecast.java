package org.volens.factor;

import java.util.Map;
import org.volens.Risk;

/**
 * The risk of a portfolio's simple return, in percent if the panel's returns are. Losses are
 * negative, and steps are counted from 1. A mean, sd or expected shortfall counts no return as more
 * than five times the larger of the 1% and 99% quantiles, and is NaN where it would change with the
 * seed. Immutable; not for users to implement.
 */
public interface PortfolioForecast {
  /** The holdings, in the fit's order. */
  Map<String, Double> weights();

  /** What the panel's returns were taken to be: see {@link Portfolio#withReturnKind}. */
  String returnKind();

  /** Of this step alone, with the weights holding at its start. */
  Risk single(int step);

  /** Of buying now, and holding up to and including this step. */
  Risk cumulative(int step);

  /** Each holding's part in every figure of the first step, by Euler's rule: they sum to it. */
  Map<String, Risk> contributions();

  /** The same for the last step's {@link #cumulative} risk. */
  Map<String, Risk> cumulativeContributions();
}
