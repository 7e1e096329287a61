package org.volens;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Each state's filtered and smoothed law on one fine, fixed grid, sharing no code with the product.
 */
final class PlainSmoother {
  final double[][] filtered;
  final double[][] smoothed;
  final double logLikelihood;
  private final double low;
  private final double width;

  PlainSmoother(
      DoubleUnaryOperator initial,
      PlainQuadrature.Step step,
      DoubleBinaryOperator observation,
      double[] y,
      double low,
      double high,
      int points) {
    this.low = low;
    width = (high - low) / points;
    filtered = new double[y.length][points];
    smoothed = new double[y.length][points];
    double[][][] sent = new double[y.length][points][points];
    double logTotal = 0;
    for (int t = 0; t < y.length; t++) {
      for (int j = 0; j < points; j++) {
        for (int i = 0; i < points && t > 0; i++) {
          sent[t][j][i] = filtered[t - 1][i] * step.density(state(i), y[t - 1], state(j));
        }
        double arrived = t == 0 ? initial.applyAsDouble(state(j)) : Arrays.stream(sent[t][j]).sum();
        filtered[t][j] = width * arrived * observation.applyAsDouble(state(j), y[t]);
      }
      double total = Arrays.stream(filtered[t]).sum();
      filtered[t] = Arrays.stream(filtered[t]).map(mass -> mass / total).toArray();
      logTotal += Math.log(total);
    }
    logLikelihood = logTotal;
    smoothed[y.length - 1] = filtered[y.length - 1];
    for (int t = y.length - 1; t > 0; t--) {
      for (int j = 0; j < points; j++) {
        double arrived = Arrays.stream(sent[t][j]).sum();
        for (int i = 0; i < points && arrived > 0; i++) {
          smoothed[t - 1][i] += smoothed[t][j] * (sent[t][j][i] / arrived);
        }
      }
    }
  }

  private double state(int j) {
    return low + (j + 0.5) * width;
  }

  /** The largest error of any summary at any step, in sds of the exact laws. */
  double worstError(double[][] laws, StatePath path) {
    double worst = 0;
    for (int t = 0; t < laws.length; t++) {
      double mean = 0;
      double square = 0;
      for (int j = 0; j < laws[t].length; j++) {
        mean += laws[t][j] * state(j);
        square += laws[t][j] * state(j) * state(j);
      }
      double sd = Math.sqrt(square - mean * mean);
      double[] errors = {
        path.mean(t) - mean,
        path.sd(t) - sd,
        path.q5(t) - quantile(laws[t], 0.05),
        path.q50(t) - quantile(laws[t], 0.5),
        path.q95(t) - quantile(laws[t], 0.95)
      };
      for (double error : errors) {
        worst = Math.max(worst, Math.abs(error) / sd);
      }
    }
    return worst;
  }

  /** The masses are values of a smooth density, which is taken to be straight between them. */
  private double quantile(double[] masses, double level) {
    double below = 0;
    for (int j = 1; ; j++) {
      double slope = masses[j + 1] - masses[j];
      double from = below + masses[j] / 2 - (masses[j + 1] - masses[j - 1]) / 24;
      below += masses[j];
      double to = below + masses[j + 1] / 2 - (masses[j + 2] - masses[j]) / 24;
      for (double u = 0; u <= 1 && to >= level; u += 0.001) {
        double share = u * (masses[j] + slope * u / 2) / (masses[j] + slope / 2);
        if (from + share * (to - from) >= level || u > 0.999) {
          return state(j) + u * width;
        }
      }
    }
  }
}
