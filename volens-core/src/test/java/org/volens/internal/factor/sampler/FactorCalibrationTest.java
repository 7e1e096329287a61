package org.volens.internal.factor.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.volens.Calibration;
import org.volens.FitOptions;
import org.volens.Monitor;
import org.volens.Prior;
import org.volens.Rotation;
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
 * the data are ranked, and so is the sum of each kind of parameter, since a fault seldom biases one
 * asset alone. A right sampler takes one of the 84 z-scores beyond 4 with chance 5e-3.
 *
 * <p>A bias of b posterior sds moves the mean rank by Phi(b / sqrt 2) - 1/2. So 120 replications
 * find two thirds of an sd in one quantity over 99 times in 100, and 0.38 sd half the time.
 */
class FactorCalibrationTest {
  private static final int STEPS = 48;
  private static final double[][] LOADING_MEANS = {
    {1.2, 0}, {0.5, 1}, {1, -0.8}, {0.9, 0.6}, {1, 0}
  };
  private static final double LOADING_SD = 0.25;

  @TestFactory
  List<DynamicTest> inTurn() {
    Rotation rotation = new Rotation(getClass());
    rotation.add("120 replications", this::theRanksAreUniformButNotThoseOfBiasedDraws);
    return rotation.due();
  }

  private void theRanksAreUniformButNotThoseOfBiasedDraws() {
    List<Map<String, Sampled>> fits = replicate(120, UnaryOperator.identity());
    assertThat(alarms(fits, 0)).isEmpty();

    List<String> means = fits.get(0).keySet().stream().map(name -> "mean rank of " + name).toList();
    assertThat(alarms(fits, 2.0 / 3)).containsKeys(means.toArray(String[]::new));
  }

  @Test
  void takingASpanForOneStepIsCaught() {
    UnaryOperator<FactorData> planted =
        data -> {
          int[][] ones = new int[data.assets().size()][STEPS];
          Arrays.stream(ones).forEach(row -> Arrays.fill(row, 1));
          return new FactorData(data.assets(), data.returns(), ones);
        };
    assertThat(alarms(replicate(12, planted), 0)).isNotEmpty();
    assertThat(alarms(replicate(12, UnaryOperator.identity()), 0)).isEmpty();
  }

  @Test
  void fittingOtherReturnsIsCaught() {
    UnaryOperator<FactorData> planted = data -> PlainFactors.simulate(LOADING_MEANS, -1, STEPS, 1);
    assertThat(alarms(replicate(8, planted), 0)).containsKey("mean rank of log-likelihood");
  }

  /** One quantity's truth and posterior draws. The uniform makes its rank continuous. */
  private record Sampled(double truth, List<Double> draws, double uniform) {
    /** The truth's rank, had the draws been larger by this many of their sds. */
    double rank(double bias) {
      double mean = draws.stream().mapToDouble(x -> x).average().orElseThrow();
      double squares = draws.stream().mapToDouble(x -> (x - mean) * (x - mean)).sum();
      double shift = bias * Math.sqrt(squares / draws.size());
      return (uniform + draws.stream().filter(x -> x + shift < truth).count()) / (draws.size() + 1);
    }
  }

  private static List<Map<String, Sampled>> replicate(int times, UnaryOperator<FactorData> seen) {
    return IntStream.range(0, times).parallel().mapToObj(seed -> fit(seed, seen)).toList();
  }

  private static Map<String, Double> alarms(List<Map<String, Sampled>> fits, double bias) {
    Map<String, Double> scores = new LinkedHashMap<>();
    for (String name : fits.get(0).keySet()) {
      double[] ranks = fits.stream().mapToDouble(fit -> fit.get(name).rank(bias) - 0.5).toArray();
      double shift = Arrays.stream(ranks).sum();
      double spread = Arrays.stream(ranks).map(rank -> rank * rank - 1.0 / 12).sum();
      scores.put("mean rank of " + name, shift / Math.sqrt(ranks.length / 12.0));
      scores.put("spread of the rank of " + name, spread / Math.sqrt(ranks.length / 180.0));
    }
    scores.values().removeIf(score -> Math.abs(score) < Calibration.LIMIT);
    return scores;
  }

  private static Map<String, Sampled> fit(long seed, UnaryOperator<FactorData> seen) {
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
    Map<String, Sampled> sampled = new LinkedHashMap<>();
    wanted.forEach(
        (name, value) ->
            sampled.put(name, new Sampled(value, new ArrayList<>(), random.nextDouble())));
    for (int k = 0; k < draws.size(); k++) {
      double[][] paths = new double[truth.mu().length][STEPS];
      for (int i = 0; i < paths.length; i++) {
        for (int t = 0; t < STEPS; t++) {
          paths[i][t] =
              t == STEPS - 1 ? draws.get(k).last()[i] : sample.paths().logVariance(k, i, t);
        }
      }
      quantities(data, draws.get(k), paths)
          .forEach((name, value) -> sampled.get(name).draws().add(value));
    }
    return sampled;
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
    for (String kind : List.of("phi", "sigma", "last state", "mu", "loading")) {
      double sum =
          quantities.keySet().stream()
              .filter(name -> name.startsWith(kind))
              .mapToDouble(quantities::get)
              .sum();
      quantities.put("sum of every " + kind, sum);
    }
    quantities.put("squares of the spanning returns", spanned);
    quantities.put(
        "log-likelihood",
        PlainFactors.logLikelihood(data.returns(), data.spans(), draw.loadings(), paths));
    return quantities;
  }
}
