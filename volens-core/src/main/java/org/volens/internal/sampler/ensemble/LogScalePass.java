package org.volens.internal.sampler.ensemble;

import java.util.random.RandomGenerator;

/** The forward and backward passes for the chain's own sigma, in logs: slow, but without limits. */
final class LogScalePass {
  /** A term this far below the largest adds nothing to a sum. */
  private static final double NEGLIGIBLE = -20;

  private LogScalePass() {}

  static void drawPath(
      PoolStates poolStates,
      Transitions transitions,
      Emissions emissions,
      RandomGenerator random,
      int[] path) {
    double[][] logAlpha = new double[poolStates.steps][poolStates.size];
    double[] terms = new double[poolStates.size];
    for (int t = 0; t < poolStates.steps; t++) {
      emissions.costs(t, 0, 1);
      for (int j = 0; j < poolStates.size; j++) {
        double logPredicted =
            t == 0
                ? -transitions.initialCost(j)
                : logSumInto(t, j, logAlpha[t - 1], transitions, terms);
        logAlpha[t][j] = logPredicted - emissions.values[j];
      }
    }
    for (int t = poolStates.steps - 1; t >= 0; t--) {
      for (int k = 0; k < poolStates.size && t + 1 < poolStates.steps; k++) {
        logAlpha[t][k] -= transitions.cost(t + 1, k, path[t + 1]);
      }
      path[t] = Categorical.fromLogs(logAlpha[t], random);
    }
  }

  private static double logSumInto(
      int t, int j, double[] before, Transitions transitions, double[] terms) {
    double top = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < terms.length; k++) {
      terms[k] = before[k] - transitions.cost(t, k, j);
      top = terms[k] > top ? terms[k] : top;
    }
    double sum = 0;
    for (double term : terms) {
      sum += term - top > NEGLIGIBLE ? Math.exp(term - top) : 0;
    }
    return top + Math.log(sum);
  }
}
