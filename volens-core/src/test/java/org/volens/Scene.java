package org.volens;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A model with variance terms, at known parameters, and returns drawn from it. */
final class Scene {
  private static final Map<String, Double> TYPICAL =
      Map.of(
          "mu", -0.3, "phi", 0.9, "sigma", 0.35, "nu", 8.0, "rho", -0.6, "nu_h", 5.0, "skew", -0.4);
  private static final double[] EFFECTS = {0.9, -0.6, 0.3, -0.8, 0.5};

  final ModelSpec model;
  final Terms terms;
  final Map<String, Double> values = new LinkedHashMap<>();
  final double[] y;
  final double[] s;

  /** The terms are named as {@link Terms#named} takes them. */
  Scene(String model, String terms, int steps) {
    this.model = ModelSpec.parse(model);
    this.terms = Terms.named(terms, steps);
    this.model.parameters().forEach(name -> values.put(name, TYPICAL.get(name)));
    y = Volens.simulate(this.model, values, steps, 1).observations();
    int count = 0;
    for (String name : this.terms.columns().keySet()) {
      values.put(name, EFFECTS[count++ % EFFECTS.length]);
    }
    s = IntStream.range(0, steps).mapToDouble(t -> this.terms.at(t, values)).toArray();
    Arrays.setAll(y, t -> y[t] * Math.exp(s[t] / 2));
  }

  /** The first steps. */
  Series series(int steps) {
    return terms.attach().apply(Series.ofReturns(Arrays.copyOf(y, steps)));
  }

  FitOptions free() {
    return terms.ask().apply(Fixtures.AS_IS.withModel(model));
  }

  FitOptions fixed() {
    FitOptions options = free();
    for (Map.Entry<String, Double> value : values.entrySet()) {
      options = options.withFixed(value.getKey(), value.getValue());
    }
    return options;
  }

  /** Of the steps that follow the first ones, with the regressors' true values. */
  ForecastOptions ahead(int known, int steps) {
    ForecastOptions options = ForecastOptions.defaults().withSteps(steps);
    Series all = series(y.length);
    for (String name : all.varianceRegressorNames()) {
      options =
          options.withRegressor(
              name,
              Arrays.stream(all.varianceRegressor(name), known, known + steps).boxed().toList());
    }
    return options;
  }

  double exactLogLikelihood(int steps) {
    return PlainQuadrature.logLikelihood(
        values, Arrays.copyOf(y, steps), s, 9, values.containsKey("nu_h") ? 240 : 110);
  }

  PlainForecast exactForecast(int known) {
    return new PlainForecast(values, Arrays.copyOf(y, known), s);
  }
}
