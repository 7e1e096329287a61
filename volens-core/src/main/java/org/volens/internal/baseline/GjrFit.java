package org.volens.internal.baseline;

/**
 * The variance of GJR-GARCH(1,1): v[t+1] = omega + alpha e[t]^2 + beta v[t], with one alpha after a
 * fall and another after a rise.
 *
 * @param start the variance at the first step that was fitted
 */
public record GjrFit(double omega, double afterFall, double afterRise, double beta, double start) {
  /** A missing residual counts as a typical one. */
  public double next(double variance, double residual) {
    return Double.isNaN(residual)
        ? omega + ((afterFall + afterRise) / 2 + beta) * variance
        : omega + (residual < 0 ? afterFall : afterRise) * residual * residual + beta * variance;
  }

  /** Each residual over its forecast sd. */
  public double[] standardised(double[] residuals) {
    double[] shocks = new double[residuals.length];
    double variance = start;
    for (int t = 0; t < residuals.length; t++) {
      shocks[t] = residuals[t] / Math.sqrt(variance);
      variance = next(variance, residuals[t]);
    }
    return shocks;
  }
}
