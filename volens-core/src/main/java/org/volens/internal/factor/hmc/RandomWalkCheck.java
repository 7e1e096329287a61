package org.volens.internal.factor.hmc;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.volens.internal.diagnostics.Moments;

/**
 * Detects a parameter that moves as a random walk because the trajectories are too short for it.
 * Longer ones then pay, as its effective sample size grows with the square of their length.
 */
final class RandomWalkCheck {
  /** At a lag of two iterations. */
  private static final double MOST_AUTOCORRELATION = 0.6;

  private static final double NEGLIGIBLE = 0.05;

  interface Trace {
    double value(int parameter, int lane, int iteration);
  }

  private RandomWalkCheck() {}

  static boolean detects(Trace trace, int parameters, int lanes, int iterations) {
    return iterations > 2
        && IntStream.range(0, parameters)
            .mapToObj(a -> values(trace, a, lanes, iterations))
            .anyMatch(values -> autocorrelation(values, 2 * lanes) > MOST_AUTOCORRELATION);
  }

  /**
   * The longest autocorrelation time of any parameter, in iterations. It shows a slow drift beneath
   * quick moves, which a short lag misses.
   */
  static double slowest(Trace trace, int parameters, int lanes, int iterations) {
    double slowest = 1;
    for (int a = 0; a < parameters; a++) {
      double[] values = values(trace, a, lanes, iterations);
      double time = 1;
      // The gaps between lags grow, as a slow autocorrelation is smooth.
      for (int lag = 1, gap = 1; 2 * lag < iterations; lag += gap, gap = 1 + lag / 4) {
        double correlation = autocorrelation(values, lag * lanes);
        if (!(correlation > NEGLIGIBLE)) {
          break;
        }
        time += 2 * gap * correlation;
      }
      slowest = Math.max(slowest, time);
    }
    return slowest;
  }

  /** By iteration, and then by lane. */
  private static double[] values(Trace trace, int parameter, int lanes, int iterations) {
    double[] values = new double[lanes * iterations];
    Arrays.setAll(values, k -> trace.value(parameter, k % lanes, k / lanes));
    return values;
  }

  /** Against the variance over all lanes, so that lanes which stay apart count as slow. */
  private static double autocorrelation(double[] values, int offset) {
    double squaredJumps = 0;
    for (int k = offset; k < values.length; k++) {
      squaredJumps += Math.pow(values[k] - values[k - offset], 2);
    }
    return 1 - squaredJumps / (values.length - offset) / (2 * Moments.variance(values));
  }
}
