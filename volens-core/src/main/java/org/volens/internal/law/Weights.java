package org.volens.internal.law;

import org.volens.Draws;
import org.volens.internal.common.Doubles;

/** Arithmetic on importance weights, most of them kept as logs. */
public final class Weights {
  private Weights() {}

  /** The weights, scaled to sum to 1. All are 0 if every log is minus infinity. */
  public static double[] normalise(double[] logs) {
    double logTotal = logSum(logs);
    double[] weights = new double[logs.length];
    for (int i = 0; i < logs.length && logTotal > Double.NEGATIVE_INFINITY; i++) {
      weights[i] = Math.exp(logs[i] - logTotal);
    }
    return weights;
  }

  /** The draws' weights, which sum to 1. They are equal unless an update has changed them. */
  public static double[] of(Draws draws) {
    return normalise(draws.logWeights().orElse(new double[draws.chains() * draws.drawsPerChain()]));
  }

  public static double logSum(double[] logs) {
    double top = max(logs);
    if (top == Double.NEGATIVE_INFINITY) {
      return top;
    }
    double sum = 0;
    for (double log : logs) {
      sum += Math.exp(log - top);
    }
    return top + Math.log(sum);
  }

  public static double max(double[] values) {
    double top = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      top = Math.max(top, value);
    }
    return top;
  }

  /** Kish's effective number of draws, for weights that sum to 1. */
  public static double effectiveCount(double[] weights) {
    double squares = Doubles.dot(weights, weights);
    return squares > 0 ? 1 / squares : 0;
  }

  /** Systematic resampling from weights that sum to 1, with {@code offset} uniform on (0, 1). */
  public static int[] resample(double[] weights, int count, double offset) {
    int last = weights.length - 1;
    while (last > 0 && weights[last] == 0) {
      last--;
    }
    int[] chosen = new int[count];
    int index = 0;
    double reached = weights[0];
    for (int i = 0; i < count; i++) {
      while (reached <= (i + offset) / count && index < last) {
        reached += weights[++index];
      }
      chosen[i] = index;
    }
    return chosen;
  }

  /** The effective count of the weights behind these logs, as a share of their number. */
  public static double efficiency(double[] logs) {
    return effectiveCount(normalise(logs)) / logs.length;
  }
}
