package org.volens;

import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Likelihoods on one fine, fixed grid, sharing no code with the product. */
public final class PlainQuadrature {
  /** The density of the next state, given the state and the observation. */
  public interface Step {
    double density(double state, double observation, double next);
  }

  private PlainQuadrature() {}

  public static double normal(double x, double mean, double sd) {
    return Math.exp(-0.5 * Math.pow((x - mean) / sd, 2)) / (sd * Math.sqrt(2 * Math.PI));
  }

  public static DoubleUnaryOperator initial(Map<String, Double> p) {
    return h -> normal(h, p.get("mu"), p.get("sigma") / Math.sqrt(1 - Math.pow(p.get("phi"), 2)));
  }

  /** The density of a return, given h. The parameters' names say which model is meant. */
  public static DoubleBinaryOperator observation(Map<String, Double> p) {
    PlainShock shock = PlainShock.of(p);
    return (h, y) -> Double.isNaN(y) ? 1 : Math.exp(shock.logDensity(y * Math.exp(-h / 2)) - h / 2);
  }

  public static Step step(Map<String, Double> p) {
    double mu = p.get("mu");
    double phi = p.get("phi");
    double sigma = p.get("sigma");
    double rho = p.getOrDefault("rho", 0.0);
    PlainShock shock = PlainShock.of(p);
    PlainShock innovation = new PlainShock(p.get("nu_h"), 0);
    double[][] nodes = shock.nodes(24);
    return (h, y, next) -> {
      double u = (next - mu - phi * (h - mu)) / sigma;
      if (rho == 0 || Double.isNaN(y)) {
        return Math.exp(innovation.logDensity(u)) / sigma;
      }
      double pull = rho * shock.normalPartPerNode(y * Math.exp(-h / 2));
      double sum = 0;
      for (int k = 0; k < nodes[0].length; k++) {
        sum += nodes[1][k] * normal(u, pull * nodes[0][k], Math.sqrt(1 - rho * rho));
      }
      return sum / sigma;
    };
  }

  /** The same as the next, with variance terms: s[t] is added to the log-variance of y[t] alone. */
  static double logLikelihood(
      Map<String, Double> p, double[] y, double[] s, double reach, int points) {
    double[] scaled = new double[y.length];
    double logJacobian = 0;
    for (int t = 0; t < y.length; t++) {
      scaled[t] = y[t] * Math.exp(-s[t] / 2);
      logJacobian -= Double.isNaN(scaled[t]) ? 0 : s[t] / 2;
    }
    return logLikelihood(p, scaled, reach, points) + logJacobian;
  }

  /** A built-in model, on a grid from mu - reach to mu + reach. */
  public static double logLikelihood(Map<String, Double> p, double[] y, double reach, int points) {
    return logLikelihood(
        initial(p), step(p), observation(p), y, p.get("mu") - reach, p.get("mu") + reach, points);
  }

  public static double logLikelihood(
      DoubleUnaryOperator initial,
      Step step,
      DoubleBinaryOperator observation,
      double[] y,
      double low,
      double high,
      int points) {
    return filter(initial, step, observation, y, low, high, new double[points]);
  }

  /** Gives the log likelihood, and leaves the law of the last state in the masses. */
  static double filter(
      DoubleUnaryOperator initial,
      Step step,
      DoubleBinaryOperator observation,
      double[] y,
      double low,
      double high,
      double[] mass) {
    int points = mass.length;
    double width = (high - low) / points;
    double logLikelihood = 0;
    for (int t = 0; t < y.length; t++) {
      double[] next = new double[points];
      double total = 0;
      for (int j = 0; j < points; j++) {
        double state = low + (j + 0.5) * width;
        next[j] = t == 0 ? initial.applyAsDouble(state) : 0;
        for (int i = 0; i < points && t > 0; i++) {
          next[j] +=
              mass[i] == 0 ? 0 : mass[i] * step.density(low + (i + 0.5) * width, y[t - 1], state);
        }
        next[j] *= width * observation.applyAsDouble(state, y[t]);
        total += next[j];
      }
      for (int j = 0; j < points; j++) {
        mass[j] = next[j] / total;
      }
      logLikelihood += Math.log(total);
    }
    return logLikelihood;
  }
}
