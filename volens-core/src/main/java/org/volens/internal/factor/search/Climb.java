package org.volens.internal.factor.search;

import java.util.Arrays;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.model.Cholesky;
import org.volens.internal.factor.model.ScaledPanel;
import org.volens.internal.factor.model.Vectors;

/**
 * Climbs towards a peak of the posterior: EM for the loadings, and damped Newton steps for the
 * paths, whose phi and sigma stay at typical values.
 */
public final class Climb {
  public static final double PHI = 0.92;
  public static final double SIGMA = 0.4;

  /** The paths first absorb the outliers, which would otherwise drag the loadings. */
  private static final int ROUNDS_ON_PATHS_ALONE = 2;

  private static final double PULL = PHI / (SIGMA * SIGMA);
  private static final double LOWEST_LOG_VARIANCE = -14;

  private final ScaledPanel panel;
  private final int size;
  private final int factors;
  private final int steps;
  private final double[][] returns;
  private final int[] freeFactors;
  private final double[][] loadings;
  private final double[][] errors;
  private final double[][] paths;
  private final double[][] information;
  private double score;
  private int rounds;

  /** From these loadings, by asset and factor. Without leaders no loading is held at zero. */
  Climb(ScaledPanel panel, double[][] start, int[] leaders) {
    this.panel = panel;
    size = panel.assets();
    factors = start[0].length;
    steps = panel.steps();
    loadings = Leaders.turnTo(leaders, start);
    freeFactors = Leaders.freeFactors(leaders, size, factors);
    returns = new double[size][];
    errors = new double[size][factors];
    paths = new double[size + factors][steps];
    information = new double[size + factors][steps];
    for (int i = 0; i < size; i++) {
      returns[i] = Arrays.stream(panel.returns()[i]).map(y -> Double.isNaN(y) ? 0 : y).toArray();
      double own = Math.log(Math.max(0.1, 1 - Vectors.dot(loadings[i], loadings[i])));
      double[] scales = LocalScale.of(panel.returns()[i]);
      for (int t = 0; t < steps; t++) {
        double logVariance = 2 * Math.log(scales[t]);
        paths[i][t] = own + logVariance;
        for (int j = 0; j < factors; j++) {
          paths[size + j][t] += logVariance / size;
        }
      }
    }
  }

  /** It shares this climb's arrays, so it is stale once the climb goes on. */
  Mode mode() {
    return new Mode(loadings, errors, paths, information, score);
  }

  void round() {
    double[][] weights = new double[size + factors][steps];
    for (int i = 0; i < size + factors; i++) {
      for (int t = 0; t < steps; t++) {
        weights[i][t] = seen(i, t) ? Math.exp(-paths[i][t]) : 0;
      }
    }
    FactorMoments moments = new FactorMoments(returns, loadings, weights);
    score = -0.5 * moments.logDeterminant;
    for (int i = 0; i < size + factors; i++) {
      movePath(i, weights[i], moments);
    }
    if (++rounds > ROUNDS_ON_PATHS_ALONE) {
      double[][][] products = moments.products();
      for (int i = 0; i < size; i++) {
        regress(i, weights[i], moments.means, products);
      }
      separateFactors(weights, products);
    }
    for (int j = 0; j < factors; j++) {
      double[] path = paths[size + j];
      double level = Moments.mean(path);
      Arrays.setAll(path, t -> path[t] - level);
      for (double[] row : loadings) {
        row[j] *= Math.exp(level / 2);
      }
    }
  }

  private boolean seen(int process, int t) {
    return process >= size || !Double.isNaN(panel.returns()[process][t]);
  }

  /** Also adds the process' part to the score, with Laplace's term for its path. */
  private void movePath(int process, double[] weights, FactorMoments moments) {
    // A factor is an asset with a return of 0 that loads on that factor alone.
    double[] row = process < size ? loadings[process] : new double[factors];
    double[] residuals = process < size ? returns[process].clone() : new double[steps];
    if (process >= size) {
      row[process - size] = 1;
    }
    double[] commonVariances = new double[steps];
    for (int j = 0; j < factors; j++) {
      Vectors.add(residuals, -row[j], moments.means[j]);
      for (int k = 0; k <= j; k++) {
        Vectors.add(commonVariances, (k < j ? 2 : 1) * row[j] * row[k], moments.covariances[j][k]);
      }
    }
    double[] path = paths[process];
    double level = Moments.mean(path);
    double[] variances = new double[steps];
    double[] means = new double[steps];
    double laplaceVariance = 0;
    double product = 1;
    for (int t = 0; t < steps; t++) {
      double square = weights[t] * residuals[t] * residuals[t];
      double share = seen(process, t) ? 1 - weights[t] * commonVariances[t] : 0;
      double x = path[t] - level;
      double shock = t == 0 ? x * Math.sqrt(1 - PHI * PHI) : x - PHI * (path[t - 1] - level);
      score -= 0.5 * ((seen(process, t) ? path[t] : 0) + square + shock * shock / (SIGMA * SIGMA));
      information[process][t] = 0.5 * share * share;
      double diagonal = (t == 0 || t == steps - 1 ? 1 : 1 + PHI * PHI) / (SIGMA * SIGMA);
      laplaceVariance = 1 / (diagonal + information[process][t] - PULL * PULL * laplaceVariance);
      product *= laplaceVariance;
      if (t % 64 == 63 || t == steps - 1) {
        score += 0.5 * Math.log(product);
        product = 1;
      }
      // This bounds the curvature, so no step overshoots.
      double curvature = 0.5 * Math.max(square, share);
      double slope = 0.5 * (square - share) + curvature * x;
      variances[t] = 1 / (diagonal + curvature - (t == 0 ? 0 : PULL * PULL * variances[t - 1]));
      means[t] = (slope + (t == 0 ? 0 : PULL * means[t - 1])) * variances[t];
    }
    double x = 0;
    for (int t = steps - 1; t >= 0; t--) {
      x = means[t] + PULL * variances[t] * x;
      path[t] = Math.max(LOWEST_LOG_VARIANCE, level + x);
    }
  }

  private void regress(int asset, double[] weights, double[][] means, double[][][] products) {
    int free = freeFactors[asset];
    double[] weighted = new double[steps];
    Arrays.setAll(weighted, t -> weights[t] * returns[asset][t]);
    double[][] precision = new double[free][free];
    double[] row = new double[free];
    for (int j = 0; j < free; j++) {
      row[j] = Vectors.dot(weighted, means[j]);
      for (int k = 0; k <= j; k++) {
        precision[j][k] = Vectors.dot(weights, products[j][k]) + (k == j ? 1 : 0);
      }
    }
    Cholesky.factorise(precision);
    Cholesky.solve(precision, row);
    for (int j = 0; j < free; j++) {
      loadings[asset][j] = row[j];
      errors[asset][j] = 1 / precision[j][j];
    }
  }

  /**
   * Takes out of each factor what the others explain of it, where that keeps the zeros. Plain EM
   * would take hundreds of rounds over this.
   */
  private void separateFactors(double[][] weights, double[][][] products) {
    boolean anyTurn = Arrays.stream(freeFactors).allMatch(free -> free == factors);
    double[][] mixing = new double[factors][factors];
    for (int j = 0; j < factors; j++) {
      mixing[j][j] = 1;
    }
    for (int j = 0; j < factors; j++) {
      double[][] moments = new double[factors][factors];
      for (int a = 0; a < factors; a++) {
        for (int b = 0; b <= a; b++) {
          moments[a][b] = Vectors.dot(weights[size + j], products[a][b]);
          moments[b][a] = moments[a][b];
        }
      }
      for (int k = 0; k < (anyTurn ? factors : j); k++) {
        if (k != j) {
          double[] other = mixing[k];
          double[] moved =
              Arrays.stream(moments).mapToDouble(row -> Vectors.dot(row, other)).toArray();
          double slope = Vectors.dot(mixing[j], moved) / Vectors.dot(other, moved);
          Vectors.add(mixing[j], -slope, other);
          for (double[] row : loadings) {
            row[k] += slope * row[j];
          }
        }
      }
    }
  }
}
