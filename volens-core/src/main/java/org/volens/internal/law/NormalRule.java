package org.volens.internal.law;

import java.util.Arrays;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** A few points that stand in for a normal law, or a nearly normal one. The weights sum to 1. */
@SuppressWarnings("ArrayRecordComponent")
public record NormalRule(double[] points, double[] weights) {
  /** Gauss-Hermite's, for the standard normal law. */
  public static NormalRule of(int count) {
    GaussIntegrator hermite = new GaussIntegratorFactory().hermite(count);
    NormalRule rule = new NormalRule(new double[count], new double[count]);
    Arrays.setAll(rule.points, q -> Math.sqrt(2) * hermite.getPoint(q));
    Arrays.setAll(rule.weights, q -> hermite.getWeight(q) / Math.sqrt(Math.PI));
    return rule;
  }

  /** Three points with the factor's first three cumulants and a normal law's fourth. */
  public static NormalRule of(Multiplier factor) {
    if (factor.variance() == 0) {
      return new NormalRule(new double[] {factor.mean()}, new double[] {1});
    }
    double sd = Math.sqrt(factor.variance());
    double skew = factor.thirdCumulant() / (sd * sd * sd);
    double apart = Math.sqrt(12 - 3 * skew * skew);
    double low = (skew - apart) / 2;
    double high = (skew + apart) / 2;
    return new NormalRule(
        new double[] {factor.mean() + sd * low, factor.mean(), factor.mean() + sd * high},
        new double[] {-1 / (low * apart), 1 + 1 / (low * high), 1 / (high * apart)});
  }
}
