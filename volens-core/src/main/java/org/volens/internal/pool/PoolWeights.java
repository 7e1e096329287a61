package org.volens.internal.pool;

import java.util.ArrayList;
import java.util.List;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.Weights;

/**
 * The weights of the mixture of forecasts that has the best log score (Geweke and Amisano 2011).
 * Unlike posterior model probabilities they do not run to 0 and 1 when every model is wrong.
 */
final class PoolWeights {
  private static final int MOST_ITERATIONS = 2000;
  private static final double SETTLED = 2e-5;

  private PoolWeights() {}

  /**
   * From each model's log densities of these steps. A step that any of them lacks is passed over.
   *
   * @param headStarts the steps with which each model is credited beforehand
   */
  static double[] of(List<double[]> logDensities, double[] headStarts, int from, int to) {
    int models = logDensities.size();
    List<double[]> steps = new ArrayList<>();
    for (int t = from; t < to; t++) {
      double[] logs = new double[models];
      for (int m = 0; m < models; m++) {
        logs[m] = logDensities.get(m)[t];
      }
      if (Double.isFinite(Weights.max(logs))) {
        steps.add(Weights.normalise(logs));
      }
    }
    double[] weights = Doubles.filled(models, 1.0 / models);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      if (improve(weights, headStarts, steps) < SETTLED) {
        break;
      }
    }
    return weights;
  }

  /** One step of expectation-maximisation. Returns the largest change. */
  private static double improve(double[] weights, double[] headStarts, List<double[]> steps) {
    double[] credit = new double[weights.length];
    for (double[] densities : steps) {
      double pooled = 0;
      for (int m = 0; m < weights.length; m++) {
        pooled += weights[m] * densities[m];
      }
      for (int m = 0; m < weights.length; m++) {
        credit[m] += densities[m] / pooled;
      }
    }
    double change = 0;
    for (int m = 0; m < weights.length; m++) {
      double better =
          (weights[m] * credit[m] + headStarts[m]) / (steps.size() + Doubles.sum(headStarts));
      change = Math.max(change, Math.abs(better - weights[m]));
      weights[m] = better;
    }
    return change;
  }
}
