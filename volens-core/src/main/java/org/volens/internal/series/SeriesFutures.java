package org.volens.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.filter.Futures;
import org.volens.internal.filter.PredictiveLaw;
import org.volens.internal.filter.SampledLaw;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.work.Workers;

/** Simulated futures, each with a parameter draw of its own, moved on one step at a time. */
final class SeriesFutures implements Futures {
  private static final int GROUP = 4096;

  /** Enough futures to place the {@link VolatilityCap}. */
  private static final int FOR_CAP = 4096;

  /** Each future's latest return, their sum so far, and the lags that its mean reads. */
  private static final class Returns {
    final double[] single;
    final double[] cumulative;
    private final double[] lags;
    private final int lagCount;

    Returns(int paths, double[] lastReturns) {
      single = new double[paths];
      cumulative = new double[paths];
      lagCount = lastReturns.length;
      lags = Doubles.tabulate(paths * lagCount, i -> lastReturns[i % lagCount]);
    }

    void add(int p, int step, ParameterDraw draw, double deviation) {
      single[p] = draw.addMean(deviation, step, lags, p * lagCount);
      cumulative[p] += single[p];
    }
  }

  private final List<ParameterDraw> draws;

  /** By draw, at the present step. */
  private final double[] varianceTerms;

  /** For each future, its place among the draws. */
  private final int[] drawOf;

  /** The state that each future will have at the next step, in {@link #dimension} places. */
  private final double[] nextStates;

  private final int dimension;
  private final double[] logVariances;

  /**
   * Each future's sums so far: of its capped variances, and of its squared returns less their
   * means.
   */
  private final double[] summedVariances;

  private final double[] summedSquares;
  private final Returns returns;

  /** The same under the {@link VolatilityCap}. */
  private final Returns capped;

  /**
   * Those with a random sign for each shock. They have the same mean and variance, which heavy
   * tails would let no number of futures estimate.
   */
  private final Returns signed;

  private final RandomStream[] streams;
  private final RandomStream[] signs;
  private final Workers workers;

  /** Counted from 0 at the first step ahead. */
  private int step = -1;

  SeriesFutures(List<WeightedDraws> models, int paths, long seed, Workers workers) {
    this.workers = workers;
    draws = ParameterDraw.of(models);
    varianceTerms = new double[draws.size()];
    drawOf =
        Weights.resample(draws.stream().mapToDouble(draw -> draw.weight).toArray(), paths, 0.5);
    double[] lastReturns = models.get(0).ahead().lastReturns;
    dimension = draws.stream().mapToInt(ParameterDraw::dimension).max().orElseThrow();
    nextStates = new double[paths * dimension];
    logVariances = new double[paths];
    summedVariances = new double[paths];
    summedSquares = new double[paths];
    returns = new Returns(paths, lastReturns);
    capped = new Returns(paths, lastReturns);
    signed = new Returns(paths, lastReturns);
    RandomStream random = new RandomStream(seed);
    for (int p = 0; p < paths; p++) {
      draws.get(drawOf[p]).start(nextStates, p * dimension, random);
    }
    streams = new RandomStream[(paths + GROUP - 1) / GROUP];
    Arrays.setAll(streams, g -> random.split());
    signs = new RandomStream[streams.length];
    Arrays.setAll(signs, g -> random.split());
  }

  @Override
  public void advance() {
    step++;
    Arrays.setAll(varianceTerms, k -> draws.get(k).varianceTerms(step));
    double cap = volatilityCap();
    workers.forEachQuietly(
        streams.length,
        (worker, g) -> {
          for (int p = g * GROUP; p < Math.min(logVariances.length, (g + 1) * GROUP); p++) {
            advance(p, cap, streams[g], signs[g].nextBoolean());
          }
        });
  }

  private double volatilityCap() {
    double[] some = new double[Math.min(FOR_CAP, logVariances.length)];
    for (int i = 0; i < some.length; i++) {
      int p = (int) ((long) i * logVariances.length / some.length);
      some[i] = nextLogVariance(p);
    }
    return Math.exp(VolatilityCap.above(percentiles(some).evaluate(VolatilityCap.PERCENTILE)) / 2);
  }

  private double nextLogVariance(int p) {
    return draws.get(drawOf[p]).logVariance(nextStates, p * dimension) + varianceTerms[drawOf[p]];
  }

  private void advance(int p, double cap, RandomStream random, boolean up) {
    ParameterDraw draw = draws.get(drawOf[p]);
    logVariances[p] = nextLogVariance(p);
    double shock = draw.advance(nextStates, p * dimension, random);
    double volatility = Math.exp(logVariances[p] / 2);
    double counted = Math.min(volatility, cap);
    summedVariances[p] += counted * counted;
    summedSquares[p] += shock * shock * volatility * volatility;
    returns.add(p, step, draw, shock * volatility);
    capped.add(p, step, draw, shock * counted);
    signed.add(p, step, draw, up ? counted : -counted);
  }

  private SampledLaw law(Function<Returns, double[]> which) {
    double[] moments = which.apply(signed);
    return returns.lagCount > 0 && restsOnFew(moments)
        ? SampledLaw.withoutMoments(which.apply(returns))
        : new SampledLaw(which.apply(returns), which.apply(capped), moments);
  }

  /**
   * Whether 1% of the futures carry most of the variance. That happens when a few draws of an
   * autoregressive mean explode, which no cap on the volatility can stop.
   */
  private static boolean restsOnFew(double[] values) {
    double mean = Moments.mean(values);
    double[] squares =
        Doubles.tabulate(values.length, p -> (values[p] - mean) * (values[p] - mean));
    double edge = percentiles(squares).evaluate(99);
    double balance = 0;
    for (double square : squares) {
      balance += square > edge ? square : -square;
    }
    return !(balance <= 0);
  }

  @Override
  public double[][] volatilities() {
    Percentile states = percentiles(logVariances);
    return new double[][] {
      DoubleStream.of(5, 50, 95).map(percent -> Math.exp(states.evaluate(percent) / 2)).toArray()
    };
  }

  @Override
  public double[] termVolatilities() {
    Percentile squares = percentiles(summedSquares);
    return DoubleStream.of(
            Moments.mean(summedVariances),
            squares.evaluate(5),
            squares.evaluate(50),
            squares.evaluate(95))
        .map(sum -> Math.sqrt(sum / (step + 1)))
        .toArray();
  }

  @Override
  public PredictiveLaw single() {
    return law(each -> each.single);
  }

  @Override
  public PredictiveLaw cumulative() {
    return law(each -> each.cumulative);
  }

  private static Percentile percentiles(double[] values) {
    Percentile percentiles = new Percentile();
    percentiles.setData(values);
    return percentiles;
  }
}
