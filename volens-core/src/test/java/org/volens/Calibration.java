package org.volens;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Simulation-based calibration (Talts and others, 2018), for any sampler and model. The truth is
 * drawn from the prior and data from the truth, so the truth's rank among the posterior draws must
 * be uniform. That is checked for each parameter, three states and the path's roughness. The prior
 * itself would pass those, so quantities that depend on the data are ranked too (Modrak and others,
 * 2023): see {@link Trial#agreement}.
 *
 * <p>Each quantity has one z-score for its ranks' mean and one for their spread. A right sampler
 * exceeds {@link #LIMIT} with chance 6e-5 per score, so about 2e-3 per suite. That needs fits whose
 * paths are worth 50 or more independent draws.
 */
public final class Calibration {
  public static final double LIMIT = 4;
  static final String LIKELIHOOD = "log p(y | h, theta)";

  /** A joint draw of parameters and path. */
  @SuppressWarnings("ArrayRecordComponent") // Draws are never compared.
  private record Draw(Map<String, Double> values, double[] states, double logWeight) {}

  /** What is on trial. It is told the names of the parameters. */
  private interface Method {
    List<Draw> sample(Trial trial, Iterable<String> names, RandomGenerator random);
  }

  private final PlainPriors prior;
  private final BiFunction<Map<String, Double>, RandomGenerator, Trial> design;
  private final Method method;

  private Calibration(
      PlainPriors prior,
      BiFunction<Map<String, Double>, RandomGenerator, Trial> design,
      Method method) {
    this.prior = prior;
    this.design = design;
    this.method = method;
  }

  /** A built-in model, fitted with these options, which should set the number of draws. */
  public static Calibration of(FitOptions options, int steps) {
    return of(options, steps, 0, UnaryOperator.identity());
  }

  /** The same with regressors, and with a change to the options of the fit, to plant an error. */
  public static Calibration of(
      FitOptions options, int steps, int regressors, UnaryOperator<FitOptions> planted) {
    return of(options, steps, regressors, Terms.NONE, planted);
  }

  static Calibration of(
      FitOptions options,
      int steps,
      int regressors,
      Terms terms,
      UnaryOperator<FitOptions> planted) {
    FitOptions drawn = options.mean().equals(Mean.ROBUST) ? options.withMean(Mean.ZERO) : options;
    return new Calibration(
        PlainPriors.of(Trial.BuiltIn.names(drawn, terms, regressors), drawn),
        (truth, random) -> new Trial.BuiltIn(drawn, terms, truth, steps, random),
        fitting(planted.apply(terms.ask().apply(drawn))));
  }

  /** A model of the user's own. */
  public static Calibration of(StateSpaceModel model, FitOptions options, int steps) {
    return new Calibration(
        new PlainPriors(model.parameters()),
        (truth, random) ->
            new Trial.Own(model, Volens.simulate(model, truth, steps, random.nextLong())),
        fitting(options));
  }

  /** A planted fault: in place of the sampler, one that ignores the data and returns the prior. */
  Calibration ignoringTheData() {
    return new Calibration(
        prior,
        design,
        (trial, names, random) -> {
          List<Draw> draws = new ArrayList<>();
          while (draws.size() < 100) {
            Map<String, Double> values = prior.draw(random);
            draws.add(new Draw(values, design.apply(values, random).states(), 0));
          }
          return draws;
        });
  }

  private static Method fitting(FitOptions options) {
    return (trial, names, random) -> {
      int steps = trial.states().length;
      List<Draw> draws = new ArrayList<>();
      trial.fit(
          options.withThreads(1).withSeed(random.nextLong()),
          new Monitor() {
            @Override
            public void pathDrawn(PathDraw path) {
              Map<String, Double> values = new LinkedHashMap<>();
              names.forEach(name -> values.put(name, path.parameter(name)));
              double[] states = IntStream.range(0, steps).mapToDouble(path::state).toArray();
              draws.add(new Draw(values, states, path.logWeight()));
            }
          });
      return draws;
    };
  }

  public void assertHolds(int replications, long seed) {
    assertThat(alarms(replications, seed)).isEmpty();
  }

  public void assertFails(int replications, long seed) {
    assertThat(alarms(replications, seed)).isNotEmpty();
  }

  /** The z-scores beyond the limit, by name. */
  Map<String, Double> alarms(int replications, long seed) {
    Map<String, Double> scores = scores(replications, seed);
    assertThat(scores).containsKey("mean rank of " + LIKELIHOOD).doesNotContainValue(Double.NaN);
    scores.values().removeIf(score -> Math.abs(score) < LIMIT);
    return scores;
  }

  /** The z-scores by name. */
  public Map<String, Double> scores(int replications, long seed) {
    List<Map<String, Double>> ranks =
        new SplittableRandom(seed)
            .splits(replications).toList().parallelStream().map(this::ranks).toList();
    Map<String, Double> scores = new LinkedHashMap<>();
    for (String name : ranks.get(0).keySet()) {
      double shift = ranks.stream().mapToDouble(rank -> rank.get(name) - 0.5).sum();
      double spread =
          ranks.stream().mapToDouble(rank -> Math.pow(rank.get(name) - 0.5, 2) - 1.0 / 12).sum();
      scores.put("mean rank of " + name, shift / Math.sqrt(replications / 12.0));
      scores.put("spread of the rank of " + name, spread / Math.sqrt(replications / 180.0));
    }
    return scores;
  }

  private Map<String, Double> ranks(RandomGenerator random) {
    Map<String, Double> values = prior.draw(random);
    Trial trial = design.apply(values, random);
    Map<String, Double> truth = quantities(trial, new Draw(values, trial.states(), 0));
    List<Draw> draws = method.sample(trial, values.keySet(), random);
    double top = draws.stream().mapToDouble(Draw::logWeight).max().orElseThrow();
    double total = draws.stream().mapToDouble(draw -> Math.exp(draw.logWeight() - top)).sum();
    Map<String, Double> ranks = new TreeMap<>();
    truth.keySet().forEach(name -> ranks.put(name, random.nextDouble() / (draws.size() + 1)));
    for (Draw draw : draws) {
      double share = Math.exp(draw.logWeight() - top) / total * draws.size() / (draws.size() + 1);
      quantities(trial, draw)
          .forEach(
              (name, value) -> {
                // A NaN reaches the score, where it fails the test.
                double gap = truth.get(name) - value;
                ranks.merge(name, Double.isNaN(gap) ? gap : gap > 0 ? share : 0, Double::sum);
              });
    }
    return ranks;
  }

  private Map<String, Double> quantities(Trial trial, Draw draw) {
    double[] h = draw.states();
    Map<String, Double> values = new TreeMap<>(trial.agreement(draw.values(), h));
    prior.freeNames().forEach(name -> values.put(name, draw.values().get(name)));
    values.put("the first state", h[0]);
    values.put("a middle state", h[h.length / 3]);
    values.put("the last state", h[h.length - 1]);
    double roughness = 0;
    for (int t = 1; t < h.length; t++) {
      roughness += Math.abs(h[t] - h[t - 1]);
    }
    // Dividing by sigma ties a path to its own parameters.
    values.put("roughness", roughness / draw.values().get("sigma"));
    return values;
  }
}
