package org.volens.internal.factor.hmc;

import java.util.Arrays;
import org.volens.internal.diagnostics.Moments;

/** Tells when a parameter diffuses: its effective draws then grow as the trajectory's square. */
final class Diffusion {
  /** Of the autocorrelation after two trajectories. */
  private static final double MOST_MEMORY = 0.6;

  interface Trace {
    double value(int parameter, int lane, int turn);
  }

  private Diffusion() {}

  static boolean shows(Trace trace, int parameters, int lanes, int turns) {
    int lag = 2 * lanes;
    double[] values = new double[lanes * turns];
    for (int a = 0; a < parameters && turns > 2; a++) {
      int parameter = a;
      Arrays.setAll(values, k -> trace.value(parameter, k % lanes, k / lanes));
      double jumps = 0;
      for (int k = lag; k < values.length; k++) {
        jumps += Math.pow(values[k] - values[k - lag], 2) / (values.length - lag);
      }
      if (1 - jumps / (2 * Moments.variance(values)) > MOST_MEMORY) {
        return true;
      }
    }
    return false;
  }
}
