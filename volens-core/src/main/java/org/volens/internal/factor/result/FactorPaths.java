package org.volens.internal.factor.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.volens.StatePath;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.model.FactorSample;
import org.volens.internal.factor.model.PathDraws;
import org.volens.internal.factor.model.Vectors;

/** Variances, shares and correlations through time, from the draws of the log-variance paths. */
final class FactorPaths {
  /** The factor exp(offset) on a variance, for each stored offset read as an unsigned byte. */
  private static final double[] GROWTH = new double[256];

  static {
    Arrays.setAll(GROWTH, bits -> Math.exp(PathDraws.UNIT * (byte) bits));
  }

  private final PathDraws paths;
  private final List<FactorDraw> draws;
  private final double[][] centralVariances;
  private final int assets;
  private final int factors;
  private final int steps;

  FactorPaths(FactorSample sample) {
    paths = sample.paths();
    draws = sample.select(paths.draws());
    assets = sample.assets().size();
    factors = sample.factors();
    steps = paths.centres()[0].length;
    centralVariances = new double[assets + factors][steps];
    for (int process = 0; process < centralVariances.length; process++) {
      float[] centres = paths.centres()[process];
      Arrays.setAll(centralVariances[process], t -> Math.exp(centres[t]));
    }
  }

  StatePath process(int process) {
    return summary(
        (path, from, values) -> {
          for (int t = 0; t < values.length; t++) {
            values[t] = paths.logVariance(path, process, from + t);
          }
        });
  }

  StatePath logVariance(int asset) {
    return summary(
        (path, from, values) -> {
          addCovariance(path, asset, asset, from, values);
          for (int t = 0; t < values.length; t++) {
            values[t] = Math.log(values[t]);
          }
        });
  }

  StatePath commonShare(int asset) {
    return summary(
        (path, from, values) -> {
          double[] own = new double[values.length];
          addVariance(path, asset, 1, from, own);
          addCommon(path, asset, asset, from, values);
          for (int t = 0; t < values.length; t++) {
            values[t] /= values[t] + own[t];
          }
        });
  }

  StatePath covariance(int first, int second) {
    return summary((path, from, values) -> addCovariance(path, first, second, from, values));
  }

  StatePath correlation(int first, int second) {
    return summary(
        (path, from, values) -> {
          double[] firsts = new double[values.length];
          double[] seconds = new double[values.length];
          addCovariance(path, first, first, from, firsts);
          addCovariance(path, second, second, from, seconds);
          addCovariance(path, first, second, from, values);
          for (int t = 0; t < values.length; t++) {
            values[t] /= Math.sqrt(firsts[t] * seconds[t]);
          }
        });
  }

  StatePath meanCorrelation() {
    return summary(this::addMeanCorrelation);
  }

  /**
   * Needs no matrix: summed over all pairs of assets, a factor's part of the correlations is its
   * variance times the squared sum of its standardised loadings. The diagonal is then taken out.
   */
  private void addMeanCorrelation(int path, int from, double[] values) {
    int count = values.length;
    double[][] variances = new double[factors][count];
    for (int j = 0; j < factors; j++) {
      addVariance(path, assets + j, 1, from, variances[j]);
    }
    double[][] sums = new double[factors][count];
    double[] common = new double[count];
    double[] scale = new double[count];
    for (int i = 0; i < assets; i++) {
      double[] loadings = draws.get(path).loadings()[i];
      Arrays.fill(common, 0);
      Arrays.fill(scale, 0);
      addVariance(path, i, 1, from, scale);
      for (int j = 0; j < factors; j++) {
        Vectors.add(common, loadings[j] * loadings[j], variances[j]);
      }
      for (int t = 0; t < count; t++) {
        scale[t] = 1 / Math.sqrt(scale[t] + common[t]);
        values[t] -= common[t] * scale[t] * scale[t];
      }
      for (int j = 0; j < factors; j++) {
        Vectors.add(sums[j], loadings[j], scale);
      }
    }
    for (int t = 0; t < count; t++) {
      for (int j = 0; j < factors; j++) {
        values[t] += variances[j][t] * sums[j][t] * sums[j][t];
      }
      values[t] /= assets * (assets - 1.0);
    }
  }

  /** The draws that have paths, with {@link FactorDraw#last} set to their values at this step. */
  List<FactorDraw> at(int step) {
    List<FactorDraw> then = new ArrayList<>();
    for (int path = 0; path < paths.count(); path++) {
      double[] states = new double[assets + factors];
      for (int process = 0; process < states.length; process++) {
        states[process] = paths.logVariance(path, process, step);
      }
      FactorDraw draw = draws.get(path);
      then.add(new FactorDraw(draw.loadings(), draw.mu(), draw.phi(), draw.sigma(), states));
    }
    return then;
  }

  private void addCovariance(int path, int first, int second, int from, double[] sums) {
    addCommon(path, first, second, from, sums);
    if (first == second) {
      addVariance(path, first, 1, from, sums);
    }
  }

  private void addCommon(int path, int first, int second, int from, double[] sums) {
    double[][] loadings = draws.get(path).loadings();
    for (int j = 0; j < factors; j++) {
      addVariance(path, assets + j, loadings[first][j] * loadings[second][j], from, sums);
    }
  }

  private void addVariance(int path, int process, double weight, int from, double[] sums) {
    double[] central = centralVariances[process];
    byte[] offsets = paths.offsets()[path][process];
    for (int t = 0; t < sums.length; t++) {
      sums[t] += weight * central[from + t] * GROWTH[offsets[from + t] & 0xFF];
    }
  }

  private StatePath summary(PathBands.Quantity quantity) {
    return PathBands.of(quantity, paths.count(), steps);
  }
}
