package org.volens.internal.factor.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.volens.internal.factor.filter.FactorDynamics.CommonLevel;
import org.volens.internal.factor.filter.FactorDynamics.VarianceProcess;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.simd.PanelKernels;

/**
 * What the filter knows at one step: a normal law for each loading, for each process's level and
 * deviation together, and for the common level. They are taken to be independent. Only its own
 * filter changes a state.
 */
public final class FactorState {
  /** The {@link #missedSteps} of an asset that has had no return yet. */
  static final double UNSEEN = -1;

  /** A newcomer's variance is known only to within a factor of about 50. */
  private static final double NEWCOMER_LEVEL_VARIANCE = 4;

  private final int assets;

  /**
   * By factor and process. A factor loads on itself alone, so that it can be treated as an asset.
   */
  final double[][] loadings;

  final double[][] loadingVariances;
  final double[] level;
  final double[] deviation;
  final double[] levelVariance;
  final double[] deviationVariance;

  /** Of the level with the deviation. */
  final double[] jointVariance;

  /** The steps since an asset's last return, and the law of its move over them. */
  final double[] missedSteps;

  final double[] missedMean;
  final double[] missedVariance;
  double common;
  double commonVariance;

  /** The first factor's latest shock, whose leverage acts on the next step. */
  double shock;

  /** No asset has been seen yet, and the rest is at its stationary law. */
  public FactorState(FactorDynamics dynamics) {
    this(dynamics.assets(), dynamics.factors());
    Arrays.fill(missedSteps, 0, assets, UNSEEN);
    for (int p = 0; p < processes(); p++) {
      VarianceProcess process = dynamics.processes().get(p);
      deviationVariance[p] = stationaryVariance(process.phi(), process.sigma());
    }
    commonVariance = stationaryVariance(dynamics.common().phi(), dynamics.common().sigma());
  }

  private FactorState(int assets, int factors) {
    this.assets = assets;
    int lanes = PanelKernels.padded(assets + factors);
    loadings = new double[factors][lanes];
    loadingVariances = new double[factors][lanes];
    level = new double[lanes];
    deviation = new double[lanes];
    levelVariance = new double[lanes];
    deviationVariance = new double[lanes];
    jointVariance = new double[lanes];
    missedSteps = new double[lanes];
    missedMean = new double[lanes];
    missedVariance = new double[lanes];
    for (int j = 0; j < factors; j++) {
      loadings[j][assets + j] = 1;
    }
  }

  private static double stationaryVariance(double phi, double sigma) {
    return sigma * sigma / ((1 - phi) * (1 + phi));
  }

  /** Starts a process's level at this law. An asset then counts as seen. */
  public void setLevel(int process, double mean, double variance) {
    level[process] = mean;
    levelVariance[process] = variance;
    missedSteps[process] = 0;
  }

  public void setDeviation(int process, double mean, double variance) {
    deviation[process] = mean;
    deviationVariance[process] = variance;
  }

  public void setLoading(int asset, int factor, double mean, double variance) {
    loadings[factor][asset] = mean;
    loadingVariances[factor][asset] = variance;
  }

  /** Starts an asset at its first return, as one more like those that have been seen. */
  void admit(int asset) {
    int seen = 0;
    double levels = 0;
    for (int i = 0; i < assets; i++) {
      seen += isSeen(i) ? 1 : 0;
      levels += isSeen(i) ? level[i] : 0;
    }
    for (int j = 0; j < factors(); j++) {
      double mean = 0;
      double square = 0;
      for (int i = 0; i < assets; i++) {
        mean += loadings[j][i] / seen;
        square += (loadings[j][i] * loadings[j][i] + loadingVariances[j][i]) / seen;
      }
      setLoading(asset, j, mean, square - mean * mean / 2);
    }
    setLevel(asset, levels / seen, NEWCOMER_LEVEL_VARIANCE);
  }

  /** Moves on by one step. The random walks rest while an asset does not trade. */
  void advance(FactorDynamics dynamics, double[] scratch) {
    for (int p = 0; p < processes(); p++) {
      VarianceProcess process = dynamics.processes().get(p);
      double phi = process.phi();
      double rho = p == assets ? dynamics.leverage() : 0;
      double sigma = process.sigma();
      boolean trades = missedSteps[p] == 0;
      deviation[p] = phi * deviation[p] + sigma * rho * shock;
      deviationVariance[p] = phi * phi * deviationVariance[p] + sigma * sigma * (1 - rho * rho);
      jointVariance[p] *= phi;
      levelVariance[p] += trades ? process.levelDrift() * process.levelDrift() : 0;
      scratch[p] = trades ? Math.exp(level[p]) : 0;
    }
    for (int j = 0; j < factors(); j++) {
      double drift = dynamics.drifts().get(j);
      double[] variances = loadingVariances[j];
      for (int i = 0; i < assets; i++) {
        variances[i] += drift * drift * scratch[i];
      }
    }
    CommonLevel c = dynamics.common();
    common = c.phi() * common + c.sigma() * c.leverage() * shock;
    commonVariance =
        c.phi() * c.phi() * commonVariance
            + c.sigma() * c.sigma() * (1 - c.leverage() * c.leverage());
    shock = 0;
  }

  public int assets() {
    return assets;
  }

  public int factors() {
    return loadings.length;
  }

  public int processes() {
    return assets + factors();
  }

  public boolean isSeen(int asset) {
    return missedSteps[asset] != UNSEEN;
  }

  public double loading(int asset, int factor) {
    return loadings[factor][asset];
  }

  /** A portfolio's loading on a factor, given its weights by asset. */
  public double exposure(double[] weights, int factor) {
    return Vectors.dot(weights, loadings[factor]);
  }

  public double loadingVariance(int asset, int factor) {
    return loadingVariances[factor][asset];
  }

  /** The mean of the level plus the deviation. */
  public double logVariance(int process) {
    return level[process] + deviation[process];
  }

  /** The variance of the level plus the deviation. */
  public double uncertainty(int process) {
    return levelVariance[process] + 2 * jointVariance[process] + deviationVariance[process];
  }

  /** The level's share in news about the level plus the deviation. */
  public double levelShare(int process) {
    double uncertainty = uncertainty(process);
    return uncertainty > 0 ? (levelVariance[process] + jointVariance[process]) / uncertainty : 0;
  }

  public double commonUncertainty() {
    return commonVariance;
  }

  public double common() {
    return common;
  }

  /** Draws each process's level and deviation from their joint law. */
  public void draw(RandomGenerator random, double[] levels, double[] deviations) {
    for (int p = 0; p < processes(); p++) {
      double sd = Math.sqrt(levelVariance[p]);
      double z = sd > 0 ? random.nextGaussian() : 0;
      double slope = sd > 0 ? jointVariance[p] / sd : 0;
      double rest = Math.sqrt(Math.max(0, deviationVariance[p] - slope * slope));
      levels[p] = level[p] + sd * z;
      deviations[p] = deviation[p] + slope * z + rest * random.nextGaussian();
    }
  }

  /** The expectation of exp(x). */
  double expectedVariance(FactorDynamics dynamics, int process) {
    double exposure = dynamics.processes().get(process).exposure();
    double shockSd = dynamics.common().shockSd();
    double shared = exposure * exposure * (commonVariance + shockSd * shockSd);
    return Math.exp(logVariance(process) + exposure * common + (uncertainty(process) + shared) / 2);
  }

  /** The expected move of an asset over this many of the steps that it has just missed. */
  double meanOfMissed(int asset, int steps) {
    return missedSteps[asset] > 0 ? missedMean[asset] * steps / missedSteps[asset] : 0;
  }

  double varianceOfMissed(FactorDynamics dynamics, int asset, int steps) {
    return missedSteps[asset] > 0
        ? missedVariance[asset] * steps / missedSteps[asset]
        : steps * expectedVariance(dynamics, asset);
  }

  /** The variance of an asset that no other shares: its own, and that from unsure loadings. */
  public double specificVariance(int asset, double[] variances) {
    double sum = variances[asset];
    for (int j = 0; j < factors(); j++) {
      sum += loadingVariances[j][asset] * variances[assets + j];
    }
    return sum;
  }

  public double totalVariance(int asset, double[] variances) {
    return factorVariance(asset, variances) + specificVariance(asset, variances);
  }

  /** The variance that the factors give an asset. */
  public double factorVariance(int asset, double[] variances) {
    double sum = 0;
    for (int j = 0; j < factors(); j++) {
      sum += loadings[j][asset] * loadings[j][asset] * variances[assets + j];
    }
    return sum;
  }

  private List<double[]> rows() {
    List<double[]> rows = new ArrayList<>(List.of(loadings));
    rows.addAll(List.of(loadingVariances));
    rows.addAll(List.of(level, deviation, levelVariance, deviationVariance, jointVariance));
    rows.addAll(List.of(missedSteps, missedMean, missedVariance));
    return rows;
  }

  /**
   * Every number, as a saved fit holds it: the common level, its variance and the latest shock, and
   * then by process each of the fields above, in their order.
   */
  public double[] toArray() {
    List<double[]> rows = rows();
    double[] values = new double[3 + rows.size() * processes()];
    values[0] = common;
    values[1] = commonVariance;
    values[2] = shock;
    for (int k = 0; k < rows.size(); k++) {
      System.arraycopy(rows.get(k), 0, values, 3 + k * processes(), processes());
    }
    return values;
  }

  /** The inverse of {@link #toArray}. */
  public static FactorState fromArray(int assets, int factors, double[] values) {
    FactorState state = new FactorState(assets, factors);
    List<double[]> rows = state.rows();
    if (values.length != 3 + rows.size() * state.processes()) {
      throw new IllegalArgumentException("the filter's state has the wrong size");
    }
    state.common = values[0];
    state.commonVariance = values[1];
    state.shock = values[2];
    for (int k = 0; k < rows.size(); k++) {
      System.arraycopy(values, 3 + k * state.processes(), rows.get(k), 0, state.processes());
    }
    return state;
  }

  public FactorState copy() {
    return fromArray(assets, factors(), toArray());
  }
}
