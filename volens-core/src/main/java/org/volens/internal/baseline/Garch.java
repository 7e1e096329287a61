package org.volens.internal.baseline;

import java.util.Arrays;
import org.volens.internal.filter.KnownValues;
import org.volens.internal.part.NormalReturns;

/** GARCH(1,1) with normal returns, fitted afresh every {@link #REFIT_EVERY} steps. */
final class Garch implements Baseline {
  static final int REFIT_EVERY = 50;

  private final boolean hasMean;
  private GarchFit fit = new GarchFit(0, 0, 0, 0);
  private double mean;
  private double variance;
  private int fittedAt = -REFIT_EVERY;
  private int reached;

  Garch(boolean hasMean) {
    this.hasMean = hasMean;
  }

  @Override
  public Next forecast(double[] y, int from, int to) {
    if (to >= fittedAt + REFIT_EVERY) {
      mean = hasMean ? KnownValues.moment(y, from, to, 0, 1) : 0;
      fit = GarchFit.of(Arrays.stream(y, from, to).map(value -> value - mean).toArray());
      variance = fit.start();
      fittedAt = to;
      reached = from;
    }
    for (; reached < to; reached++) {
      variance = fit.next(variance, y[reached] - mean);
    }
    return new Next(
        mean,
        Math.sqrt(variance),
        NormalReturns.LAW,
        (before, shock, random) -> fit.next(before, shock * Math.sqrt(before)));
  }

  @Override
  public double[] expected(int steps) {
    return Baseline.iterated(variance, before -> fit.next(before, Double.NaN), steps);
  }
}
