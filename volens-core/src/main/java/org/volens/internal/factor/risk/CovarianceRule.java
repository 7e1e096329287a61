package org.volens.internal.factor.risk;

/** A classical recursion for the covariance. Returns are by asset, and NaN where missing. */
interface CovarianceRule {
  /** Of the sum of the next steps' returns. */
  double[][] covariance(int steps);

  void observe(double[] returns);
}
