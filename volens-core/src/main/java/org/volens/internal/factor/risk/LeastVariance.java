package org.volens.internal.factor.risk;

import java.util.Arrays;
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
    double[] weights = nearestWithinBounds(unbounded);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] marginal =
          Arrays.stream(covariance).mapToDouble(row -> Vectors.dot(row, weights)).toArray();
      double variance = Vectors.dot(marginal, weights);
      int[] sellable = IntStream.range(0, weights.length).filter(i -> weights[i] > min).toArray();
      int[] buyable = IntStream.range(0, weights.length).filter(i -> weights[i] < max).toArray();
      double dearest =
          Arrays.stream(Covariances.among(marginal, sellable)).max().orElse(Double.NaN);
      double cheapest =
          Arrays.stream(Covariances.among(marginal, buyable)).min().orElse(Double.NaN);
      // The Karush-Kuhn-Tucker conditions: no sale of one asset for another lowers the variance.
      if (!(dearest - cheapest > TOLERANCE * variance)) {
        return weights;
      }
      int[] open =
          IntStream.range(0, weights.length)
              .filter(
                  i ->
                      (weights[i] > min && marginal[i] >= cheapest)
                          || (weights[i] < max && marginal[i] <= dearest))
              .toArray();
      solveFor(open, covariance, marginal, weights);
      double after =
          IntStream.range(0, weights.length)
              .mapToDouble(i -> weights[i] * Vectors.dot(covariance[i], weights))
              .sum();
      if (Math.abs(after - variance) < NEAR * variance) {
        return weights;
      }
    }
    throw new IllegalStateException("the least-variance weights did not settle");
  }

  /** All are shifted alike, and then cut to the bounds. */
  private double[] nearestWithinBounds(double[] weights) {
    double high = 1 + Arrays.stream(weights).map(Math::abs).sum();
    double low = -high;
    for (int halving = 0; halving < 100; halving++) {
      double shift = (low + high) / 2;
      if (Arrays.stream(weights).map(weight -> cut(weight + shift)).sum() < 1) {
        low = shift;
      } else {
        high = shift;
      }
    }
    double shift = high;
    return Arrays.stream(weights).map(weight -> cut(weight + shift)).toArray();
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
