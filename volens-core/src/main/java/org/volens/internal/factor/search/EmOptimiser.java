package org.volens.internal.factor.search;

import java.util.Arrays;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.model.Cholesky;
import org.volens.internal.factor.model.ScaledPanel;
import org.volens.internal.factor.model.Vectors;

/**
 * Approaches a mode of the posterior from one start, by EM for the loadings and damped Newton
 * updates for the paths. Every phi and sigma stays fixed at a typical value.
 */
public final class EmOptimiser {
  public static final double PHI = 0.92;
  public static final double SIGMA = 0.4;

  /** The paths first absorb the outliers, which would otherwise drag the loadings. */
  private static final int PATH_ONLY_ITERATIONS = 2;

  /** Minus the off-diagonal of an AR(1) path's precision matrix. */
  private static final double PULL = PHI / (SIGMA * SIGMA);

  private static final double LOWEST_LOG_VARIANCE = -14;

  private final ScaledPanel panel;
  private final int assets;
  private final int factors;
  private final int steps;
  private final double[][] returns;
  private final int[] freeFactors;
  private final double[][] loadings;
  private final double[][] errors;
  private final double[][] paths;
  private final double[][] information;
  private double score;
  private int iterations;

  /** Starts from these loadings, by asset and factor. Without leaders none is fixed at zero. */
  EmOptimiser(ScaledPanel panel, double[][] start, int[] leaders) {
    this.panel = panel;
    assets = panel.assets();
    factors = start[0].length;
    steps = panel.steps();
    loadings = Leaders.rotateTo(leaders, start);
    freeFactors = Leaders.freeFactors(leaders, assets, factors);
    returns = new double[assets][];
    errors = new double[assets][factors];
    paths = new double[assets + factors][steps];
    information = new double[assets + factors][steps];
    for (int i = 0; i < assets; i++) {
      returns[i] = Arrays.stream(panel.returns()[i]).map(y -> Double.isNaN(y) ? 0 : y).toArray();
      double own = Math.log(Math.max(0.1, 1 - Vectors.dot(loadings[i], loadings[i])));
      double[] scales = LocalScale.of(panel.returns()[i]);
      for (int t = 0; t < steps; t++) {
        double logVariance = 2 * Math.log(scales[t]);
        paths[i][t] = own + logVariance;
        for (int j = 0; j < factors; j++) {
          paths[assets + j][t] += logVariance / assets;
        }
      }
    }
  }

  /** The present estimate. It shares this optimiser's arrays, so the next iteration changes it. */
  Mode mode() {
    return new Mode(loadings, errors, paths, information, score);
  }

  void iterate() {
    double[][] weights = new double[assets + factors][steps];
    for (int i = 0; i < assets + factors; i++) {
      for (int t = 0; t < steps; t++) {
        weights[i][t] = seen(i, t) ? Math.exp(-paths[i][t]) : 0;
      }
    }
    FactorMoments moments = new FactorMoments(returns, loadings, weights);
    score = -0.5 * moments.logDeterminant;
    for (int i = 0; i < assets + factors; i++) {
      updatePath(i, weights[i], moments);
    }
    if (++iterations > PATH_ONLY_ITERATIONS) {
      double[][][] products = moments.products();
      for (int i = 0; i < assets; i++) {
        regress(i, weights[i], moments.means, products);
      }
      decorrelateFactors(weights, products);
    }
    for (int j = 0; j < factors; j++) {
      double[] path = paths[assets + j];
      double level = Moments.mean(path);
      Arrays.setAll(path, t -> path[t] - level);
      for (double[] row : loadings) {
        row[j] *= Math.exp(level / 2);
      }
    }
  }

  private boolean seen(int process, int t) {
    return process >= assets || !Double.isNaN(panel.returns()[process][t]);
  }

  /**
   * One Newton update of a path, by a tridiagonal solve. It also adds the process' terms to the
   * score, with the path integrated out by Laplace's approximation.
   */
  private void updatePath(int process, double[] weights, FactorMoments moments) {
    // A factor is an asset with a return of 0 that loads on that factor alone.
    double[] row = process < assets ? loadings[process] : new double[factors];
    double[] residuals = process < assets ? returns[process].clone() : new double[steps];
    if (process >= assets) {
      row[process - assets] = 1;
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
      double innovation = t == 0 ? x * Math.sqrt(1 - PHI * PHI) : x - PHI * (path[t - 1] - level);
      score -=
          0.5
              * ((seen(process, t) ? path[t] : 0)
                  + square
                  + innovation * innovation / (SIGMA * SIGMA));
      information[process][t] = 0.5 * share * share;
      double diagonal = (t == 0 || t == steps - 1 ? 1 : 1 + PHI * PHI) / (SIGMA * SIGMA);
      laplaceVariance = 1 / (diagonal + information[process][t] - PULL * PULL * laplaceVariance);
      product *= laplaceVariance;
      if (t % 64 == 63 || t == steps - 1) {
        score += 0.5 * Math.log(product);
        product = 1;
      }
      // An upper bound on the curvature, so that the update cannot overshoot.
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

  /** The M step: a weighted regression of the asset on the factors, under a N(0, 1) prior. */
  private void regress(int asset, double[] weights, double[][] means, double[][][] products) {
    int free = freeFactors[asset];
    double[] weighted = Doubles.tabulate(steps, t -> weights[t] * returns[asset][t]);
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
   * Decorrelates the factors, as far as the leaders' zeros allow, and adjusts the loadings to
   * match. Plain EM would need hundreds of iterations to do so.
   */
  private void decorrelateFactors(double[][] weights, double[][][] products) {
    boolean unconstrained = Arrays.stream(freeFactors).allMatch(free -> free == factors);
    double[][] mixing = new double[factors][factors];
    for (int j = 0; j < factors; j++) {
      mixing[j][j] = 1;
    }
    for (int j = 0; j < factors; j++) {
      double[][] moments = new double[factors][factors];
      for (int a = 0; a < factors; a++) {
        for (int b = 0; b <= a; b++) {
          moments[a][b] = Vectors.dot(weights[assets + j], products[a][b]);
          moments[b][a] = moments[a][b];
        }
      }
      for (int k = 0; k < (unconstrained ? factors : j); k++) {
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
