package org.volens.internal.baseline;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.volens.internal.common.Doubles;
import org.volens.internal.filter.KnownValues;
import org.volens.internal.law.Weights;
import org.volens.internal.optimise.MaximumLikelihood.Range;

/**
 * Log-linear Realized GARCH (Hansen, Huang and Shek 2012), with a leverage term in both equations.
 * For the log-variance h, the shock e, the measure x and a normal u:
 *
 * <pre>
 *   log x[t] = xi + phi h[t] + s[t],   s[t] = tau1 e[t] + tau2 (e[t]^2 - 1) + sigma u[t]
 *   h[t+1]   = omega + persistence h[t] + gamma s[t] + delta e[t]
 * </pre>
 *
 * Where x is missing, s is what the return alone foretells.
 */
final class RealizedGarch extends SkewedBaseline {
  private static final int FEWEST_MEASURES = 20;
  private static final int SHOCK_NODES = 81;

  // The terms in e act on a logarithm, where a wild return would swamp all the others.
  private static final double LARGEST_SHOCK = 10;
  private static final double LARGEST_UNMEASURED_SHOCK = 5;
  private static final double LARGEST_LOG_VARIANCE = 20;

  /** Omega, persistence, gamma phi over that, delta, xi, phi, tau1, tau2 and log sigma. */
  private static final List<Range> RANGES =
      List.of(
          new Range(-5, 0, 5),
          new Range(0, 0.96, 0.9999),
          new Range(0, 0.25, 1),
          new Range(-0.5, 0, 0.5),
          new Range(-20, 0, 20),
          new Range(0.2, 1, 4),
          new Range(-1, 0, 1),
          new Range(0, 0.1, 1),
          new Range(-4, -0.4, 3));

  private static final class Equations implements Recursion {
    final double omega;
    final double persistence;
    final double gamma;
    final double delta;
    final double xi;
    final double phi;
    final double tau1;
    final double tau2;
    final double logSigma;
    final double sigma;

    Equations(double[] theta) {
      omega = theta[OWN];
      persistence = theta[OWN + 1];
      delta = theta[OWN + 3];
      xi = theta[OWN + 4];
      phi = theta[OWN + 5];
      tau1 = theta[OWN + 6];
      tau2 = theta[OWN + 7];
      logSigma = theta[OWN + 8];
      sigma = Math.exp(logSigma);
      gamma = persistence * theta[OWN + 2] / phi;
    }

    double foretold(double shock, double largest) {
      double e = within(shock, largest);
      return tau1 * e + tau2 * (e * e - 1);
    }

    double next(double h, double surprise, double shock) {
      return within(
          omega + persistence * h + gamma * surprise + delta * within(shock, LARGEST_SHOCK),
          LARGEST_LOG_VARIANCE);
    }

    @Override
    public double after(double variance, double shock, RandomGenerator random) {
      double surprise = foretold(shock, LARGEST_UNMEASURED_SHOCK) + sigma * random.nextGaussian();
      return Math.exp(next(Math.log(variance), surprise, shock));
    }

    private static double within(double value, double largest) {
      return value > largest ? largest : value < -largest ? -largest : value;
    }
  }

  private final double[] logMeasures;

  /**
   * The window's mean log measure. NaN, which hides them all, while it has too few to learn from.
   */
  private double centre;

  /** The measure may be in any units, and is missing unless positive. */
  RealizedGarch(boolean hasMean, double[] measure) {
    super(hasMean, RANGES);
    logMeasures = Arrays.stream(measure).map(x -> x > 0 ? Math.log(x) : Double.NaN).toArray();
  }

  @Override
  void prepare(int from, int to) {
    long count = Arrays.stream(logMeasures, from, to).filter(Double::isFinite).count();
    centre = count < FEWEST_MEASURES ? Double.NaN : KnownValues.moment(logMeasures, from, to, 0, 1);
  }

  @Override
  Recursion recursion(double[] theta) {
    return new Equations(theta);
  }

  @Override
  double run(double[] theta, double[] values, int from, double variance, double[] logs) {
    Equations equations = new Equations(theta);
    HansenShock shock = shock(theta);
    double h = Math.log(variance);
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        logs[i] = 0;
        h = equations.next(h, 0, 0);
        continue;
      }
      double e = (values[i] - theta[0]) * Math.exp(-h / 2);
      double surprise = logMeasures[from + i] - centre - equations.xi - equations.phi * h;
      logs[i] = shock.logDensity(e) - h / 2;
      if (Double.isNaN(surprise)) {
        surprise = equations.foretold(e, LARGEST_UNMEASURED_SHOCK);
      } else {
        double u = (surprise - equations.foretold(e, LARGEST_SHOCK)) / equations.sigma;
        logs[i] -= u * u / 2 + equations.logSigma;
      }
      h = equations.next(h, surprise, e);
    }
    return Math.exp(h);
  }

  /** Each step adds independent noise to h, whose exponential is averaged over a grid of shocks. */
  @Override
  double[] meanVariances(double[] theta, double variance, int steps) {
    Equations equations = new Equations(theta);
    HansenShock shock = shock(theta);
    double[] nodes =
        Doubles.tabulate(SHOCK_NODES, i -> LARGEST_SHOCK * (2.0 * i / (SHOCK_NODES - 1) - 1));
    double[] masses = Weights.normalise(Arrays.stream(nodes).map(shock::logDensity).toArray());
    double[] moves =
        Arrays.stream(nodes)
            .map(e -> equations.next(0, equations.foretold(e, LARGEST_UNMEASURED_SHOCK), e))
            .toArray();
    double[] variances = new double[steps];
    double weight = 1;
    double added = 0;
    for (int k = 0; k < steps; k++) {
      variances[k] = Math.exp(weight * Math.log(variance) + added);
      double growth = 0;
      for (int i = 0; i < SHOCK_NODES; i++) {
        growth += masses[i] * Math.exp(weight * moves[i]);
      }
      double noise = weight * equations.gamma * equations.sigma;
      added += Math.log(growth) + noise * noise / 2;
      weight *= equations.persistence;
    }
    return variances;
  }
}
