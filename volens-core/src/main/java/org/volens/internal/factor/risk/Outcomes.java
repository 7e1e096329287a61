package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import org.volens.factor.Panel;

/** The returns of some of a panel's assets, as the model takes them. */
final class Outcomes {
  private final double[][] returns;
  private final int[][] spans;

  Outcomes(Panel panel, List<String> assets) {
    Panel chosen = panel.select(assets);
    returns = chosen.returns();
    spans = chosen.spans();
  }

  /** By asset, the return of just this step; NaN if it has none. */
  double[] own(int t) {
    double[] values = new double[returns.length];
    Arrays.setAll(values, i -> spans[i][t] == 1 ? returns[i][t] : Double.NaN);
    return values;
  }

  /** By asset, this step's own return less its mean. */
  double[] centred(int t, double[] means) {
    double[] values = own(t);
    Arrays.setAll(values, i -> values[i] - means[i]);
    return values;
  }
}
