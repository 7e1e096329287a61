package org.volens.internal.series;

import java.util.ArrayList;
import java.util.List;
import org.volens.ForecastOptions;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.Weights;
import org.volens.internal.work.Workers;

/** Several models' filters, mixed with fixed weights. A lone model is a pool of one. */
public final class PoolFilter extends SeriesFilter {
  private final List<? extends SeriesFilter> members;
  private final double[] weights;

  public PoolFilter(List<? extends SeriesFilter> members, double[] weights, Workers workers) {
    super(ForecastOptions.defaults().paths(), workers);
    this.members = members;
    this.weights = weights;
  }

  @Override
  public List<WeightedDraws> draws(int steps) {
    List<WeightedDraws> all = new ArrayList<>();
    for (int m = 0; m < weights.length; m++) {
      for (WeightedDraws draws : members.get(m).draws(steps)) {
        all.add(draws.scaled(weights[m]));
      }
    }
    return all;
  }

  @Override
  public double observe() {
    return mix(observeEach());
  }

  /** As {@link #observe}, with each member's own log density. */
  public double[] observeEach() {
    return members.stream().mapToDouble(SeriesFilter::observe).toArray();
  }

  /** The pool's log density, given its members'. */
  public double mix(double[] logDensities) {
    double[] shares = Doubles.tabulate(weights.length, m -> Math.log(weights[m]) + logDensities[m]);
    return Weights.logSum(shares);
  }
}
