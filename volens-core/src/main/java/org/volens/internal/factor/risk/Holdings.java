package org.volens.internal.factor.risk;

import org.volens.internal.factor.model.ReturnKind;

/**
 * A portfolio among a fit's assets. No weight is 0.
 *
 * @param assets the holdings' places among those assets
 * @param means each holding's mean return per step
 */
@SuppressWarnings("ArrayRecordComponent")
record Holdings(int[] assets, double[] weights, double[] means, ReturnKind kind) {
  int size() {
    return assets.length;
  }

  /** The portfolio's return, given each holding's in the data's terms. */
  double value(double[] returns) {
    double sum = 0;
    for (int i = 0; i < assets.length; i++) {
      sum += weights[i] * kind.simple(returns[i]);
    }
    return sum;
  }
}
