package org.volens;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;

/** The steps after a series, at known parameters, sharing no code with the product. */
final class PlainForecast {
  private static final double REACH = 8;

  private final Map<String, Double> p;
  private final PlainShock shock;
  private final double[] s;
  private final int next;
  private final double[] mass;

  /** The variance terms s go on past the returns y. */
  PlainForecast(Map<String, Double> p, double[] y, double[] s) {
    this.p = p;
    this.s = s;
    shock = PlainShock.of(p);
    next = y.length;
    mass = new double[p.containsKey("nu_h") ? 200 : 90];
    double[] scaled = new double[next + 1];
    Arrays.setAll(scaled, t -> t < next ? y[t] * Math.exp(-s[t] / 2) : Double.NaN);
    PlainQuadrature.filter(
        PlainQuadrature.initial(p),
        PlainQuadrature.step(p),
        PlainQuadrature.observation(p),
        scaled,
        p.get("mu") - REACH,
        p.get("mu") + REACH,
        mass);
  }

  private double state(double place) {
    return p.get("mu") + REACH * (2 * place / mass.length - 1);
  }

  /** The integral up to x of the next return's density, times the return to this power. */
  double momentBelow(int power, double x) {
    double sum = 0;
    for (int j = 0; j < mass.length; j++) {
      double volatility = Math.exp((state(j + 0.5) + s[next]) / 2);
      double top = x / volatility;
      double end = Math.copySign(Math.log(Math.abs(top) + Math.hypot(1, top)), top);
      double width = Math.max(0, Math.min(end, 8) + 8) / 800;
      for (int i = 0; i < 800; i++) {
        double v = (i + 0.5) * width - 8;
        double chance = Math.exp(shock.logDensity(Math.sinh(v))) * Math.cosh(v) * width;
        sum += mass[j] * chance * Math.pow(volatility * Math.sinh(v), power);
      }
    }
    return sum;
  }

  /** Simulated returns, by step and then by path. */
  double[][] simulate(int steps, int paths, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    PlainShock innovation = new PlainShock(p.get("nu_h"), 0);
    double mu = p.get("mu");
    double phi = p.get("phi");
    double sigma = p.get("sigma");
    double rho = p.getOrDefault("rho", 0.0);
    double[][] returns = new double[steps][paths];
    double covered = mass[0];
    for (int path = 0, j = 0; path < paths; path++) {
      while (covered < (path + 0.5) / paths) {
        covered += mass[++j];
      }
      double h = state(j + 0.5);
      for (int step = 0; step < steps; step++) {
        double z = random.nextGaussian();
        returns[step][path] = Math.exp((h + s[next + step]) / 2) * shock.draw(z, random);
        double u =
            rho * z + Math.sqrt(1 - rho * rho) * innovation.draw(random.nextGaussian(), random);
        h = mu + phi * (h - mu) + sigma * u;
      }
    }
    return returns;
  }
}
