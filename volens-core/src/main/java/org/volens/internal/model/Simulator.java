package org.volens.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Law;
import org.volens.Mean;
import org.volens.ModelSpec;
import org.volens.Series;
import org.volens.StateSpaceModel;
import org.volens.internal.common.Doubles;
import org.volens.internal.part.Composition;
import org.volens.internal.part.MeanTerms;
import org.volens.internal.part.Measure;
import org.volens.internal.part.Shock;
import org.volens.internal.part.StateProcess;
import org.volens.internal.part.TransitionLaw;

/** Simulates any model from the same laws that it is fitted with. */
public final class Simulator {
  private static final int MOST_STEPS = 50_000_000;

  public final double[] observations;
  public final double[] states;

  /** Empty without a measure. */
  public double[] measure = {};

  Simulator(int steps) {
    if (steps < 1 || steps > MOST_STEPS) {
      throw new InvalidInputException(
          "A simulation takes 1 to %s steps, but got %s.".formatted(MOST_STEPS, steps));
    }
    observations = new double[steps];
    states = new double[steps];
  }

  void draw(Composition model, double[] theta, RandomGenerator random) {
    StateProcess.Laws process = model.process().at(theta);
    Shock shock = model.shock(theta);
    TransitionLaw.Innovation innovation = model.innovation(theta);
    double[] state = new double[process.dimension()];
    process.drawInitial(state, 0, random);
    for (int t = 0; t < states.length; t++) {
      if (t > 0) {
        process.drawNext(
            state, 0, innovation, shock, shockAt(t - 1), Double.POSITIVE_INFINITY, random);
      }
      states[t] = process.logVariance(state, 0);
      observations[t] = Math.exp(states[t] / 2) * shock.sample(random);
    }
  }

  private double shockAt(int t) {
    return observations[t] * Math.exp(-states[t] / 2);
  }

  private void draw(StateSpaceModel.Laws laws, RandomGenerator random) {
    for (int t = 0; t < states.length; t++) {
      states[t] = stateLaw(laws, t).sample(random);
      observations[t] = laws.observation(t, states[t]).sample(random);
    }
  }

  /** Before any mean is added to the returns. */
  void measure(Measure.Equation equation, RandomGenerator random) {
    measure =
        Doubles.tabulate(
            states.length,
            t ->
                Math.exp(
                    equation.mean(states[t], shockAt(t)) + equation.sd() * random.nextGaussian()));
  }

  private Law stateLaw(StateSpaceModel.Laws laws, int t) {
    return t == 0 ? laws.initial() : laws.transition(t - 1, states[t - 1], observations[t - 1]);
  }

  /** A user's model. An impossible law, as with a negative sd, still draws, but has no density. */
  public static Simulator of(
      StateSpaceModel model, Map<String, Double> values, int steps, RandomGenerator random) {
    ParameterSpace space = OwnProblem.space(model, fixing(FitOptions.defaults(), values));
    StateSpaceModel.Laws laws = model.laws(space.named(allFixed(space)));
    Simulator simulator = new Simulator(steps);
    simulator.draw(laws, random);
    for (int t = 0; t < steps; t++) {
      double state = simulator.states[t];
      if (Double.isNaN(simulator.stateLaw(laws, t).logDensity(state))
          || Double.isNaN(laws.observation(t, state).logDensity(simulator.observations[t]))) {
        throw new InvalidInputException(
            "The model has no density at t = %s, where the state is %s. Check that its laws get finite arguments, and an sd above 0."
                .formatted(t, state));
      }
    }
    return simulator;
  }

  /** A built-in model at named values, which may include an intercept and ar1, ar2 and so on. */
  public static Simulator of(
      ModelSpec model, Map<String, Double> values, int steps, RandomGenerator random) {
    Mean mean = MeanTerms.named(values.keySet());
    FitOptions options =
        fixing(
            fixing(FitOptions.defaults().withModel(model).withMean(mean), MeanTerms.optional()),
            values);
    Series empty = Series.ofReturns(new double[0]);
    boolean measured =
        Measure.declared().stream().anyMatch(each -> values.containsKey(each.name()));
    Observations none =
        Observations.of(
            measured ? empty.withMeasure("x", new double[0]) : empty,
            options,
            Optional.empty(),
            new double[0],
            0);
    double[] theta = allFixed(Problem.space(none, options));
    Simulator simulator = new Simulator(steps);
    simulator.draw(Composition.of(model), theta, random);
    none.measure().ifPresent(part -> simulator.measure(part.at(theta), random));
    MeanTerms terms = new MeanTerms(mean, List.of());
    double[] noRegressors = {};
    simulator.addMean(
        new double[mean.lags()],
        (t, lags) -> terms.at(theta, none.mean().first(), lags, 0, noRegressors));
    return simulator;
  }

  /** A step's mean, given the returns before it, newest first. NaN makes the step missing. */
  interface MeanAt {
    double at(int t, double[] lags);
  }

  /** The lags are those of the first step. */
  void addMean(double[] lags, MeanAt mean) {
    for (int t = 0; t < observations.length; t++) {
      double centre = mean.at(t, lags);
      observations[t] += centre;
      if (!Double.isFinite(observations[t]) && !Double.isNaN(centre)) {
        throw new InvalidInputException(
            "The simulated series overflows at step %s. Choose a smaller mu or sigma, or a stationary mean."
                .formatted(t + 1));
      }
      if (lags.length > 0) {
        System.arraycopy(lags, 0, lags, 1, lags.length - 1);
        lags[0] = observations[t];
      }
    }
  }

  static FitOptions fixing(FitOptions base, Map<String, Double> values) {
    FitOptions options = base;
    for (Map.Entry<String, Double> value : new TreeMap<>(values).entrySet()) {
      options = options.withFixed(value.getKey(), value.getValue());
    }
    return options;
  }

  /** The theta of a space whose every parameter must have been given a value. */
  static double[] allFixed(ParameterSpace space) {
    if (space.freeCount() > 0) {
      throw new InvalidInputException(
          "A simulation needs a value for every parameter. Give one for %s."
              .formatted(String.join(", ", space.freeNames())));
    }
    return space.newTheta();
  }
}
