package org.volens.internal.sampler.ensemble;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.volens.internal.simd.EnsembleKernels;

/**
 * The forward algorithm over the pool states for one phi and many sigmas, and its backward draw.
 *
 * <p>It works in floats. Each factor's cost (minus its log) is capped at {@link #LARGEST_COST}, so
 * no state can underflow to zero. That overrates the paths that meet the cap; {@link #drawPath}
 * says by how much, so that the caller can reject them.
 */
final class ForwardPass {
  /** Two such factors and a sum over 1,000 pool states just fit in the range of floats. */
  static final float LARGEST_COST = 79;

  private static final EnsembleKernels ENSEMBLE = EnsembleKernels.best();

  final Transitions transitions;
  private final PoolStates poolStates;
  private final Emissions emissions;
  private final float[] alpha;
  private final float[] matrix;
  private final float[] predicted;
  private final double[] cumulative;
  private final long[] powers;
  private final double[] leastCosts;
  private int first;
  private int count;
  private int stride;

  /**
   * With {@code keepAll} false, only a pass for a single sigma keeps what a backward draw needs.
   */
  ForwardPass(PoolStates poolStates, Emissions emissions, boolean keepAll) {
    this.poolStates = poolStates;
    this.emissions = emissions;
    transitions = new Transitions(poolStates);
    int sigmas = poolStates.sigmas.length;
    alpha =
        new float
            [poolStates.width
                * (keepAll ? poolStates.steps * sigmas : Math.max(poolStates.steps, sigmas))];
    matrix = new float[poolStates.size * poolStates.width];
    predicted = new float[sigmas * poolStates.width];
    cumulative = new double[poolStates.size];
    powers = new long[sigmas];
    leastCosts = new double[sigmas];
  }

  /** Runs these passes for {@code count} sigmas from {@code first} on. They share the emissions. */
  static void run(int first, int count, ForwardPass... passes) {
    for (ForwardPass pass : passes) {
      pass.begin(first, count);
    }
    for (int t = 0; t < passes[0].poolStates.steps; t++) {
      passes[0].emissions.weights(t, first, count);
      for (ForwardPass pass : passes) {
        pass.advance(t);
      }
    }
  }

  private void begin(int first, int count) {
    this.first = first;
    this.count = count;
    stride =
        (long) poolStates.steps * count * poolStates.width <= alpha.length
            ? count * poolStates.width
            : 0;
    Arrays.fill(powers, 0);
    Arrays.fill(leastCosts, 0);
    for (int j = 0; j < poolStates.width; j++) {
      double density = Math.exp(-Math.min(transitions.initialCost(j), LARGEST_COST));
      for (int l = 0; l < count; l++) {
        predicted[l * poolStates.width + j] =
            (float) Math.scalb(density, EnsembleKernels.TOP_EXPONENT);
      }
    }
  }

  private void advance(int t) {
    if (t > 0) {
      // The paper's caching: one matrix serves every eta.
      transitions.matrix(t, matrix);
      ENSEMBLE.propagate(
          alpha, (t - 1) * stride, count, matrix, poolStates.size, poolStates.width, predicted);
    }
    ENSEMBLE.weigh(predicted, emissions.values, count, poolStates.width, alpha, t * stride, powers);
    for (int l = 0; l < count; l++) {
      leastCosts[l] += emissions.least[l];
    }
  }

  /** The paper's log rho for each sigma of the last run, with its {@link EtaProposal#logFactor}. */
  double[] logDensities() {
    double[] logs = new double[count];
    for (int l = 0; l < count; l++) {
      double sum = 0;
      for (int j = 0; j < poolStates.size; j++) {
        sum += alpha[(poolStates.steps - 1) * stride + l * poolStates.width + j];
      }
      double logScale = (powers[l] - EnsembleKernels.TOP_EXPONENT) * Math.log(2) - leastCosts[l];
      logs[l] =
          Math.log(sum)
              + logScale
              + transitions.logInitialPeak()
              + poolStates.logFactors[first + l];
    }
    return logs;
  }

  /**
   * Draws the index of a pool state at each step given one sigma, from the last step back.
   *
   * @return the log of the factor by which the cap on costs overrated this path: nearly always 0
   */
  double drawPath(int sigma, RandomGenerator random, int[] path) {
    if (stride == 0) {
      run(sigma, 1, this);
    }
    int last = poolStates.steps - 1;
    double excess = 0;
    Arrays.fill(predicted, 0, poolStates.width, 1);
    for (int t = last; t >= 0; t--) {
      int row = t * stride + (sigma - first) * poolStates.width;
      double sum = 0;
      for (int j = 0; j < poolStates.size; j++) {
        sum += (double) alpha[row + j] * predicted[j];
        cumulative[j] = sum;
      }
      path[t] = Categorical.fromCumulative(cumulative, random);
      emissions.costs(t, sigma, 1);
      excess += overLimit(emissions.values[path[t]]);
      excess += t < last ? overLimit(transitions.cost(t + 1, path[t], path[t + 1])) : 0;
      if (t > 0) {
        transitions.column(t, path[t], predicted);
      }
    }
    return excess + overLimit(transitions.initialCost(path[0]));
  }

  private static double overLimit(double cost) {
    return cost <= LARGEST_COST ? 0 : cost - LARGEST_COST;
  }
}
