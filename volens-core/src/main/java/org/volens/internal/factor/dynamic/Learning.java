package org.volens.internal.factor.dynamic;

import java.util.Arrays;
import java.util.OptionalInt;
import org.volens.internal.factor.filter.AssumedDensityFilter;
import org.volens.internal.factor.filter.FactorDynamics;
import org.volens.internal.factor.model.Cholesky;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.work.Workers;

/**
 * Learns the number of factors and the constants from the filter's own log score. The steps that
 * start the filter are not scored, so more factors win only by forecasting better.
 */
final class Learning {
  /** The most steps that start a filter, and that are then scored. Older ones say less of today. */
  static final int STARTING_STEPS = 250;

  private static final int SCORED_STEPS = 1000;
  private static final int FEWEST_STARTING_STEPS = 20;

  private static final int[] FACTOR_COUNTS = {1, 2, 3, 4, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48};

  /** Counts are tried in groups of a fixed size, so that the choice is the same on any machine. */
  private static final int COUNTS_AT_ONCE = 2;

  /**
   * For each return: the gain in log score that one more factor must bring. Among hundreds of
   * assets a needless factor still gains about half of this, as its noise reshapes the assets' own
   * shocks.
   */
  private static final double PRICE_OF_FACTOR = 1e-4;

  private static final int MOST_ITERATIONS = 8;
  private static final int MOST_HALVINGS = 4;

  /** Large enough to pass over the small jumps where the filter takes one sweep more. */
  private static final double NUDGE = 0.02;

  /** For each return: a gain in log score that is not worth another iteration. */
  private static final double SETTLED = 2e-4;

  private final FactorData data;
  private final Workers workers;
  private final int from;
  private final int firstScored;
  private final long scoredReturns;

  /** By step and asset. */
  private final double[][] returns;

  private final int[][] spans;

  /** Learns from the steps before {@code to}. */
  Learning(FactorData data, int to, Workers workers) {
    this.data = data;
    this.workers = workers;
    from = Math.max(0, to - STARTING_STEPS - SCORED_STEPS);
    int starting = Math.max(FEWEST_STARTING_STEPS, Math.min(STARTING_STEPS, (to - from) / 3));
    firstScored = Math.min(to, from + starting);
    returns = new double[to - from][];
    spans = new int[to - from][];
    Arrays.setAll(returns, k -> data.returnsAt(from + k));
    Arrays.setAll(spans, k -> data.spansAt(from + k));
    scoredReturns =
        Arrays.stream(returns, firstScored - from, to - from)
            .flatMapToDouble(Arrays::stream)
            .filter(y -> !Double.isNaN(y))
            .count();
  }

  /**
   * The steps of a panel of this length that its constants are learnt from. They grow by a fifth at
   * a time, and by a year at most. As they depend on the length alone, an update and a backtest
   * learn when, and what, a fresh fit would.
   */
  static int stepsLearnt(int steps) {
    int learnt = steps < FEWEST_STARTING_STEPS ? steps : FEWEST_STARTING_STEPS;
    while (nextLearning(learnt) <= steps) {
      learnt = nextLearning(learnt);
    }
    return learnt;
  }

  /** The length at which constants learnt from this many steps are next learnt. */
  static int nextLearning(int learnt) {
    return learnt + Math.max(10, Math.min(STARTING_STEPS, learnt / 5));
  }

  Estimates run(OptionalInt factors) {
    int count = factors.orElseGet(this::chooseFactors);
    FactorAnalysis start = new FactorAnalysis(data, from, firstScored, count);
    double[] point = new double[Constant.values().length];
    double[] scores = logScores(start, count, point);
    double[][] root = new double[0][];
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      workers.announce(
          "learning", (double) iteration / MOST_ITERATIONS, (iteration + 1.0) / MOST_ITERATIONS);
      double[][] slopes = slopes(start, count, point, scores);
      root = curvatureRoot(slopes);
      double[] move = new double[point.length];
      for (int k = 0; k < move.length; k++) {
        move[k] = sum(slopes[k]) - point[k];
      }
      Cholesky.solve(root, move);
      double length = 1 / Math.max(1, Arrays.stream(move).map(Math::abs).max().orElseThrow());
      double gain = 0;
      for (int halvings = 0; halvings <= MOST_HALVINGS && !(gain > 0); halvings++, length /= 2) {
        double[] tried = point.clone();
        Vectors.add(tried, length, move);
        double[] reached = logScores(start, count, tried);
        gain = logPosterior(tried, reached) - logPosterior(point, scores);
        point = gain > 0 ? tried : point;
        scores = gain > 0 ? reached : scores;
      }
      if (!(gain > Math.max(0.5, SETTLED * scoredReturns))) {
        break;
      }
    }
    return new Estimates(count, from + returns.length, point, standardErrors(root));
  }

  /** Tries ever more factors, at the priors' centre, until a group brings no gain. */
  private int chooseFactors() {
    int[] counts =
        Arrays.stream(FACTOR_COUNTS).filter(k -> k == 1 || 2 * k <= data.assets().size()).toArray();
    double[] totals = new double[counts.length];
    int best = 0;
    for (int first = 0; first < counts.length && best >= first - COUNTS_AT_ONCE; ) {
      int group = first;
      int size = Math.min(COUNTS_AT_ONCE, counts.length - first);
      workers.announce("choosing the factors", (double) first / counts.length, 0);
      workers.forEach(
          size,
          (worker, k) -> {
            int count = counts[group + k];
            FactorAnalysis start = new FactorAnalysis(data, from, firstScored, count);
            double[] scores = logScores(start, count, new double[Constant.values().length]);
            totals[group + k] = sum(scores) - PRICE_OF_FACTOR * count * scoredReturns;
          });
      for (; first < group + size; first++) {
        best = totals[first] > totals[best] ? first : best;
      }
    }
    return counts[best];
  }

  /** By scored step. */
  private double[] logScores(FactorAnalysis start, int factors, double[] point) {
    FactorDynamics dynamics = Constant.dynamics(point, data.assets().size(), factors);
    AssumedDensityFilter filter = new AssumedDensityFilter(start.model(dynamics));
    double[] scores = new double[returns.length];
    for (int k = 0; k < scores.length; k++) {
      scores[k] = filter.observe(returns[k], spans[k]);
    }
    return Arrays.copyOfRange(scores, firstScored - from, scores.length);
  }

  /** By constant and step: the derivative of the step's log score. */
  private double[][] slopes(FactorAnalysis start, int factors, double[] point, double[] scores) {
    double[][] slopes = new double[point.length][];
    workers.forEach(
        point.length,
        (worker, k) -> {
          double[] nudged = point.clone();
          nudged[k] += NUDGE;
          double[] moved = logScores(start, factors, nudged);
          Arrays.setAll(moved, t -> (moved[t] - scores[t]) / NUDGE);
          slopes[k] = moved;
        });
    return slopes;
  }

  /**
   * The Cholesky factor of the log posterior's curvature: the prior's, plus the slopes' scatter
   * (Berndt, Hall, Hall and Hausman 1974).
   */
  private static double[][] curvatureRoot(double[][] slopes) {
    double[][] curvature = new double[slopes.length][slopes.length];
    int steps = Math.max(1, slopes[0].length);
    for (int j = 0; j < slopes.length; j++) {
      for (int k = 0; k <= j; k++) {
        curvature[j][k] =
            Vectors.dot(slopes[j], slopes[k]) - sum(slopes[j]) * sum(slopes[k]) / steps;
      }
      curvature[j][j] += 1;
    }
    Cholesky.factorise(curvature);
    return curvature;
  }

  private static double[] standardErrors(double[][] root) {
    double[] errors = new double[root.length];
    for (int k = 0; k < errors.length; k++) {
      double[] unit = new double[root.length];
      unit[k] = 1;
      Cholesky.solve(root, unit);
      errors[k] = Math.sqrt(unit[k]);
    }
    return errors;
  }

  private static double logPosterior(double[] point, double[] scores) {
    return sum(scores) - Vectors.dot(point, point) / 2;
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }
}
