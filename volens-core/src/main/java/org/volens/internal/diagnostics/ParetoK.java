package org.volens.internal.diagnostics;

import org.volens.internal.common.Doubles;
import org.volens.internal.law.Weights;

/**
 * The tail index of importance weights (Vehtari, Simpson, Gelman, Yao and Gabry, 2024). Above 0.7,
 * a few rare draws rule the estimates and the standard errors are too hopeful.
 */
public final class ParetoK {
  public static final double LARGEST_SAFE = 0.7;

  private ParetoK() {}

  /** NaN if there are too few weights, or if their largest are all alike. */
  public static double of(double[] logWeights) {
    double[] sorted = Doubles.sorted(logWeights);
    int n = sorted.length;
    int tail = (int) Math.ceil(Math.min(0.2 * n, 3 * Math.sqrt(n)));
    if (tail < 5) {
      return Double.NaN;
    }
    double cutoff = Math.exp(sorted[n - tail - 1] - sorted[n - 1]);
    double[] excess =
        Doubles.tabulate(tail, i -> Math.exp(sorted[n - tail + i] - sorted[n - 1]) - cutoff);
    return (tail * shape(excess) + 10 * 0.5) / (tail + 10);
  }

  /** Zhang and Stephens's (2009) estimate of a generalised Pareto shape. */
  private static double shape(double[] sorted) {
    int n = sorted.length;
    double quartile = sorted[(int) (n / 4.0 + 0.5) - 1];
    double[] grid = new double[30 + (int) Math.sqrt(n)];
    double[] logLikelihoods = new double[grid.length];
    for (int j = 0; j < grid.length; j++) {
      grid[j] = 1 / sorted[n - 1] + (1 - Math.sqrt(grid.length / (j + 0.5))) / (3 * quartile);
      double k = shapeGiven(grid[j], sorted);
      logLikelihoods[j] = n * (Math.log(-grid[j] / k) - k - 1);
    }
    return shapeGiven(Doubles.dot(Weights.normalise(logLikelihoods), grid), sorted);
  }

  private static double shapeGiven(double theta, double[] excess) {
    double sum = 0;
    for (double value : excess) {
      sum += Math.log(1 - theta * value);
    }
    return sum / excess.length;
  }
}
