package org.volens.internal.factor.hmc;

import java.util.Arrays;
import org.volens.internal.diagnostics.Moments;

/**
 * Detects a parameter that moves as a random walk because the trajectories are too short for it.
 * Longer ones then pay, as its effective sample size grows with the square of their length.
 */
final class RandomWalkCheck {
  /** At a lag of two iterations. */
  private static final double MOST_AUTOCORRELATION = 0.6;

  interface Trace {
    double value(int parameter, int lane, int iteration);
  }

  private RandomWalkCheck() {}

  static boolean detects(Trace trace, int parameters, int lanes, int iterations) {
    int lag = 2 * lanes;
    double[] values = new double[lanes * iterations];
    for (int a = 0; a < parameters && iterations > 2; a++) {
      int parameter = a;
      Arrays.setAll(values, k -> trace.value(parameter, k % lanes, k / lanes));
      double meanSquaredJump = 0;
      for (int k = lag; k < values.length; k++) {
        meanSquaredJump += Math.pow(values[k] - values[k - lag], 2) / (values.length - lag);
      }
      if (1 - meanSquaredJump / (2 * Moments.variance(values)) > MOST_AUTOCORRELATION) {
        return true;
      }
    }
    return false;
  }
}
