package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.filter.Filter;
import org.volens.internal.filter.Futures;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.work.Workers;

/**
 * Follows the log-variances from a fit's end onwards, under each of some draws of its parameters.
 * Weights on whole paths would collapse among many assets, so nothing is weighted across steps:
 * every process keeps a normal law of its own, which {@link FilterStep} renews.
 */
final class FactorFilter extends PanelPredictor implements Filter {
  private static final int DRAWS = 64;
  private static final int FUTURES = 2048;

  private final DrawState[] states;
  private final IntToLongFunction seeds;

  /** The seeds are by step. */
  FactorFilter(
      List<DrawState> states, Book book, int position, IntToLongFunction seeds, Workers workers) {
    super(book, position, workers);
    this.states = states.toArray(DrawState[]::new);
    this.seeds = seeds;
  }

  /**
   * A few of the draws. Each process starts from the mean and variance of its last state in all.
   */
  static List<DrawState> start(List<FactorDraw> draws) {
    double[][] last =
        IntStream.range(0, draws.get(0).last().length)
            .mapToObj(i -> draws.stream().mapToDouble(draw -> draw.last()[i]).toArray())
            .toArray(double[][]::new);
    double[] means = Arrays.stream(last).mapToDouble(Moments::mean).toArray();
    double[] variances = Arrays.stream(last).mapToDouble(Moments::variance).toArray();
    return IntStream.range(0, DRAWS)
        .mapToObj(k -> new DrawState(draws.get(k * draws.size() / DRAWS), variances))
        .map(state -> state.with(means, variances))
        .toList();
  }

  @Override
  public Futures futures(int steps, int paths, long seed) {
    return new FactorFutures(List.of(states), paths, seed, workers)
        .of(book.holdings(position, steps));
  }

  @Override
  double[][] covariance() {
    return Covariances.expected(List.of(states), 1, 1);
  }

  @Override
  PortfolioLaw law(Holdings holdings, int steps, long seed) {
    FactorFutures futures = new FactorFutures(List.of(states), FUTURES, seed, workers);
    for (int step = 0; step < steps; step++) {
      futures.advance();
    }
    return futures.cumulative(holdings);
  }

  @Override
  double update(double[] returns) {
    long seed = seeds.applyAsLong(position);
    double[] logDensities = new double[states.length];
    workers.forEachQuietly(
        states.length,
        (worker, k) -> {
          RandomStream random = new RandomStream(RandomStream.seedFor(seed, k));
          FilterStep step = new FilterStep(states[k].next(), returns, random);
          states[k] = step.after();
          logDensities[k] = step.logDensity();
        });
    return Weights.logSum(logDensities) - Math.log(states.length);
  }
}
