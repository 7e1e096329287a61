package org.volens.internal.forecast;

import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.volens.internal.part.NormalReturns;

/**
 * GARCH(1,1) with normal returns: v[t+1] = omega + alpha (y[t] - mean)^2 + beta v[t]. It is fitted
 * by maximum likelihood every {@link #REFIT_EVERY} steps, in units of the window's variance.
 */
final class Garch implements Baseline {
  static final int REFIT_EVERY = 50;

  private static final int MOST_ITERATIONS = 400;

  private final boolean hasMean;
  private double mean;
  private double unit;
  private double omega;
  private double alpha;
  private double beta;
  private double variance;
  private int fittedAt = -REFIT_EVERY;
  private int reached;

  Garch(boolean hasMean) {
    this.hasMean = hasMean;
  }

  @Override
  public Next forecast(double[] y, int from, int to) {
    if (to >= fittedAt + REFIT_EVERY) {
      fit(y, from, to);
    }
    run(y, reached, to);
    reached = to;
    return new Next(
        mean,
        Math.sqrt(variance * unit),
        NormalReturns.LAW,
        (before, shock, random) -> omega * unit + (alpha * shock * shock + beta) * before);
  }

  private void fit(double[] y, int from, int to) {
    mean = hasMean ? Baseline.moment(y, from, to, 0, 1) : 0;
    unit = Baseline.moment(y, from, to, mean, 2);
    ObjectiveFunction deviance =
        new ObjectiveFunction(
            point -> {
              start(point);
              return run(y, from, to);
            });
    start(
        new SimplexOptimizer(new SimpleValueChecker(0, 1e-3, MOST_ITERATIONS))
            .optimize(
                deviance,
                GoalType.MINIMIZE,
                MaxEval.unlimited(),
                new InitialGuess(new double[] {-3.5, 3.5, -2}),
                new NelderMeadSimplex(3, 0.7))
            .getPoint());
    fittedAt = to;
    reached = from;
  }

  /** From log omega, the logit of alpha + beta, and the logit of alpha's share in that sum. */
  private void start(double[] point) {
    double persistence = 1 / (1 + Math.exp(-point[1]));
    omega = Math.exp(point[0]) + 1e-9;
    alpha = persistence / (1 + Math.exp(-point[2]));
    beta = persistence - alpha;
    variance = 1;
  }

  /** Moves the variance on over these steps, and returns minus twice their log-likelihood. */
  private double run(double[] y, int from, int to) {
    double deviance = 0;
    double product = 1;
    for (int t = from; t < to; t++) {
      double square = variance;
      if (!Double.isNaN(y[t])) {
        square = (y[t] - mean) * (y[t] - mean) / unit;
        deviance += square / variance;
        product *= variance;
      }
      // One logarithm serves many steps.
      if (product < 1e-100 || product > 1e100) {
        deviance += Math.log(product);
        product = 1;
      }
      variance = omega + alpha * square + beta * variance;
    }
    return deviance + Math.log(product);
  }
}
