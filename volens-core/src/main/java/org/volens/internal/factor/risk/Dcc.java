package org.volens.internal.factor.risk;

import java.util.Arrays;
import org.volens.internal.baseline.GjrFit;
import org.volens.internal.factor.model.Vectors;

/**
 * Engle's dynamic conditional correlation over GJR-GARCH(1,1) variances: Q[t+1] = (1 - a - b)
 * target + a z z' + b Q[t], where z holds the standardised returns.
 */
final class Dcc implements CovarianceRule {
  private final DccFit fit;
  private final double[] variances;
  private final double[][] q;

  /** At the start of the window that was fitted. */
  Dcc(DccFit fit) {
    this.fit = fit;
    variances = fit.margins().stream().mapToDouble(GjrFit::start).toArray();
    q = Vectors.copy(fit.target());
  }

  /** Beyond one step the correlations are taken to revert as Q does, which is approximate. */
  @Override
  public double[][] covariance(int steps) {
    int size = variances.length;
    double[][] sum = new double[size][size];
    double[][] present = Covariances.correlation(q);
    double[] ahead = variances.clone();
    double kept = 1;
    for (int step = 0; step < steps; step++) {
      double[] sds = Arrays.stream(ahead).map(Math::sqrt).toArray();
      for (int i = 0; i < size; i++) {
        for (int k = 0; k < size; k++) {
          sum[i][k] += sds[i] * sds[k] * (kept * present[i][k] + (1 - kept) * fit.target()[i][k]);
        }
        ahead[i] = fit.margins().get(i).next(ahead[i], Double.NaN);
      }
      kept *= fit.a() + fit.b();
    }
    return sum;
  }

  /** Among missing assets the target stands in for z z', which keeps Q positive. */
  @Override
  public void observe(double[] returns) {
    double[] z = new double[returns.length];
    for (int i = 0; i < z.length; i++) {
      z[i] = Double.isNaN(returns[i]) ? 0 : returns[i] / Math.sqrt(variances[i]);
      variances[i] = fit.margins().get(i).next(variances[i], returns[i]);
    }
    for (int i = 0; i < z.length; i++) {
      for (int k = 0; k < z.length; k++) {
        double target = fit.target()[i][k];
        double news = Double.isNaN(returns[i]) && Double.isNaN(returns[k]) ? target : z[i] * z[k];
        q[i][k] = target + fit.a() * (news - target) + fit.b() * (q[i][k] - target);
      }
    }
  }
}
