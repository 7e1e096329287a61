package org.volens.internal.factor.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.volens.Calibration;
import org.volens.FitOptions;
import org.volens.Monitor;
import org.volens.Prior;
import org.volens.factor.FactorOptions;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.factor.model.FactorSample;
import org.volens.internal.factor.model.FactorSimulator;
import org.volens.internal.factor.model.PlainFactors;
import org.volens.internal.law.RandomStream;

/**
 * Simulation-based calibration of the whole factor sampler, on panels with a late start, gaps and
 * returns that span closed steps. The parameters, the last states and two quantities that depend on
 * the data are ranked. A right sampler takes one of the 80 z-scores beyond 4 with chance 5e-3.
 */
class FactorCalibrationTest {
  private static final int STEPS = 48;
  private static final double[][] LOADING_MEANS = {
    {1.2, 0}, {0.5, 1}, {1, -0.8}, {0.9, 0.6}, {1, 0}
  };
  private static final double LOADING_SD = 0.25;

  @Test
  void theRanksAreUniform() {
    assertThat(alarms(Boolean.getBoolean("volens.test.all") ? 1000 : 40, UnaryOperator.identity()))
        .isEmpty();
  }

  @Test
  void takingASpanForOneStepIsCaught() {
    UnaryOperator<FactorData> planted =
        data -> {
          int[][] ones = new int[data.assets().size()][STEPS];
          Arrays.stream(ones).forEach(row -> Arrays.fill(row, 1));
          return new FactorData(data.assets(), data.returns(), ones);
        };
    assertThat(alarms(12, planted)).isNotEmpty();
  }

  @Test
  void fittingOtherReturnsIsCaught() {
    UnaryOperator<FactorData> planted = data -> PlainFactors.simulate(LOADING_MEANS, -1, STEPS, 1);
    assertThat(alarms(8, planted)).containsKey("mean rank of log-likelihood");
  }

  private static Map<String, Double> alarms(int replications, UnaryOperator<FactorData> seen) {
    List<Map<String, Double>> ranks =
        IntStream.range(0, replications).parallel().mapToObj(seed -> ranks(seed, seen)).toList();
    Map<String, Double> scores = new LinkedHashMap<>();
    for (String name : ranks.get(0).keySet()) {
      double shift = ranks.stream().mapToDouble(rank -> rank.get(name) - 0.5).sum();
      double spread =
          ranks.stream().mapToDouble(rank -> Math.pow(rank.get(name) - 0.5, 2) - 1.0 / 12).sum();
      scores.put("mean rank of " + name, shift / Math.sqrt(replications / 12.0));
      scores.put("spread of the rank of " + name, spread / Math.sqrt(replications / 180.0));
    }
    scores.values().removeIf(score -> Math.abs(score) < Calibration.LIMIT);
    return scores;
  }

  private static Map<String, Double> ranks(long seed, UnaryOperator<FactorData> seen) {
    RandomStream random = new RandomStream(seed);
    FactorDraw truth = fromPrior(random);
    FactorSimulator simulated = FactorSimulator.of(truth, STEPS, random.nextLong());
    FactorData data = simulated.data(PlainFactors.names(LOADING_MEANS.length));
    Arrays.fill(data.returns()[2], 0, 15, Double.NaN);
    Arrays.fill(data.returns()[3], 44, STEPS, Double.NaN);
    PlainFactors.close(data, 0, 20, 2);
    PlainFactors.close(data, 1, 21, 3);
    for (int first = 0; first < 40; first += 4) {
      PlainFactors.close(data, 4, first, 4);
    }
    FactorSample sample = FactorSampler.sample(seen.apply(data), options(data, seed), Monitor.NONE);

    Map<String, Double> wanted = quantities(data, truth, simulated.logVariances());
    List<FactorDraw> draws = sample.select(sample.paths().draws());
    Map<String, Double> ranks = new LinkedHashMap<>();
    wanted.keySet().forEach(name -> ranks.put(name, random.nextDouble() / (draws.size() + 1)));
    for (int k = 0; k < draws.size(); k++) {
      double[][] paths = new double[truth.mu().length][STEPS];
      for (int i = 0; i < paths.length; i++) {
        for (int t = 0; t < STEPS; t++) {
          paths[i][t] =
              t == STEPS - 1 ? draws.get(k).last()[i] : sample.paths().logVariance(k, i, t);
        }
      }
      quantities(data, draws.get(k), paths)
          .forEach(
              (name, value) ->
                  ranks.merge(
                      name, value < wanted.get(name) ? 1.0 / (draws.size() + 1) : 0, Double::sum));
    }
    return ranks;
  }

  private static FactorOptions options(FactorData data, long seed) {
    FitOptions fit =
        FitOptions.defaults()
            .withPrior("mu", Prior.normal(-1, 0.5))
            .withPrior("phi", Prior.beta(10, 3))
            .withPrior("sigma2", Prior.gamma(2, 8));
    for (int i = 0; i < LOADING_MEANS.length; i++) {
      for (int j = 0; j < 2; j++) {
        String name = FactorNames.loading(data.assets().get(i), j);
        fit = fit.withPrior(name, Prior.normal(LOADING_MEANS[i][j], LOADING_SD));
      }
    }
    return FactorOptions.defaults()
        .withLeaders(data.assets().subList(0, 2))
        .withFit(fit.withDraws(64).withThreads(1).withSeed(seed));
  }

  private static FactorDraw fromPrior(RandomStream random) {
    double[][] loadings = new double[LOADING_MEANS.length][2];
    for (int i = 0; i < loadings.length; i++) {
      for (int j = 0; j <= Math.min(i, 1); j++) {
        do {
          loadings[i][j] = LOADING_MEANS[i][j] + LOADING_SD * random.nextGaussian();
        } while (i == j && loadings[i][j] <= 0);
      }
    }
    double[] mu = new double[loadings.length + 2];
    double[] phi = new double[mu.length];
    double[] sigma = new double[mu.length];
    for (int i = 0; i < mu.length; i++) {
      mu[i] = i < loadings.length ? -1 + 0.5 * random.nextGaussian() : 0;
      double successes = RandomStream.gamma(random, 10);
      phi[i] = 2 * successes / (successes + RandomStream.gamma(random, 3)) - 1;
      sigma[i] = Math.sqrt(RandomStream.gamma(random, 2) / 8);
    }
    return new FactorDraw(loadings, mu, phi, sigma, mu);
  }

  private static Map<String, Double> quantities(
      FactorData data, FactorDraw draw, double[][] paths) {
    Map<String, Double> quantities = new LinkedHashMap<>();
    for (int i = 0; i < paths.length; i++) {
      quantities.put("phi " + i, draw.phi()[i]);
      quantities.put("sigma " + i, draw.sigma()[i]);
      quantities.put("last state " + i, paths[i][STEPS - 1]);
    }
    double spanned = 0;
    for (int i = 0; i < draw.assets(); i++) {
      quantities.put("mu " + i, draw.mu()[i]);
      for (int j = 0; j <= Math.min(i, 1); j++) {
        quantities.put("loading " + i + " " + j, draw.loadings()[i][j]);
      }
      for (int t = 0; t < STEPS; t++) {
        double variance = 0;
        for (int s = t + 1 - data.spans()[i][t]; s <= t; s++) {
          variance += PlainFactors.covariance(draw.loadings(), paths, s, i, i);
        }
        spanned += data.spans()[i][t] > 1 ? Math.pow(data.returns()[i][t], 2) / variance : 0;
      }
    }
    quantities.put("squares of the spanning returns", spanned);
    quantities.put(
        "log-likelihood",
        PlainFactors.logLikelihood(data.returns(), data.spans(), draw.loadings(), paths));
    return quantities;
  }
}
