package org.volens.internal.factor.model;

/**
 * One draw of the model's parameters. Processes are the assets' own log-variances and then the
 * factors', whose mu is 0.
 *
 * @param loadings by asset and factor, with the fixed zeros
 * @param last each process' log-variance at the last step
 */
@SuppressWarnings("ArrayRecordComponent")
public record FactorDraw(
    double[][] loadings, double[] mu, double[] phi, double[] sigma, double[] last) {

  public int assets() {
    return loadings.length;
  }

  public int factors() {
    return loadings[0].length;
  }
}
