package org.volens;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/** Data drawn at known parameters, for one replication of a {@link Calibration}. */
interface Trial {
  double[] states();

  void fit(FitOptions options, Monitor monitor);

  /** Quantities that tie parameters and a path to the data. They may use nothing of the truth. */
  Map<String, Double> agreement(Map<String, Double> values, double[] path);

  /** Of a user's own model. */
  final class Own implements Trial {
    private final StateSpaceModel model;
    private final Simulation simulation;

    Own(StateSpaceModel model, Simulation simulation) {
      this.model = model;
      this.simulation = simulation;
    }

    @Override
    public double[] states() {
      return simulation.states();
    }

    @Override
    public void fit(FitOptions options, Monitor monitor) {
      Volens.fit(model, simulation.observations(), options, monitor);
    }

    @Override
    public Map<String, Double> agreement(Map<String, Double> values, double[] path) {
      StateSpaceModel.Laws laws = model.laws(values);
      double[] y = simulation.observations();
      double sum = 0;
      for (int t = 0; t < y.length; t++) {
        sum += laws.observation(t, path[t]).logDensity(y[t]);
      }
      return Map.of(Calibration.LIKELIHOOD, sum);
    }
  }

  /** Of a built-in model, with a mean and variance terms, and a missing return. */
  final class BuiltIn implements Trial {
    private final Mean mean;
    private final Terms terms;
    private final Map<String, double[]> regressors = new LinkedHashMap<>();
    private final double[] states;
    private final double[] y;
    private final double[] x;

    BuiltIn(
        FitOptions options,
        Terms terms,
        Map<String, Double> truth,
        int steps,
        RandomGenerator random) {
      this.mean = options.mean();
      this.terms = terms;
      Map<String, Double> own = new LinkedHashMap<>(truth);
      own.keySet().retainAll(options.modelSpec().parameters());
      Simulation simulation = Volens.simulate(options.modelSpec(), own, steps, random.nextLong());
      states = simulation.states();
      y = simulation.observations();
      x = new double[truth.containsKey("xi") ? steps : 0];
      for (int t = 0; t < x.length; t++) {
        double logX =
            measureMean(truth, states[t] + terms.at(t, truth), y[t] * Math.exp(-states[t] / 2));
        x[t] =
            t % 9 == 4 ? Double.NaN : Math.exp(logX + truth.get("sigma_x") * random.nextGaussian());
      }
      for (String name : truth.keySet()) {
        if (name.startsWith("beta_")) {
          regressors.put(name.substring("beta_".length()), random.doubles(steps, -1, 2).toArray());
        }
      }
      for (int t = 0; t < steps; t++) {
        // The first values are conditioned on, so they must say nothing about the truth.
        y[t] =
            t < mean.lags()
                ? random.nextGaussian()
                : meanAt(t, truth) + y[t] * Math.exp(terms.at(t, truth) / 2);
      }
      if (mean.lags() == 0) {
        y[steps / 3] = Double.NaN;
      }
    }

    /** The model's parameters, the terms', the mean's, and those of this many regressors. */
    static List<String> names(FitOptions options, Terms terms, int regressors) {
      List<String> names = new ArrayList<>(options.modelSpec().parameters());
      names.addAll(terms.columns().keySet());
      if (options.priorOverrides().containsKey("xi")) {
        names.addAll(List.of("xi", "tau1", "tau2", "sigma_x"));
      }
      if (!options.mean().equals(Mean.ZERO)) {
        names.add("intercept");
      }
      for (int lag = 1; lag <= options.mean().lags(); lag++) {
        names.add("ar" + lag);
      }
      for (int k = 0; k < regressors; k++) {
        names.add("beta_x" + k);
      }
      return names;
    }

    private static double measureMean(Map<String, Double> values, double logVariance, double e) {
      return values.get("xi")
          + logVariance
          + values.get("tau1") * e
          + values.get("tau2") * Math.log(1 + e * e);
    }

    private double meanAt(int t, Map<String, Double> values) {
      double sum = values.getOrDefault("intercept", 0.0);
      for (Map.Entry<String, double[]> regressor : regressors.entrySet()) {
        sum += values.get("beta_" + regressor.getKey()) * regressor.getValue()[t];
      }
      for (int lag = 1; lag <= mean.lags(); lag++) {
        sum += values.get("ar" + lag) * y[t - lag];
      }
      return sum;
    }

    @Override
    public double[] states() {
      return states.clone();
    }

    @Override
    public void fit(FitOptions options, Monitor monitor) {
      Series series = terms.attach().apply(Series.ofReturns(y));
      for (Map.Entry<String, double[]> regressor : regressors.entrySet()) {
        series = series.withRegressor(regressor.getKey(), regressor.getValue());
      }
      Volens.fit(x.length == 0 ? series : series.withMeasure("x", x), options, monitor);
    }

    @Override
    public Map<String, Double> agreement(Map<String, Double> values, double[] path) {
      PlainShock shock = PlainShock.of(values);
      double logLikelihood = 0;
      double level = 0;
      double lean = 0;
      for (int t = mean.lags(); t < y.length; t++) {
        if (!Double.isNaN(y[t])) {
          double h = path[t];
          double s = terms.at(t, values);
          double residual = y[t] - meanAt(t, values);
          logLikelihood += shock.logDensity(residual * Math.exp(-(h + s) / 2)) - (h + s) / 2;
          if (x.length > 0 && !Double.isNaN(x[t])) {
            double centre = measureMean(values, h + s, residual * Math.exp(-(h + s) / 2));
            logLikelihood +=
                -Math.pow((Math.log(x[t]) - centre) / values.get("sigma_x"), 2) / 2
                    - Math.log(values.get("sigma_x"));
          }
          // The mean of log e^2 is -1.27 for a normal e.
          level += 2 * Math.log(Math.abs(residual)) + 1.27 - s - values.get("mu");
          lean += t + 1 < y.length ? (path[t + 1] - h) * Math.signum(residual) : 0;
        }
      }
      return Map.of(
          Calibration.LIKELIHOOD,
          logLikelihood,
          "the distance of mu from the data's level",
          Math.abs(level),
          "the path's lean on the signs",
          lean);
    }
  }
}
