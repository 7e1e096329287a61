package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.volens.internal.factor.filter.AssumedDensityFilter;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.filter.Filter;
import org.volens.internal.filter.Futures;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.work.Workers;

/**
 * The filter of a factor model: one {@link AssumedDensityFilter} for the dynamic model, and one for
 * each of some draws of the exact model. The draws keep equal weights, as weights on whole paths
 * would collapse among many assets.
 */
final class FactorFilter extends PanelPredictor implements Filter {
  private static final int FUTURES = 1024;

  /** The pairs of draws behind a step's joint density: in all, and at least for each model. */
  private static final int PAIRS = 128;

  private static final int FEWEST_PAIRS = 8;

  private final List<FilteredModel> start;
  private final IntToLongFunction seeds;

  /** Made at the first observation, which a forecast never makes. */
  private List<AssumedDensityFilter> filters = List.of();

  /** The models at the position; empty until they are needed. */
  private List<FilteredModel> predicted = List.of();

  /** The models are at the step before the position, and the seeds are by step. */
  FactorFilter(
      List<FilteredModel> models,
      Book book,
      int position,
      IntToLongFunction seeds,
      Workers workers) {
    super(book, position, workers);
    start = models;
    this.seeds = seeds;
  }

  /** The models at the position. */
  List<FilteredModel> predicted() {
    if (predicted.isEmpty()) {
      Stream<FilteredModel> latest =
          filters.isEmpty() ? start.stream() : filters.stream().map(AssumedDensityFilter::model);
      predicted = latest.map(FilteredModel::next).toList();
    }
    return predicted;
  }

  @Override
  public Futures futures(int steps, int paths, long seed) {
    return new FactorFutures(predicted(), paths, seed, workers).of(book.holdings(position, steps));
  }

  @Override
  double[][] root(int[] assets) {
    return Covariances.root(Covariances.among(Covariances.expected(predicted(), 1, 1), assets));
  }

  @Override
  PortfolioLaw law(Holdings holdings, int steps, long seed) {
    FactorFutures futures = new FactorFutures(predicted(), FUTURES, seed, workers);
    for (int step = 0; step < steps; step++) {
      futures.advance();
    }
    return futures.cumulative(holdings);
  }

  @Override
  double update(double[] returns) {
    if (filters.isEmpty()) {
      filters = start.stream().map(AssumedDensityFilter::new).toList();
    }
    predicted = List.of();
    int[] spans = new int[returns.length];
    Arrays.fill(spans, 1);
    int pairs = Math.max(FEWEST_PAIRS, PAIRS / filters.size());
    long seed = seeds.applyAsLong(position);
    double[] logDensities = new double[filters.size()];
    workers.forEachQuietly(
        logDensities.length,
        (worker, k) -> {
          RandomStream random = new RandomStream(RandomStream.seedFor(seed, k));
          logDensities[k] = filters.get(k).score(returns, spans, pairs, random);
        });
    return Weights.logSum(logDensities) - Math.log(logDensities.length);
  }

  @Override
  double[][] covariance(int steps, int[] assets) {
    return Covariances.among(Covariances.expected(predicted(), 1, steps), assets);
  }
}
