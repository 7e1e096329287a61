package org.volens.internal.factor.risk;

import java.util.List;
import org.volens.internal.factor.model.FactorDraw;

/**
 * One draw of the parameters, with a normal law for each present log-variance.
 *
 * @param draw its last log-variances are those laws' means
 * @param spread their variances, which are 0 for a draw of the sampler's
 */
@SuppressWarnings("ArrayRecordComponent")
record DrawState(FactorDraw draw, double[] spread) {
  static List<DrawState> exact(List<FactorDraw> draws) {
    double[] none = new double[draws.get(0).last().length];
    return draws.stream().map(draw -> new DrawState(draw, none)).toList();
  }

  /** The same, one step later and with nothing seen. */
  DrawState next() {
    double[] means = new double[spread.length];
    double[] variances = new double[spread.length];
    for (int i = 0; i < means.length; i++) {
      double phi = draw.phi()[i];
      means[i] = draw.mu()[i] + phi * (draw.last()[i] - draw.mu()[i]);
      variances[i] = phi * phi * spread[i] + draw.sigma()[i] * draw.sigma()[i];
    }
    return with(means, variances);
  }

  DrawState with(double[] means, double[] variances) {
    return new DrawState(
        new FactorDraw(draw.loadings(), draw.mu(), draw.phi(), draw.sigma(), means), variances);
  }

  /** Each process' expected variance, summed over these steps ahead, both included. */
  double[] expectedVariances(int first, int last) {
    double[] sums = new double[spread.length];
    DrawState ahead = this;
    for (int step = 1; step <= last; step++) {
      ahead = ahead.next();
      for (int i = 0; i < sums.length && step >= first; i++) {
        sums[i] += Math.exp(ahead.draw.last()[i] + ahead.spread[i] / 2);
      }
    }
    return sums;
  }
}
