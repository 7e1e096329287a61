package org.volens.internal.factor.dynamic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.volens.internal.factor.filter.FactorDynamics;
import org.volens.internal.factor.filter.FactorState;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.RandomStream;

/**
 * Where the filter starts: a static factor analysis of a few months of returns, after their common
 * volatility is taken out. It forms no matrix of all pairs, so its cost is linear in the assets.
 */
final class FactorAnalysis {
  private static final int ITERATIONS = 30;
  private static final int ROTATIONS = 20;

  /** The uniquenesses stay put until the axes have roughly settled. */
  private static final int ITERATIONS_ON_AXES_ALONE = 4;

  private static final double LARGEST_SCORE = 4;
  private static final double LEAST_UNIQUENESS = 0.01;

  /** No asset counts as less noisy than this when the first factor is chosen. */
  private static final double USUAL_UNIQUENESS = 0.3;

  /** A factor with no support keeps small loadings, from which it can grow if that changes. */
  private static final double LEAST_EXCESS = 0.01;

  private static final double LEVEL_VARIANCE = 0.15;
  private static final double SD_PER_MEAN_SIZE = 1.3;

  /** Those with enough returns here. The others join the filter at their first return. */
  private final int[] assets;

  private final int[] counts;
  private final double[] scales;

  /** By factor and asset, for standardised returns. */
  private final double[][] loadings;

  private final double[] uniquenesses;

  /** Of the steps from {@code from} up to {@code to}, in which some asset must move. */
  FactorAnalysis(FactorData data, int from, int to, int factors) {
    int[] moves =
        Arrays.stream(data.returns())
            .mapToInt(y -> (int) Arrays.stream(y, from, to).filter(v -> Math.abs(v) > 0).count())
            .toArray();
    int most = Arrays.stream(moves).max().orElseThrow();
    assets = IntStream.range(0, moves.length).filter(i -> 6 * moves[i] >= most).toArray();
    counts = Arrays.stream(assets).map(i -> moves[i]).toArray();
    scales = new double[assets.length];
    loadings = new double[factors][assets.length];
    uniquenesses = new double[assets.length];
    extract(standardise(data, from, to));
    rotate();
  }

  /** By step and asset, with 0 where missing and a mean square of 1. It sets the scales. */
  private double[][] standardise(FactorData data, int from, int to) {
    double[][] scores = new double[to - from][assets.length];
    for (int k = 0; k < assets.length; k++) {
      for (int t = from; t < to; t++) {
        double y = data.returns()[assets[k]][t] / Math.sqrt(data.spans()[assets[k]][t]);
        scores[t - from][k] = y;
        scales[k] += Double.isNaN(y) ? 0 : SD_PER_MEAN_SIZE * Math.abs(y) / counts[k];
      }
    }
    double variance = 1;
    double meanLog = 0;
    double[] squares = new double[assets.length];
    for (double[] step : scores) {
      Arrays.setAll(step, k -> step[k] / scales[k]);
      double square =
          Arrays.stream(step)
              .filter(y -> Math.abs(y) > 0)
              .map(y -> Math.min(25, y * y))
              .average()
              .orElse(variance);
      variance += 0.1 * (square - variance);
      meanLog += Math.log(variance) / scores.length;
      for (int k = 0; k < step.length; k++) {
        double score = Double.isNaN(step[k]) ? 0 : step[k] / Math.sqrt(variance);
        step[k] = Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, score));
        squares[k] += step[k] * step[k];
      }
    }
    for (int k = 0; k < assets.length; k++) {
      scales[k] *= Math.exp(meanLog / 2) * Math.sqrt(squares[k] / counts[k]);
      for (double[] step : scores) {
        step[k] /= Math.sqrt(squares[k] / scores.length);
      }
    }
    return scores;
  }

  /** Maximum likelihood by Lawley's iteration, with one power step on the axes in each round. */
  private void extract(double[][] scores) {
    RandomStream random = new RandomStream(0);
    double[][] axes = new double[loadings.length][assets.length];
    // Random sums of the returns, so that the assets' order and signs do not matter.
    for (double[] axis : axes) {
      for (double[] step : scores) {
        Vectors.add(axis, random.nextGaussian() / scores.length, step);
      }
    }
    Arrays.fill(uniquenesses, 0.5);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] sds = Arrays.stream(uniquenesses).map(Math::sqrt).toArray();
      for (int j = 0; j < axes.length; j++) {
        double[] axis = timesCorrelations(scores, axes[j], sds);
        for (int earlier = 0; earlier < j; earlier++) {
          Vectors.add(axis, -Vectors.dot(axis, axes[earlier]), axes[earlier]);
        }
        double eigenvalue = Math.sqrt(Vectors.dot(axis, axis));
        double size = Math.sqrt(Math.max(eigenvalue - 1, LEAST_EXCESS));
        // With more factors than the returns span, the axis stays as it was.
        for (int k = 0; k < axis.length; k++) {
          axes[j][k] = eigenvalue > 1e-6 ? axis[k] / eigenvalue : axes[j][k];
          loadings[j][k] = sds[k] * axes[j][k] * size;
        }
      }
      if (iteration >= ITERATIONS_ON_AXES_ALONE) {
        Arrays.setAll(uniquenesses, k -> Math.max(LEAST_UNIQUENESS, 1 - communality(k)));
      }
    }
  }

  /** The product with the correlation matrix, whose rows and columns are divided by the sds. */
  private static double[] timesCorrelations(double[][] scores, double[] axis, double[] sds) {
    double[] scaled = new double[axis.length];
    Arrays.setAll(scaled, k -> axis[k] / sds[k]);
    double[] product = new double[axis.length];
    for (double[] step : scores) {
      Vectors.add(product, Vectors.dot(step, scaled) / scores.length, step);
    }
    Arrays.setAll(product, k -> product[k] / sds[k]);
    return product;
  }

  private double communality(int k) {
    double sum = 0;
    for (double[] factor : loadings) {
      sum += factor[k] * factor[k];
    }
    return sum;
  }

  /**
   * The first factor becomes the one that the assets measure best, though a pegged pair must not
   * decide that. Kaiser's varimax turns the others towards sectors, whose volatilities are more
   * nearly independent than those of their contrasts.
   */
  private void rotate() {
    double[] sds =
        Arrays.stream(uniquenesses).map(u -> Math.sqrt(Math.max(u, USUAL_UNIQUENESS))).toArray();
    for (double[] factor : loadings) {
      Arrays.setAll(factor, k -> factor[k] / sds[k]);
    }
    double[][] axes = PrincipalFactors.rotated(loadings);
    for (int j = 0; j < axes.length; j++) {
      double[] axis = axes[j];
      Arrays.setAll(loadings[j], k -> axis[k] * sds[k]);
    }
    for (int round = 0; round < ROTATIONS; round++) {
      for (int j = 2; j < loadings.length; j++) {
        for (int other = 1; other < j; other++) {
          rotate(loadings[j], loadings[other]);
        }
      }
    }
  }

  private static void rotate(double[] x, double[] y) {
    double sumU = 0;
    double sumV = 0;
    double cosines = 0;
    double sines = 0;
    for (int k = 0; k < x.length; k++) {
      double u = x[k] * x[k] - y[k] * y[k];
      double v = 2 * x[k] * y[k];
      sumU += u;
      sumV += v;
      cosines += u * u - v * v;
      sines += 2 * u * v;
    }
    double angle =
        Math.atan2(
                sines - 2 * sumU * sumV / x.length,
                cosines - (sumU * sumU - sumV * sumV) / x.length)
            / 4;
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int k = 0; k < x.length; k++) {
      double turned = cos * x[k] + sin * y[k];
      y[k] = cos * y[k] - sin * x[k];
      x[k] = turned;
    }
  }

  /** Each factor points the way that most assets move with it, which gives leverage its sign. */
  FilteredModel model(FactorDynamics dynamics) {
    FactorState state = new FactorState(dynamics);
    for (int k = 0; k < assets.length; k++) {
      state.setLevel(assets[k], Math.log(ownVariance(k)), LEVEL_VARIANCE);
    }
    for (int j = 0; j < loadings.length; j++) {
      double sign = Arrays.stream(loadings[j]).sum() < 0 ? -1 : 1;
      for (int k = 0; k < assets.length; k++) {
        state.setLoading(
            assets[k], j, sign * scales[k] * loadings[j][k], ownVariance(k) / counts[k]);
      }
      state.setLevel(dynamics.assets() + j, 0, LEVEL_VARIANCE);
    }
    return new FilteredModel(dynamics, state);
  }

  private double ownVariance(int k) {
    return uniquenesses[k] * scales[k] * scales[k];
  }
}
