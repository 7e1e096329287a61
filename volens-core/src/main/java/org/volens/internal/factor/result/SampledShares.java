package org.volens.internal.factor.result;

import java.util.List;
import org.volens.StatePath;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.model.FactorSample;
import org.volens.internal.factor.model.PathDraws;

/** The shares under some draws of the paths. */
final class SampledShares implements VarianceShares {
  private static final int MOST_TERMS = 8192;
  private static final int PATHS = 32;

  private final PathDraws paths;
  private final List<FactorDraw> draws;
  private final double[][] returns;
  private final int factors;

  SampledShares(FittedFactors fit) {
    FactorSample sample = fit.sample();
    paths = sample.paths();
    draws = sample.select(paths.draws());
    returns = fit.panel().returns();
    factors = fit.factors();
  }

  @Override
  public StatePath lastLogVariance(int asset) {
    return PathBands.of(
        (path, from, values) -> values[0] = Math.log(sum(parts(path, asset, lastStep()))),
        paths.count(),
        1);
  }

  @Override
  public StatePath lastCommonShare(int asset) {
    return PathBands.of(
        (path, from, values) -> {
          double[] parts = parts(path, asset, lastStep());
          values[0] = 1 - parts[factors] / sum(parts);
        },
        paths.count(),
        1);
  }

  /** An even spread of steps and paths is enough for a whole percent. */
  @Override
  public double[] meanShares(int asset) {
    int[] steps = new int[returns[asset].length];
    int present = 0;
    for (int t = 0; t < steps.length; t++) {
      if (!Double.isNaN(returns[asset][t])) {
        steps[present++] = t;
      }
    }
    int terms = Math.min(MOST_TERMS, present * PATHS);
    double[] shares = new double[factors];
    for (int k = 0; k < terms; k++) {
      double[] parts = parts(k % paths.count(), asset, steps[(int) ((long) k * present / terms)]);
      double whole = sum(parts);
      for (int j = 0; j < factors; j++) {
        shares[j] += parts[j] / whole / terms;
      }
    }
    return shares;
  }

  /** The variance from each factor, and then the asset's own. */
  private double[] parts(int path, int asset, int step) {
    double[] loadings = draws.get(path).loadings()[asset];
    double[] parts = new double[factors + 1];
    for (int j = 0; j < factors; j++) {
      double variance = Math.exp(paths.logVariance(path, returns.length + j, step));
      parts[j] = loadings[j] * loadings[j] * variance;
    }
    parts[factors] = Math.exp(paths.logVariance(path, asset, step));
    return parts;
  }

  private int lastStep() {
    return returns[0].length - 1;
  }

  private static double sum(double[] parts) {
    double sum = 0;
    for (double part : parts) {
      sum += part;
    }
    return sum;
  }
}
