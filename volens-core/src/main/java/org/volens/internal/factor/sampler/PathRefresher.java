package org.volens.internal.factor.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.volens.internal.factor.model.Cholesky;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.RandomStream;

/**
 * Moves a joint draw of all the log-variances by updates that keep their posterior given the
 * parameters. It draws the factors, which leaves each process a series of its own, and then
 * proposes blocks of each from its autoregression (Knorr-Held 1999). Arrays are by process and
 * step.
 */
public final class PathRefresher {
  /**
   * For each sweep, a block's length times sigma. At 3 about half are accepted, and short ones move
   * what those left.
   */
  private static final double[] BLOCKS = {3, 3, 3, 3, 1.5, 0.7};

  /** For returns that span several steps to be split among them, before any path moves. */
  private static final int SPLITTING_ROUNDS = 20;

  /** One observed return, over the steps from {@code first} up to {@code end}. */
  private record Span(int asset, int first, int end, double total) {}

  private final FactorDraw draw;
  private final RandomStream random;
  private final double[][] states;
  private final double[][] precisions;

  /** By asset and step, with each span split. */
  private final double[][] returns;

  /** By step and factor. */
  private final double[][] factors;

  private final List<Span> spans = new ArrayList<>();
  private final double[][] matrix;
  private final int steps;

  private PathRefresher(FactorData data, FactorDraw draw, double[][] states, RandomStream random) {
    this.draw = draw;
    this.states = states;
    this.random = random;
    steps = data.steps();
    precisions = new double[states.length][steps];
    for (int p = 0; p < states.length; p++) {
      for (int t = 0; t < steps; t++) {
        precisions[p][t] = Math.exp(-states[p][t]);
      }
    }
    returns = Arrays.stream(data.returns()).map(double[]::clone).toArray(double[][]::new);
    factors = new double[steps][draw.factors()];
    matrix = new double[draw.factors()][draw.factors()];
    for (int i = 0; i < returns.length; i++) {
      for (int t = 0; t < steps; t++) {
        int count = data.spans()[i][t];
        if (count > 1 && !Double.isNaN(returns[i][t])) {
          spans.add(new Span(i, t + 1 - count, t + 1, returns[i][t]));
          Arrays.fill(returns[i], t + 1 - count, t + 1, returns[i][t] / count);
        }
      }
    }
  }

  /** Overwrites the states. */
  public static void refresh(
      FactorData data, FactorDraw draw, double[][] states, RandomStream random) {
    new PathRefresher(data, draw, states, random).run();
  }

  private void run() {
    int[] spanned =
        spans.stream()
            .flatMapToInt(span -> IntStream.range(span.first, span.end))
            .distinct()
            .toArray();
    for (int round = 0; round < SPLITTING_ROUNDS; round++) {
      Arrays.stream(spanned).forEach(this::drawFactors);
      spans.forEach(this::split);
    }
    double[] squares = new double[steps];
    for (double block : BLOCKS) {
      IntStream.range(0, steps).forEach(this::drawFactors);
      spans.forEach(this::split);
      for (int p = 0; p < states.length; p++) {
        for (int t = 0; t < steps; t++) {
          double shock =
              p < returns.length ? returns[p][t] - fitted(p, t) : factors[t][p - returns.length];
          squares[t] = shock * shock;
        }
        sweep(p, squares, (int) Math.max(1, Math.min(steps, block / draw.sigma()[p])));
      }
    }
  }

  private double fitted(int asset, int t) {
    return Vectors.dot(draw.loadings()[asset], factors[t]);
  }

  private void drawFactors(int t) {
    double[] drawn = factors[t];
    for (int j = 0; j < drawn.length; j++) {
      Arrays.fill(matrix[j], 0);
      matrix[j][j] = precisions[returns.length + j][t];
      drawn[j] = Math.sqrt(matrix[j][j]) * random.nextGaussian();
    }
    // Solving for data with their own noise added gives a draw, not just the mean.
    for (int i = 0; i < returns.length; i++) {
      if (!Double.isNaN(returns[i][t])) {
        double[] loadings = draw.loadings()[i];
        double precision = precisions[i][t];
        Vectors.add(
            drawn,
            precision * returns[i][t] + Math.sqrt(precision) * random.nextGaussian(),
            loadings);
        for (int j = 0; j < drawn.length; j++) {
          for (int k = 0; k <= j; k++) {
            matrix[j][k] += precision * loadings[j] * loadings[k];
          }
        }
      }
    }
    Cholesky.factorise(matrix);
    Cholesky.solve(matrix, drawn);
  }

  /** Draws each step's return, given that they add up to the one observed. */
  private void split(Span span) {
    double[] parts = returns[span.asset];
    double[] precision = precisions[span.asset];
    double gap = span.total;
    double variance = 0;
    for (int t = span.first; t < span.end; t++) {
      parts[t] = fitted(span.asset, t) + random.nextGaussian() / Math.sqrt(precision[t]);
      gap -= parts[t];
      variance += 1 / precision[t];
    }
    for (int t = span.first; t < span.end; t++) {
      parts[t] += gap / (precision[t] * variance);
    }
  }

  /** Proposes each block of a process, whose squared shocks are NaN where they are missing. */
  private void sweep(int p, double[] squares, int length) {
    double[] proposal = new double[length];
    double[] scratch = new double[length];
    for (int next = -random.nextInt(length); next < steps; next += length) {
      int first = Math.max(0, next);
      int count = Math.min(steps, next + length) - first;
      bridge(p, first, count, proposal, scratch);
      double gain = 0;
      for (int k = 0, t = first; k < count; k++, t++) {
        scratch[k] = Math.exp(-proposal[k]);
        if (!Double.isNaN(squares[t])) {
          gain += states[p][t] - proposal[k] + squares[t] * (precisions[p][t] - scratch[k]);
        }
      }
      if (random.nextDouble() < Math.exp(gain / 2)) {
        System.arraycopy(proposal, 0, states[p], first, count);
        System.arraycopy(scratch, 0, precisions[p], first, count);
      }
    }
  }

  /** Draws a block from the autoregression, given the states on both sides of it. */
  private void bridge(int p, int first, int count, double[] block, double[] variances) {
    double mu = draw.mu()[p];
    double phi = draw.phi()[p];
    double sigma = draw.sigma()[p];
    double variance = first == 0 ? sigma * sigma / ((1 - phi) * (1 + phi)) : 0;
    double x = first == 0 ? Math.sqrt(variance) * random.nextGaussian() : states[p][first - 1] - mu;
    for (int k = 0; k < count; k++) {
      x = phi * x + sigma * random.nextGaussian();
      variance = phi * phi * variance + sigma * sigma;
      block[k] = mu + x;
      variances[k] = variance;
    }
    if (first + count < steps) {
      // A normal draw, moved by its regression on the gap at its end, is a draw given that end.
      double gap = states[p][first + count] - mu - phi * x - sigma * random.nextGaussian();
      double pull = gap / (phi * phi * variance + sigma * sigma);
      for (int k = count - 1; k >= 0; k--) {
        pull *= phi;
        block[k] += pull * variances[k];
      }
    }
  }
}
