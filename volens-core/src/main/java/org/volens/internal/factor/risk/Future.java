package org.volens.internal.factor.risk;

import org.volens.internal.factor.filter.FactorDynamics;
import org.volens.internal.factor.filter.FactorDynamics.CommonLevel;
import org.volens.internal.factor.filter.FactorDynamics.Process;
import org.volens.internal.factor.filter.FactorState;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.law.RandomStream;

/**
 * One simulated future of a factor model's variances. Given them the returns are normal, so those
 * are not drawn here. Arrays are by process.
 */
final class Future {
  /** Keeps the variances of a process that is all but a random walk within a double's range. */
  private static final double WIDEST_LOG_VARIANCE = 200;

  final FactorDynamics dynamics;

  /** At the first step. Its loadings serve all the steps. */
  final FactorState start;

  /** At the present step, with the common shock and the t law's mixing variable in them. */
  final double[] variances;

  /** Over the steps so far, but for the part of the first factor that leverage has revealed. */
  final double[] summedVariances;

  /** The first factor's expected sum, given how the variances moved after it. */
  double firstFactorMean;

  private final double[] levels;
  private final double[] deviations;
  private double common;

  /** The model is at the first step, which this draws. */
  Future(FilteredModel model, RandomStream random) {
    dynamics = model.dynamics();
    start = model.state();
    variances = new double[start.processes()];
    summedVariances = new double[variances.length];
    levels = new double[variances.length];
    deviations = new double[variances.length];
    start.draw(random, levels, deviations);
    common = start.common() + Math.sqrt(start.commonUncertainty()) * random.nextGaussian();
    drawVariances(random);
  }

  void advance(RandomStream random) {
    CommonLevel c = dynamics.common();
    double shock = random.nextGaussian();
    double ofFactor = correlated(shock, dynamics.leverage(), random);
    double ofCommon = correlated(shock, c.leverage(), random);
    reveal(ofFactor, ofCommon);
    common = c.phi() * common + c.sigma() * ofCommon;
    for (int p = 0; p < levels.length; p++) {
      Process process = dynamics.processes().get(p);
      double innovation = p == start.assets() ? ofFactor : random.nextGaussian();
      deviations[p] = process.phi() * deviations[p] + process.sigma() * innovation;
      levels[p] += process.levelDrift() > 0 ? process.levelDrift() * random.nextGaussian() : 0;
    }
    drawVariances(random);
  }

  private static double correlated(double shock, double rho, RandomStream random) {
    return rho * shock + Math.sqrt(1 - rho * rho) * random.nextGaussian();
  }

  /** Conditions the first factor's latest shock on the two innovations that it drove. */
  private void reveal(double ofFactor, double ofCommon) {
    double a = dynamics.leverage();
    double b = dynamics.common().leverage();
    double precision = 1 + a * a / (1 - a * a) + b * b / (1 - b * b);
    double mean = (a * ofFactor / (1 - a * a) + b * ofCommon / (1 - b * b)) / precision;
    int first = start.assets();
    firstFactorMean += Math.sqrt(variances[first]) * mean;
    summedVariances[first] -= variances[first] * (1 - 1 / precision);
  }

  private void drawVariances(RandomStream random) {
    double today = common + dynamics.common().shockSd() * random.nextGaussian();
    for (int p = 0; p < levels.length; p++) {
      double nu = dynamics.processes().get(p).degrees();
      double mixing = Double.isInfinite(nu) ? 1 : (nu / 2 - 1) / RandomStream.gamma(random, nu / 2);
      variances[p] = mixing * variance(p, today);
      summedVariances[p] += variances[p];
    }
  }

  private double variance(int p, double commonLevel) {
    double log = levels[p] + deviations[p] + dynamics.processes().get(p).exposure() * commonLevel;
    return Math.exp(Math.max(-WIDEST_LOG_VARIANCE, Math.min(WIDEST_LOG_VARIANCE, log)));
  }

  /**
   * Writes each asset's log-variance at the present step, before that step's own shocks are known.
   */
  void writeLogVariances(float[][] byAsset, int place) {
    double shockSd = dynamics.common().shockSd();
    double[] expected = new double[levels.length];
    for (int p = 0; p < expected.length; p++) {
      double exposure = dynamics.processes().get(p).exposure();
      expected[p] = variance(p, common + exposure * shockSd * shockSd / 2);
    }
    for (int i = 0; i < byAsset.length; i++) {
      byAsset[i][place] = (float) Math.log(start.totalVariance(i, expected));
    }
  }
}
