package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.law.RandomStream;
import org.volens.internal.work.Workers;

/**
 * Follows the log-variances from a fit's end onwards, under each of some draws of its parameters.
 * Weights on whole paths would collapse among many assets, so nothing is weighted across steps:
 * every process keeps a normal law of its own, which {@link FilterStep} renews.
 */
final class FactorFilter implements Forecaster {
  private static final int DRAWS = 64;
  private static final int FUTURES = 2048;

  private final Belief[] beliefs;

  /** Each process starts from the mean and variance of its last state over all these draws. */
  FactorFilter(List<FactorDraw> draws) {
    double[][] states =
        IntStream.range(0, draws.get(0).last().length)
            .mapToObj(i -> draws.stream().mapToDouble(draw -> draw.last()[i]).toArray())
            .toArray(double[][]::new);
    double[] means = Arrays.stream(states).mapToDouble(Moments::mean).toArray();
    double[] variances = Arrays.stream(states).mapToDouble(Moments::variance).toArray();
    beliefs = new Belief[DRAWS];
    Arrays.setAll(
        beliefs,
        k -> new Belief(draws.get(k * draws.size() / DRAWS), variances).with(means, variances));
  }

  List<Belief> beliefs() {
    return List.of(beliefs);
  }

  @Override
  public double[][] covariance() {
    return Covariances.expected(beliefs(), 1, 1);
  }

  @Override
  public PortfolioLaw law(Holdings holdings, int steps, long seed, Workers workers) {
    Futures futures = new Futures(beliefs(), FUTURES, seed, workers);
    for (int step = 0; step < steps; step++) {
      futures.advance();
    }
    return futures.cumulative(holdings);
  }

  @Override
  public double observe(double[] returns, long seed, Workers workers) {
    double[] logDensities = new double[DRAWS];
    workers.forEachQuietly(
        DRAWS,
        (worker, k) -> {
          RandomStream random = new RandomStream(RandomStream.seedFor(seed, k));
          FilterStep step = new FilterStep(beliefs[k].next(), returns, random);
          beliefs[k] = step.after();
          logDensities[k] = step.logDensity();
        });
    LogSum sum = new LogSum();
    Arrays.stream(logDensities).forEach(sum::add);
    return sum.value() - Math.log(DRAWS);
  }
}
