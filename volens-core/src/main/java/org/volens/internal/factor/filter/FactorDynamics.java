package org.volens.internal.factor.filter;

import java.util.List;

/**
 * How a factor model moves. For the asset i and the factor j:
 *
 * <pre>
 *   y[i] = sum over j of L[i,j] f[j] + exp(x[i] / 2) e[i]
 *   f[j] = exp(x[j] / 2) e[j]
 *   x    = level + deviation + exposure (c + d)
 * </pre>
 *
 * Each x is a {@link VarianceProcess}, and each shock e has variance 1. The loadings L and the
 * levels are random walks, and the deviations and the common level c are autoregressions. The
 * common shock d is new at every step. The exact factor model is the case with normal shocks, where
 * only the deviations move.
 *
 * @param processes the assets' own log-variances, and then the factors'
 * @param drifts by factor: the sd of a loading's step, over the asset's own usual sd
 * @param leverage the correlation of the first factor's shock with the next step of its deviation
 */
public record FactorDynamics(
    List<VarianceProcess> processes, CommonLevel common, List<Double> drifts, double leverage) {

  /**
   * One log-variance.
   *
   * @param phi the deviation's persistence
   * @param sigma the sd of the deviation's step
   * @param levelDrift the sd of the level's step
   * @param degrees of freedom of the shock's Student t law; infinite for the normal law
   */
  public record VarianceProcess(
      double phi, double sigma, double levelDrift, double exposure, double degrees) {}

  /**
   * What all the log-variances share.
   *
   * @param leverage the correlation of the first factor's shock with the next step of c
   * @param shockSd the sd of d
   */
  public record CommonLevel(double phi, double sigma, double leverage, double shockSd) {
    public static final CommonLevel NONE = new CommonLevel(0, 0, 0, 0);
  }

  public int factors() {
    return drifts.size();
  }

  public int assets() {
    return processes.size() - factors();
  }
}
