package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.filter.Futures;
import org.volens.internal.filter.PredictiveLaw;
import org.volens.internal.law.RandomStream;
import org.volens.internal.work.Workers;

/** Simulated futures of every variance, which move on together, one step at a time. */
final class FactorFutures {
  /** Keeps the variances of a process that is all but a random walk within a double's range. */
  private static final double WIDEST_LOG_VARIANCE = 200;

  private final Block[] blocks;
  private final Workers workers;
  private final int assets;
  private int steps;

  /** The count is {@link #rounded}. */
  FactorFutures(List<DrawState> states, int count, long seed, Workers workers) {
    this.workers = workers;
    assets = states.get(0).draw().assets();
    blocks = new Block[rounded(count) / ConditionalNormals.FUTURES];
    workers.forEachQuietly(blocks.length, (worker, b) -> blocks[b] = new Block(states, b, seed));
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
        return holdings.size() == 0 ? PredictiveLaw.NONE : law(holdings, false);
      }

      @Override
      public PredictiveLaw cumulative() {
        return holdings.size() == 0 ? PredictiveLaw.NONE : law(holdings, true);
      }
    };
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
    steps++;
    workers.forEachQuietly(blocks.length, (worker, b) -> blocks[b].advance());
  }

  /** By asset: these percentiles of its volatility at the present step. */
  double[][] volatilities(double... percents) {
    double[][] found = new double[assets][];
    workers.forEachQuietly(
        assets,
        (worker, asset) -> {
          double[] variances = new double[count()];
          Arrays.setAll(
              variances,
              f ->
                  blocks[f / ConditionalNormals.FUTURES].totalVariance(
                      f % ConditionalNormals.FUTURES, asset));
          Percentile percentile = new Percentile();
          percentile.setData(variances);
          found[asset] =
              Arrays.stream(percents).map(percentile::evaluate).map(Math::sqrt).toArray();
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
        blocks.length, (worker, b) -> rays[b] = blocks[b].rays(holdings, cumulative));
    return new PortfolioLaw(rays, workers);
  }

  /** Its arrays are by future and process. */
  private final class Block {
    private final FactorDraw[] draws = new FactorDraw[ConditionalNormals.FUTURES];
    private final double[][] logVariances = new double[ConditionalNormals.FUTURES][];
    private final double[][] variances;
    private final double[][] summedVariances;
    private final RandomStream random;

    /** Apart from the variances' stream, so that those do not depend on the portfolio. */
    private final long shockSeed;

    Block(List<DrawState> states, int index, long seed) {
      random = new RandomStream(RandomStream.seedFor(seed, index));
      shockSeed = random.nextLong();
      for (int f = 0; f < draws.length; f++) {
        // Each block spans all the states, so that blocks differ by chance alone.
        long place = (long) f * blocks.length + index;
        DrawState state = states.get((int) (place * states.size() / count()));
        draws[f] = state.draw();
        logVariances[f] = state.draw().last().clone();
        for (int i = 0; i < logVariances[f].length; i++) {
          logVariances[f][i] += Math.sqrt(state.spread()[i]) * random.nextGaussian();
        }
      }
      variances = new double[draws.length][logVariances[0].length];
      summedVariances = new double[draws.length][logVariances[0].length];
    }

    void advance() {
      for (int f = 0; f < draws.length; f++) {
        FactorDraw draw = draws[f];
        double[] h = logVariances[f];
        for (int i = 0; i < h.length; i++) {
          double mu = draw.mu()[i];
          h[i] = mu + draw.phi()[i] * (h[i] - mu) + draw.sigma()[i] * random.nextGaussian();
          variances[f][i] =
              Math.exp(Math.max(-WIDEST_LOG_VARIANCE, Math.min(WIDEST_LOG_VARIANCE, h[i])));
          summedVariances[f][i] += variances[f][i];
        }
      }
    }

    double totalVariance(int f, int asset) {
      double[] loadings = draws[f].loadings()[asset];
      double sum = variances[f][asset];
      for (int j = 0; j < loadings.length; j++) {
        sum += loadings[j] * loadings[j] * variances[f][assets + j];
      }
      return sum;
    }

    ConditionalNormals rays(Holdings holdings, boolean cumulative) {
      RandomStream noise = new RandomStream(RandomStream.seedFor(shockSeed, steps));
      double[][] shocks = new double[draws.length][holdings.size()];
      double[][] pulls = new double[draws.length][holdings.size()];
      int[] held = holdings.assets();
      double[] exposures = holdings.exposures();
      for (int f = 0; f < draws.length; f++) {
        double[] variance = cumulative ? summedVariances[f] : variances[f];
        double[][] loadings = draws[f].loadings();
        for (int i = 0; i < held.length; i++) {
          shocks[f][i] = Math.sqrt(variance[held[i]]) * noise.nextGaussian();
          pulls[f][i] = variance[held[i]] * exposures[i];
        }
        for (int j = 0; j < draws[f].factors(); j++) {
          double factor = Math.sqrt(variance[assets + j]) * noise.nextGaussian();
          double exposure = 0;
          for (int i = 0; i < held.length; i++) {
            exposure += exposures[i] * loadings[held[i]][j];
          }
          for (int i = 0; i < held.length; i++) {
            shocks[f][i] += loadings[held[i]][j] * factor;
            pulls[f][i] += loadings[held[i]][j] * variance[assets + j] * exposure;
          }
        }
      }
      return new ConditionalNormals(holdings, cumulative ? steps : 1, shocks, pulls);
    }
  }
}
