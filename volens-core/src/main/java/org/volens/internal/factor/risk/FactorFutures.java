package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.volens.internal.factor.filter.FactorState;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.filter.Futures;
import org.volens.internal.filter.PredictiveLaw;
import org.volens.internal.law.RandomStream;
import org.volens.internal.work.Workers;

/** Simulated futures of every variance, which move on together, one step at a time. */
final class FactorFutures {

  private final Prospect prospect;
  private final Block[] blocks;
  private final Workers workers;
  private final int assets;
  private int steps;

  /** The models are at the first step ahead. */
  FactorFutures(List<FilteredModel> models, int count, long seed, Workers workers) {
    this(Prospect.of(models), count, seed, workers);
  }

  /** The count is {@link #rounded}. */
  FactorFutures(Prospect prospect, int count, long seed, Workers workers) {
    this.prospect = prospect;
    this.workers = workers;
    blocks = new Block[rounded(count) / ConditionalNormals.FUTURES];
    workers.forEachQuietly(blocks.length, (worker, b) -> blocks[b] = new Block(b, seed));
    assets = blocks[0].futures[0].start.assets();
  }

  /** These futures, as a holder of this portfolio sees them. It may hold nothing. */
  Futures of(Holdings holdings) {
    return new Futures() {
      @Override
      public void advance() {
        FactorFutures.this.advance();
      }

      @Override
      public double[][] volatilities() {
        return FactorFutures.this.volatilities(5, 50, 95);
      }

      @Override
      public PredictiveLaw single() {
        return lawOf(false);
      }

      @Override
      public PredictiveLaw cumulative() {
        return lawOf(true);
      }

      private PredictiveLaw lawOf(boolean cumulative) {
        if (holdings.size() == 0) {
          return PredictiveLaw.NONE;
        }
        return isSure(holdings)
            ? prospect.firstReturn(holdings).orElseThrow()
            : law(holdings, cumulative);
      }
    };
  }

  /** Whether the portfolio's return so far is known, and so has no {@link PortfolioLaw}. */
  boolean isSure(Holdings holdings) {
    return steps == 1 && prospect.firstReturn(holdings).isPresent();
  }

  /** Up to whole blocks. */
  static int rounded(int count) {
    int block = ConditionalNormals.FUTURES;
    return (count + block - 1) / block * block;
  }

  int count() {
    return blocks.length * ConditionalNormals.FUTURES;
  }

  void advance() {
    if (++steps > 1) {
      workers.forEachQuietly(blocks.length, (worker, b) -> blocks[b].advance());
    }
  }

  /** By asset: these percentiles of its volatility at the present step. */
  double[][] volatilities(double... percents) {
    float[][] logVariances = new float[assets][count()];
    workers.forEachQuietly(
        blocks.length,
        (worker, b) -> {
          for (int f = 0; f < ConditionalNormals.FUTURES; f++) {
            blocks[b].futures[f].writeLogVariances(
                logVariances, b * ConditionalNormals.FUTURES + f);
          }
        });
    double[][] found = new double[assets][];
    workers.forEachQuietly(
        assets,
        (worker, asset) -> {
          double[] logs = new double[count()];
          Arrays.setAll(logs, f -> logVariances[asset][f]);
          Percentile percentile = new Percentile();
          percentile.setData(logs);
          found[asset] =
              Arrays.stream(percents).map(p -> Math.exp(percentile.evaluate(p) / 2)).toArray();
        });
    return found;
  }

  /** Of the present step's return. */
  PortfolioLaw single(Holdings holdings) {
    return law(holdings, false);
  }

  /** Of the return over all the steps so far. */
  PortfolioLaw cumulative(Holdings holdings) {
    return law(holdings, true);
  }

  private PortfolioLaw law(Holdings holdings, boolean cumulative) {
    ConditionalNormals[] rays = new ConditionalNormals[blocks.length];
    workers.forEachQuietly(
        blocks.length, (worker, b) -> rays[b] = blocks[b].rays(holdings, cumulative || steps == 1));
    return new PortfolioLaw(rays, workers);
  }

  private final class Block {
    private final Future[] futures = new Future[ConditionalNormals.FUTURES];
    private final RandomStream random;

    /** Apart from the variances' stream, so that those do not depend on the portfolio. */
    private final long shockSeed;

    Block(int index, long seed) {
      random = new RandomStream(RandomStream.seedFor(seed, index));
      shockSeed = random.nextLong();
      for (int f = 0; f < futures.length; f++) {
        // Each block spans all the models, so that blocks differ by chance alone.
        long place = (long) f * blocks.length + index;
        futures[f] = prospect.future(place, count(), random);
      }
    }

    void advance() {
      for (Future future : futures) {
        future.advance(random);
      }
    }

    ConditionalNormals rays(Holdings holdings, boolean cumulative) {
      RandomStream noise = new RandomStream(RandomStream.seedFor(shockSeed, steps));
      double[][] means = new double[futures.length][holdings.size()];
      double[][] shocks = new double[futures.length][holdings.size()];
      double[][] pulls = new double[futures.length][holdings.size()];
      int[] held = holdings.assets();
      double[] exposures = holdings.exposures();
      double[] loadings = new double[held.length];
      for (int f = 0; f < futures.length; f++) {
        FactorState state = futures[f].start;
        double[] variances = cumulative ? futures[f].summedVariances : futures[f].variances;
        double revealed = cumulative ? futures[f].firstFactorMean : 0;
        for (int i = 0; i < held.length; i++) {
          double specific =
              state.specificVariance(held[i], variances)
                  + state.loadingVariance(held[i], 0) * revealed * revealed;
          means[f][i] = state.loading(held[i], 0) * revealed;
          shocks[f][i] = Math.sqrt(specific) * noise.nextGaussian();
          pulls[f][i] = specific * exposures[i];
        }
        for (int j = 0; j < state.factors(); j++) {
          for (int i = 0; i < held.length; i++) {
            loadings[i] = state.loading(held[i], j);
          }
          double variance = variances[assets + j];
          Vectors.add(shocks[f], Math.sqrt(variance) * noise.nextGaussian(), loadings);
          Vectors.add(pulls[f], variance * Vectors.dot(exposures, loadings), loadings);
        }
        StressedStep first = futures[f].stressed().orElse(null);
        if (cumulative && first != null) {
          first.addTo(held, exposures, noise, means[f], shocks[f], pulls[f]);
        }
      }
      return new ConditionalNormals(holdings, cumulative ? steps : 1, means, shocks, pulls);
    }
  }
}
