package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.volens.internal.baseline.GarchFit;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.optimise.MaximumLikelihood;
import org.volens.internal.optimise.MaximumLikelihood.Range;
import org.volens.internal.work.Workers;

/**
 * The parameters of {@link Dcc}, by normal quasi-likelihood: first each asset's GARCH, and then a
 * and b from the composite likelihood of neighbouring pairs. The full likelihood would cost the
 * cube of the assets, and drives a towards 0 when they are many.
 */
@SuppressWarnings("ArrayRecordComponent")
record DccFit(List<GarchFit> margins, double[][] target, double a, double b) {

  /** The logs of 1 - a - b and of a's share in a + b. */
  private static final List<Range> DYNAMICS =
      List.of(new Range(-8, -3.5, -0.1), new Range(-9, -4, -0.7));

  private static final double LEAST_EIGENVALUE = 1e-4;

  /** The returns are by asset and step, less their means, and NaN where missing. */
  static DccFit of(double[][] returns, Workers workers) {
    GarchFit[] margins = new GarchFit[returns.length];
    double[][] z = new double[returns.length][returns[0].length];
    workers.forEachQuietly(
        returns.length,
        (worker, i) -> {
          margins[i] = GarchFit.of(returns[i]);
          double[] variances = margins[i].variances(returns[i]);
          Arrays.setAll(z[i], t -> returns[i][t] / Math.sqrt(variances[t]));
        });
    double[][] target = target(z);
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

  /** Each pair's correlation over the steps that it shares, made positive definite. */
  private static double[][] target(double[][] z) {
    double[][] pairs = new double[z.length][z.length];
    for (int i = 0; i < z.length; i++) {
      pairs[i][i] = 1;
      for (int k = 0; k < i; k++) {
        pairs[i][k] = correlation(z[i], z[k]);
        pairs[k][i] = pairs[i][k];
      }
    }
    EigenDecompositionSymmetric eigen =
        new EigenDecompositionSymmetric(new Array2DRowRealMatrix(pairs));
    for (int j = 0; j < z.length; j++) {
      double lack = LEAST_EIGENVALUE - eigen.getEigenvalue(j);
      double[] vector = eigen.getEigenvector(j).toArray();
      for (int i = 0; i < z.length && lack > 0; i++) {
        Vectors.add(pairs[i], lack * vector[i], vector);
      }
    }
    return Covariances.correlation(pairs);
  }

  private static double correlation(double[] x, double[] y) {
    double xx = 0;
    double yy = 0;
    double xy = 0;
    for (int t = 0; t < x.length; t++) {
      if (!Double.isNaN(x[t] + y[t])) {
        xx += x[t] * x[t];
        yy += y[t] * y[t];
        xy += x[t] * y[t];
      }
    }
    return xy == 0 ? 0 : xy / Math.sqrt(xx * yy);
  }
}
