package org.volens.internal.gibbs;

import org.volens.internal.common.Doubles;
import org.volens.internal.pass.QuickExp;
import org.volens.internal.sampler.interweave.Log1pSum;

/**
 * One series' exact likelihood of its log-variances.
 *
 * @param logSquares the log of each value's square; NaN where it is missing or zero
 * @param nu the shocks' degrees of freedom; infinite if they are normal
 */
@SuppressWarnings("ArrayRecordComponent")
record Likelihood(double[] logSquares, double nu) {
  /** The mean and the variance of the log of a squared standard normal. */
  static final double LOG_SQUARE_MEAN = -1.2704;

  static final double LOG_SQUARE_VARIANCE = Math.PI * Math.PI / 2;

  /** Sums of such squares do not overflow. */
  private static final double LARGEST_LOG_SQUARE = 600;

  static Likelihood of(double[] values, double nu) {
    return new Likelihood(
        Doubles.tabulate(
            values.length, t -> values[t] == 0 ? Double.NaN : 2 * Math.log(Math.abs(values[t]))),
        nu);
  }

  int steps() {
    return logSquares.length;
  }

  boolean has(int t) {
    return !Double.isNaN(logSquares[t]);
  }

  boolean isNormal() {
    return nu == Double.POSITIVE_INFINITY;
  }

  /** A rough estimate of the mean of h. */
  double level() {
    double sum = 0;
    for (int t = 0; t < steps(); t++) {
      sum += has(t) ? logSquares[t] : 0;
    }
    return sum / Doubles.countKnown(logSquares) - LOG_SQUARE_MEAN;
  }

  /** The square of the shock at step t, if its state is h; 0 where missing. */
  double square(int t, double h) {
    double log = logSquares[t] - h;
    return QuickExp.of(log > LARGEST_LOG_SQUARE ? LARGEST_LOG_SQUARE : log);
  }

  /** The log likelihood of a stretch of the path, up to a constant. */
  double log(double[] path, int from, int to) {
    double states = 0;
    double squares = 0;
    Log1pSum tails = new Log1pSum();
    double scale = 1 / (nu - 2);
    for (int t = from; t < to; t++) {
      if (has(t)) {
        states += path[t];
        if (isNormal()) {
          squares += square(t, path[t]);
        } else {
          tails.addLogOnePlus(scale * square(t, path[t]));
        }
      }
    }
    return -0.5 * (states + (isNormal() ? squares : (nu + 1) * tails.total()));
  }
}
