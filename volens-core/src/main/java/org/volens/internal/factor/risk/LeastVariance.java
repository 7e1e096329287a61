package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;
import org.volens.InvalidInputException;
import org.volens.internal.factor.model.Vectors;

/**
 * The weights of least variance that sum to 1, each within the same bounds. The solver takes
 * seconds for 500 assets at once, so it gets only those that are off their bounds, or would gain by
 * leaving them, until no other would.
 */
final class LeastVariance {
  /** A weight this near to a bound is on it. */
  private static final double NEAR = 1e-9;

  /** Marginal variances count as equal within this share of the portfolio's. */
  private static final double TOLERANCE = 1e-7;

  private static final int TRADES_PER_ASSET = 20;
  private static final int MOST_ROUNDS = 200;

  private final double min;
  private final double max;

  /** Refuses bounds that so many weights cannot meet. */
  LeastVariance(int assets, double min, double max) {
    if (assets * min > 1 + NEAR) {
      throw new InvalidInputException(
          "%s weights of at least %s cannot sum to 1. Lower «--min-weight» to 1/%s or less; 0.05 is 5%%."
              .formatted(assets, min, assets));
    }
    if (assets * max < 1 - NEAR) {
      throw new InvalidInputException(
          "%s weights of at most %s cannot sum to 1. Raise «--max-weight» to 1/%s or more."
              .formatted(assets, max, assets));
    }
    this.min = min;
    this.max = max;
  }

  double[] weights(double[][] covariance) {
    double[] unbounded = Covariances.minimumVariance(covariance);
    if (Arrays.stream(unbounded).allMatch(weight -> weight >= min && weight <= max)) {
      return unbounded;
    }
    double[] weights = start(covariance);
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] marginal = marginal(covariance, weights);
      double variance = Vectors.dot(marginal, weights);
      int sold = best(i -> weights[i] > min, marginal, 1);
      int bought = best(i -> weights[i] < max, marginal, -1);
      // The Karush-Kuhn-Tucker conditions: no sale of one asset for another lowers the variance.
      if (sold < 0
          || bought < 0
          || marginal[sold] - marginal[bought] < TOLERANCE * variance
          || before - variance < NEAR * variance) {
        return weights;
      }
      before = variance;
      int[] open =
          IntStream.range(0, weights.length)
              .filter(
                  i ->
                      (weights[i] > min && marginal[i] >= marginal[bought])
                          || (weights[i] < max && marginal[i] <= marginal[sold]))
              .toArray();
      solveFor(open, covariance, marginal, weights);
    }
    throw new IllegalStateException("the least-variance weights did not settle");
  }

  /**
   * From equal weights, sells the dearest asset for the cheapest. That finds most of the bounds.
   */
  private double[] start(double[][] covariance) {
    int size = covariance.length;
    double[] weights = new double[size];
    Arrays.fill(weights, cut(1.0 / size));
    double[] marginal = marginal(covariance, weights);
    for (int trade = 0; trade < TRADES_PER_ASSET * size; trade++) {
      int sold = best(i -> weights[i] > min, marginal, 1);
      int bought = best(i -> weights[i] < max, marginal, -1);
      if (sold < 0 || bought < 0 || marginal[sold] <= marginal[bought]) {
        break;
      }
      double curvature =
          covariance[sold][sold] + covariance[bought][bought] - 2 * covariance[sold][bought];
      double room = Math.min(weights[sold] - min, max - weights[bought]);
      double amount = Math.min(room, (marginal[sold] - marginal[bought]) / curvature);
      weights[sold] = cut(weights[sold] - amount);
      weights[bought] = cut(weights[bought] + amount);
      Vectors.add(marginal, -amount, covariance[sold]);
      Vectors.add(marginal, amount, covariance[bought]);
    }
    return weights;
  }

  /** The allowed asset with the largest marginal variance times the sign, or -1. */
  private static int best(IntPredicate allowed, double[] marginal, int sign) {
    int best = -1;
    for (int i = 0; i < marginal.length; i++) {
      best = allowed.test(i) && (best < 0 || sign * marginal[i] > sign * marginal[best]) ? i : best;
    }
    return best;
  }

  private static double[] marginal(double[][] covariance, double[] weights) {
    return Arrays.stream(covariance).mapToDouble(row -> Vectors.dot(row, weights)).toArray();
  }

  private double cut(double weight) {
    return weight < min + NEAR ? min : weight > max - NEAR ? max : weight;
  }

  /**
   * Makes the best changes to these weights that sum to 0. No change at all is a feasible start.
   */
  private void solveFor(int[] open, double[][] covariance, double[] marginal, double[] weights) {
    int size = open.length;
    double scale = 1 / Vectors.dot(marginal, weights);
    double[][] quadratic = new double[size][size];
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    ConvexSolver.Builder problem = ConvexSolver.newBuilder(size).equality(0, ones);
    for (int k = 0; k < size; k++) {
      Vectors.add(quadratic[k], scale, Covariances.among(covariance[open[k]], open));
      if (Double.isFinite(max)) {
        problem.inequality(max - weights[open[k]]).set(k, 1.0);
      }
      if (Double.isFinite(min)) {
        problem.inequality(weights[open[k]] - min).set(k, -1.0);
      }
    }
    Optimisation.Options options = new Optimisation.Options();
    options.sparse = false;
    options.convex().algorithm(ConvexSolver.Algorithm.ACTIVE_SET).projection(false);
    Optimisation.Result best =
        problem
            .quadratic(RawStore.wrap(quadratic))
            .linear(Arrays.stream(open).mapToDouble(i -> 1 - scale * marginal[i]).toArray())
            .build(options)
            .solve(
                new Optimisation.Result(
                    Optimisation.State.FEASIBLE, R064Store.FACTORY.make(size, 1)));
    if (!best.getState().isOptimal()) {
      throw new IllegalStateException("the least-variance solver ended as " + best.getState());
    }
    for (int k = 0; k < size; k++) {
      weights[open[k]] = cut(weights[open[k]] + best.doubleValue(k));
    }
  }
}
