package org.volens.internal.experiment;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.volens.Estimate;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Autocovariance;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.law.Weights;

/** Independent runs of one quantity, less their burn-in, analysed as in the paper's section 3.3. */
final class Runs {
  private final double[][] runs;
  private final double[][] logWeights;

  /** The arrays hold run after run. */
  Runs(double[] values, double @Nullable [] logWeights, int count, int burnIn) {
    runs = split(values, count, burnIn);
    this.logWeights =
        split(logWeights == null ? new double[values.length] : logWeights, count, burnIn);
  }

  private static double[][] split(double[] values, int count, int burnIn) {
    int length = values.length / count;
    double[][] runs = new double[count][];
    for (int run = 0; run < count; run++) {
      runs[run] = Arrays.copyOfRange(values, run * length + burnIn, (run + 1) * length);
    }
    return runs;
  }

  /** The average of the runs' weighted means, with the standard error that their spread gives. */
  Estimate mean() {
    double[] means =
        Doubles.tabulate(
            runs.length, run -> Doubles.dot(Weights.normalise(logWeights[run]), runs[run]));
    return new Estimate(Moments.mean(means), Math.sqrt(Moments.variance(means) / means.length));
  }

  /**
   * 1 + 2 times the sum of the unweighted autocorrelations, up to the first pair of lags that sums
   * to 0 or less. They are taken about the mean of all runs, so runs that disagree raise it.
   */
  double autocorrelationTime() {
    double overall = 0;
    for (double[] run : runs) {
      overall += Moments.mean(run) / runs.length;
    }
    double[] covariances = new double[runs[0].length];
    for (double[] run : runs) {
      double[] own = Autocovariance.all(run, overall);
      for (int lag = 0; lag < own.length; lag++) {
        covariances[lag] += own[lag];
      }
    }
    double sum = 0;
    for (int lag = 0;
        lag + 1 < covariances.length && covariances[lag] + covariances[lag + 1] > 0;
        lag += 2) {
      sum += covariances[lag] + covariances[lag + 1];
    }
    return 2 * sum / covariances[0] - 1;
  }
}
