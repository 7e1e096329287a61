package org.volens.internal.result;

import org.volens.Fitted;
import org.volens.internal.law.NormalLaw;

/** One-step forecasts, each a mixture of laws. It is filled once, and then only read. */
public final class FittedTable implements Fitted {
  private static final double LEAST_TAIL = 1e-300;

  private final double[] returns;
  private final double[] weights;
  private final double[] means;

  // Weighted sums. Both tails are kept, as a chance near 1 has lost its digits.
  private final double[] squares;
  private final double[] below;
  private final double[] above;

  public FittedTable(double[] returns) {
    this.returns = returns;
    weights = new double[returns.length];
    means = new double[returns.length];
    squares = new double[returns.length];
    below = new double[returns.length];
    above = new double[returns.length];
  }

  /**
   * Mixes a law into a step's forecast.
   *
   * @param tail its chance of a return further out than the one seen; NaN if none was
   * @param lower whether that is the lower tail
   */
  public void add(int t, double weight, double mean, double variance, double tail, boolean lower) {
    if (weight > 0) {
      double gap = mean - means[t];
      weights[t] += weight;
      means[t] += gap * (weight / weights[t]);
      squares[t] += weight * (variance + gap * (mean - means[t]));
      below[t] += weight * (lower ? tail : 1 - tail);
      above[t] += weight * (lower ? 1 - tail : tail);
    }
  }

  @Override
  public int size() {
    return returns.length;
  }

  @Override
  public double mean(int t) {
    return weights[t] > 0 ? means[t] : Double.NaN;
  }

  @Override
  public double sd(int t) {
    return Math.sqrt(squares[t] / weights[t]);
  }

  @Override
  public double standardised(int t) {
    return Double.isNaN(pit(t)) ? Double.NaN : (returns[t] - mean(t)) / sd(t);
  }

  @Override
  public double pit(int t) {
    return below[t] / weights[t];
  }

  @Override
  public double residual(int t) {
    double tail = Math.min(below[t], above[t]) / weights[t];
    double score = NormalLaw.quantile(Math.max(LEAST_TAIL, tail));
    return below[t] < above[t] ? score : -score;
  }
}
