package org.volens.internal.sampler.interweave;

import static org.volens.internal.sampler.interweave.Coordinates.C;
import static org.volens.internal.sampler.interweave.Coordinates.ETA;
import static org.volens.internal.sampler.interweave.Coordinates.TAIL;

import org.volens.internal.common.Doubles;
import org.volens.internal.law.StudentLaw;
import org.volens.internal.model.Problem;

/** The exact density of the returns: normal, or Student t. */
public final class ExactReturns implements ReturnDensity {
  private final double[] logSquares;
  private final int observed;
  private final boolean heavy;
  private double[] x = {};

  // y^2 exp(-h) and the sum of h, kept while c and sigma stand still and only nu moves.
  private final double[] shocks;
  private double sumOfH;
  private double knownC = Double.NaN;
  private double knownSigma;

  public ExactReturns(Problem problem) {
    logSquares = StartingStates.logSquares(problem);
    observed = problem.data().observed();
    heavy = HeavyTails.of(problem) == HeavyTails.RETURNS;
    shocks = new double[logSquares.length];
  }

  @Override
  public void read(double[] x) {
    this.x = x;
    knownC = Double.NaN;
  }

  @Override
  public double at(double[] theta) {
    if (theta[C] != knownC || theta[ETA] != knownSigma) {
      standardise(theta[C], theta[ETA]);
    }
    if (!heavy) {
      return -0.5 * (sumOfH + Doubles.sum(shocks));
    }
    double nu = theta[TAIL];
    double perSquare = 1 / (nu - 2);
    Log1pSum misfit = new Log1pSum();
    for (double shock : shocks) {
      misfit.addLogOnePlus(shock * perSquare);
    }
    return observed * StudentLaw.unitLogPeak(nu) - 0.5 * (sumOfH + (nu + 1) * misfit.total());
  }

  private void standardise(double c, double sigma) {
    knownC = c;
    knownSigma = sigma;
    sumOfH = 0;
    for (int t = 0; t < x.length; t++) {
      if (!Double.isNaN(logSquares[t])) {
        double h = c + sigma * x[t];
        sumOfH += h;
        shocks[t] = Math.exp(logSquares[t] - h);
      }
    }
  }
}
