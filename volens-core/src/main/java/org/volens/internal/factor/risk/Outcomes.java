package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import org.volens.factor.Panel;

/** What came to pass for some of a panel's assets. */
final class Outcomes {
  private final double[][] returns;
  private final int[][] spans;

  Outcomes(Panel panel, List<String> assets) {
    Panel chosen = panel.select(assets);
    returns = chosen.returns();
    spans = chosen.spans();
  }

  /** By asset, the return over exactly these steps; NaN if its returns do not fit them. */
  double[] over(int from, int steps) {
    double[] sums = new double[returns.length];
    for (int i = 0; i < sums.length; i++) {
      int t = from + steps - 1;
      for (; t >= from; t -= spans[i][t]) {
        sums[i] += returns[i][t];
      }
      sums[i] = t == from - 1 ? sums[i] : Double.NaN;
    }
    return sums;
  }

  /** By asset, this step's own return less its mean. */
  double[] centred(int t, double[] means) {
    double[] values = over(t, 1);
    Arrays.setAll(values, i -> values[i] - means[i]);
    return values;
  }
}
