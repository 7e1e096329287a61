package org.volens.internal.sampler.lattice;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.volens.Estimate;
import org.volens.ParameterEstimates;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Moments;

/**
 * Points whose masses sum to 1, and may be negative. The first ones are independent. The others
 * form replicates of one size, which are independent of each other but not within themselves.
 *
 * @param bias the sd of a relative error in the density that no number of points would reveal
 */
@SuppressWarnings("ArrayRecordComponent")
record SignedSample(double[] masses, int independent, int replicates, double bias) {
  /** The distribution function is summed at this many of the last points, which needs no sort. */
  private static final int KNOTS = 1024;

  /** The density at a quantile is measured between levels this far to each side. */
  private static final double SLOPE_STEP = 0.01;

  /** The summaries of a variable with these values at the points; NaN where there is none. */
  ParameterEstimates summarise(double[] x) {
    double mean = Doubles.dot(masses, x);
    double[] knots = Doubles.sorted(Arrays.copyOfRange(x, x.length - KNOTS, x.length));
    double[] below = new double[KNOTS + 1];
    double variance = 0;
    for (int i = 0; i < x.length; i++) {
      variance += masses[i] * (x[i] - mean) * (x[i] - mean);
      below[countBelow(knots, x[i])] += masses[i];
    }
    for (int k = 1; k < KNOTS; k++) {
      below[k] += below[k - 1];
    }
    double sd = Math.sqrt(variance);
    return new ParameterEstimates(
        new Estimate(mean, error(x, value -> value - mean)),
        new Estimate(sd, error(x, value -> ((value - mean) * (value - mean) / sd - sd) / 2)),
        quantile(x, knots, below, 0.05),
        quantile(x, knots, below, 0.5),
        quantile(x, knots, below, 0.95));
  }

  private static int countBelow(double[] knots, double value) {
    int count = 0;
    for (int step = KNOTS / 2; step > 0; step /= 2) {
      count += knots[count + step - 1] < value ? step : 0;
    }
    return knots[count] < value ? count + 1 : count;
  }

  private Estimate quantile(double[] x, double[] knots, double[] below, double level) {
    double quantile = crossing(knots, below, level);
    double slope =
        (crossing(knots, below, level + SLOPE_STEP) - crossing(knots, below, level - SLOPE_STEP))
            / (2 * SLOPE_STEP);
    return new Estimate(quantile, slope * error(x, value -> value < quantile ? 1 - level : -level));
  }

  /** Where the distribution function first reaches a level; NaN if not between the knots. */
  private static double crossing(double[] knots, double[] below, double level) {
    for (int k = 1; k < KNOTS; k++) {
      if (below[k - 1] < level && level <= below[k]) {
        double share = (level - below[k - 1]) / (below[k] - below[k - 1]);
        return knots[k - 1] + share * (knots[k] - knots[k - 1]);
      }
    }
    return Double.NaN;
  }

  /** The standard error of the sum over the points of mass times influence. */
  double error(double[] x, DoubleUnaryOperator influence) {
    int size = (masses.length - independent) / replicates;
    double[] sums = new double[replicates];
    double noise = 0;
    double spread = 0;
    for (int i = 0; i < independent; i++) {
      double term = masses[i] * influence.applyAsDouble(x[i]);
      noise += term * term;
    }
    for (int r = 0, i = independent; r < replicates; r++) {
      for (int end = i + size; i < end; i++) {
        double value = influence.applyAsDouble(x[i]);
        sums[r] += masses[i] * value;
        spread += masses[i] * value * value;
      }
    }
    return Math.sqrt(noise + replicates * Moments.variance(sums) + bias * bias * spread);
  }
}
