package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import org.volens.internal.baseline.Gjr;
import org.volens.internal.baseline.GjrFit;
import org.volens.internal.optimise.MaximumLikelihood;
import org.volens.internal.optimise.MaximumLikelihood.Range;
import org.volens.internal.work.Workers;

/**
 * The parameters of {@link Dcc}: first each asset's GJR with t errors, then a shrunk target, and
 * then a and b from the normal composite likelihood of neighbouring pairs. The full likelihood
 * would cost the cube of the assets, and drives a towards 0 when they are many.
 */
@SuppressWarnings("ArrayRecordComponent")
record DccFit(List<GjrFit> margins, double[][] target, double a, double b) {

  /** The logs of 1 - a - b and of a's share in a + b. */
  private static final List<Range> DYNAMICS =
      List.of(new Range(-8, -3.5, -0.1), new Range(-9, -4, -0.7));

  /**
   * The returns are by asset and step, less their means, and NaN where missing. The fitters are by
   * asset.
   */
  static DccFit of(double[][] returns, List<Gjr> fitters, Workers workers) {
    GjrFit[] margins = new GjrFit[returns.length];
    double[][] z = new double[returns.length][];
    workers.forEachQuietly(
        returns.length,
        (worker, i) -> {
          margins[i] = fitters.get(i).fit(returns[i]);
          z[i] = margins[i].standardised(returns[i]);
        });
    double[][] target = ShrunkCorrelation.of(z);
    double[] best =
        new MaximumLikelihood(
                DYNAMICS,
                z[0].length,
                (theta, logs) -> {
                  Arrays.fill(logs, 0);
                  for (int i = 1; i < z.length; i++) {
                    addPair(z[i - 1], z[i], target[i - 1][i], dynamics(theta), logs);
                  }
                })
            .from(MaximumLikelihood.start(DYNAMICS));
    return new DccFit(List.of(margins), target, dynamics(best)[0], dynamics(best)[1]);
  }

  private static double[] dynamics(double[] theta) {
    double sum = 1 - Math.exp(theta[0]);
    return new double[] {sum * Math.exp(theta[1]), sum * (1 - Math.exp(theta[1]))};
  }

  private static void addPair(double[] x, double[] y, double target, double[] ab, double[] logs) {
    double xx = 1;
    double yy = 1;
    double xy = target;
    for (int t = 0; t < logs.length; t++) {
      if (!Double.isNaN(x[t] + y[t])) {
        double rho = xy / Math.sqrt(xx * yy);
        double rest = 1 - rho * rho;
        double surprise = y[t] - rho * x[t];
        logs[t] -= (Math.log(rest) + surprise * surprise / rest) / 2;
        xx = 1 + ab[0] * (x[t] * x[t] - 1) + ab[1] * (xx - 1);
        yy = 1 + ab[0] * (y[t] * y[t] - 1) + ab[1] * (yy - 1);
        xy = target + ab[0] * (x[t] * y[t] - target) + ab[1] * (xy - target);
      }
    }
  }
}
