package org.volens.internal.sampler.ensemble;

import java.util.random.RandomGenerator;
import org.volens.internal.law.Weights;

/** Draws of an index in proportion to weights. */
final class Categorical {
  private Categorical() {}

  static int fromCumulative(double[] cumulative, RandomGenerator random) {
    double mark = random.nextDouble() * cumulative[cumulative.length - 1];
    int index = 0;
    while (index < cumulative.length - 1 && cumulative[index] <= mark) {
      index++;
    }
    return index;
  }

  /** Overwrites the logs. */
  static int fromLogs(double[] logs, RandomGenerator random) {
    double top = Weights.max(logs);
    double sum = 0;
    for (int i = 0; i < logs.length; i++) {
      sum += Math.exp(logs[i] - top);
      logs[i] = sum;
    }
    return fromCumulative(logs, random);
  }
}
