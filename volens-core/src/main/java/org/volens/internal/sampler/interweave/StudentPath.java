package org.volens.internal.sampler.interweave;

import static org.volens.internal.sampler.interweave.Coordinates.GAMMA;
import static org.volens.internal.sampler.interweave.Coordinates.TAIL;

import org.volens.internal.law.StudentLaw;

/**
 * The density of a path with Student t innovations. It has no sufficient statistics, so each call
 * reads the whole path.
 */
final class StudentPath implements PathDensity {
  private double[] x = {};
  private double knownNu = Double.NaN;
  private double logPeak;

  @Override
  public void read(double[] x) {
    this.x = x;
  }

  @Override
  public double nonCentred(double[] theta) {
    return centred(theta, 0, 1);
  }

  @Override
  public double centred(double[] theta, double shift, double scale) {
    double phi = theta[GAMMA];
    double nu = theta[TAIL];
    if (nu != knownNu) {
      knownNu = nu;
      logPeak = StudentLaw.unitLogPeak(nu);
    }
    double drift = shift * (1 - phi);
    double perSquare = 1 / (scale * scale * (nu - 2));
    Log1pSum misfit = new Log1pSum();
    for (int t = 1; t < x.length; t++) {
      double innovation = x[t] - phi * x[t - 1] - drift;
      misfit.addLogOnePlus(innovation * innovation * perSquare);
    }
    double precision = (1 - phi) * (1 + phi);
    double first = (x[0] - shift) / scale;
    return 0.5 * (Math.log(precision) - precision * first * first)
        + (x.length - 1) * logPeak
        - 0.5 * (nu + 1) * misfit.total()
        - x.length * Math.log(scale);
  }
}
