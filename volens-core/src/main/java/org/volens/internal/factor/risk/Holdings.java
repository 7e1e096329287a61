package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.volens.internal.factor.model.ReturnKind;

/**
 * A portfolio among a fit's assets. No weight is 0.
 *
 * @param assets the holdings' places among those assets
 * @param means each holding's mean return per step
 * @param shares of the steps that are forecast, how many each holding's return covers: 1, but for
 *     one that is closed at their end or catches up after a closure
 */
@SuppressWarnings("ArrayRecordComponent")
record Holdings(int[] assets, double[] weights, double[] means, ReturnKind kind, double[] shares) {
  Holdings(int[] assets, double[] weights, double[] means, ReturnKind kind) {
    this(assets, weights, means, kind, Arrays.stream(weights).map(weight -> 1).toArray());
  }

  static final Holdings NONE =
      new Holdings(new int[0], new double[0], new double[0], new ReturnKind(Double.NaN));

  Holdings as(ReturnKind other) {
    return new Holdings(assets, weights, means, other, shares);
  }

  /** With these shares, and without the holdings whose share is 0. */
  Holdings covering(double[] parts) {
    int[] kept = IntStream.range(0, parts.length).filter(i -> parts[i] > 0).toArray();
    return new Holdings(
        Arrays.stream(kept).map(i -> assets[i]).toArray(),
        Covariances.among(weights, kept),
        Covariances.among(means, kept),
        kind,
        Covariances.among(parts, kept));
  }

  /** The weights on the shocks of the steps that are forecast. */
  double[] exposures() {
    return IntStream.range(0, size()).mapToDouble(i -> weights[i] * Math.sqrt(shares[i])).toArray();
  }

  /** The weights, by the names of these assets. */
  Map<String, Double> byName(List<String> names) {
    return Positions.byName(names, assets, weights);
  }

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
