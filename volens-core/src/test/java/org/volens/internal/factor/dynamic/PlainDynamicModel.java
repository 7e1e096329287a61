package org.volens.internal.factor.dynamic;

import java.util.Arrays;
import org.volens.internal.factor.filter.FactorDynamics;
import org.volens.internal.factor.filter.FactorDynamics.CommonLevel;
import org.volens.internal.factor.filter.FactorDynamics.VarianceProcess;
import org.volens.internal.factor.filter.FactorState;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.RandomStream;

/** One path of the dynamic model's whole state, written straight from its equations. */
final class PlainDynamicModel {
  final FactorDynamics dynamics;
  final double[][] loadings;
  final double[] levels;
  final double[] deviations;

  /** By process, with the common shock and the t law's mixing variable. */
  final double[] variances;

  double common;

  /** The normal part of the first factor's latest shock. */
  double shock;

  /** Every state starts at these known values. */
  PlainDynamicModel(FactorDynamics dynamics, double[][] loadings) {
    this.dynamics = dynamics;
    this.loadings = Vectors.copy(loadings);
    levels = new double[dynamics.processes().size()];
    deviations = levels.clone();
    variances = levels.clone();
  }

  /** A market and sectors, at the priors' centres. */
  static PlainDynamicModel usual(int assets, int factors) {
    double[][] loadings = new double[assets][factors];
    for (int i = 0; i < assets; i++) {
      loadings[i][i % factors] = 0.8;
      loadings[i][0] = 0.8 + 0.1 * (i % 5);
    }
    return new PlainDynamicModel(
        Constant.dynamics(new double[Constant.values().length], assets, factors), loadings);
  }

  PlainDynamicModel copy() {
    PlainDynamicModel copy = new PlainDynamicModel(dynamics, loadings);
    System.arraycopy(levels, 0, copy.levels, 0, levels.length);
    System.arraycopy(deviations, 0, copy.deviations, 0, levels.length);
    copy.common = common;
    copy.shock = shock;
    return copy;
  }

  void advance(RandomStream random) {
    int assets = loadings.length;
    CommonLevel c = dynamics.common();
    common = c.phi() * common + c.sigma() * follow(c.leverage(), random);
    double today = common + c.shockSd() * random.nextGaussian();
    for (int p = 0; p < levels.length; p++) {
      VarianceProcess process = dynamics.processes().get(p);
      for (int j = 0; j < dynamics.factors() && p < assets; j++) {
        loadings[p][j] +=
            dynamics.drifts().get(j) * Math.exp(levels[p] / 2) * random.nextGaussian();
      }
      levels[p] += process.levelDrift() * random.nextGaussian();
      deviations[p] =
          process.phi() * deviations[p]
              + process.sigma() * follow(p == assets ? dynamics.leverage() : 0, random);
      double half = process.degrees() / 2;
      variances[p] =
          Math.exp(levels[p] + deviations[p] + process.exposure() * today)
              * (half - 1)
              / RandomStream.gamma(random, half);
    }
  }

  private double follow(double rho, RandomStream random) {
    return rho * shock + Math.sqrt(1 - rho * rho) * random.nextGaussian();
  }

  /** By asset and step. */
  double[][] simulate(int steps, long seed) {
    RandomStream random = new RandomStream(seed);
    double[][] returns = new double[loadings.length][steps];
    double[] factors = new double[dynamics.factors()];
    for (int t = 0; t < steps; t++) {
      advance(random);
      shock = random.nextGaussian();
      Arrays.setAll(
          factors,
          j ->
              Math.sqrt(variances[loadings.length + j]) * (j == 0 ? shock : random.nextGaussian()));
      for (int i = 0; i < returns.length; i++) {
        returns[i][t] =
            Vectors.dot(loadings[i], factors) + Math.sqrt(variances[i]) * random.nextGaussian();
      }
    }
    return returns;
  }

  /** The filter's state at the same known values. */
  FilteredModel known() {
    FactorState state = new FactorState(dynamics);
    for (int p = 0; p < levels.length; p++) {
      state.setLevel(p, levels[p], 0);
      state.setDeviation(p, deviations[p], 0);
      for (int j = 0; j < dynamics.factors() && p < loadings.length; j++) {
        state.setLoading(p, j, loadings[p][j], 0);
      }
    }
    return new FilteredModel(dynamics, state);
  }
}
