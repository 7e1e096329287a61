package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.stat.descriptive.rank.Percentile;

/**
 * Each process' expected variance under each state, summed over some steps ahead. Far ahead their
 * average is that of the one draw whose phi is nearest to 1, so each is capped.
 */
final class ExpectedVariances {
  /** The cap is this times the 95% quantile over the states. */
  private static final double REACH = 5;

  /** The most that doubling the caps may add to an asset's variance, as a share of it. */
  private static final double LARGEST_EFFECT_OF_CAP = 0.15;

  private final List<DrawState> states;

  /** By state and process. */
  private final double[][] variances;

  private final double[] caps;

  /** Both steps are included. */
  ExpectedVariances(List<DrawState> states, int first, int last) {
    this.states = states;
    variances =
        states.stream().map(each -> each.expectedVariances(first, last)).toArray(double[][]::new);
    caps = new double[variances[0].length];
    for (int p = 0; p < caps.length; p++) {
      int process = p;
      double[] all = Arrays.stream(variances).mapToDouble(each -> each[process]).toArray();
      caps[p] = REACH * new Percentile().evaluate(all, 95);
    }
  }

  /** By process. */
  double[] capped(int state) {
    double[] capped = new double[caps.length];
    Arrays.setAll(capped, p -> Math.min(caps[p], variances[state][p]));
    return capped;
  }

  /** The asset's expected variance, or NaN if the cap decides it. */
  double ofAsset(int asset) {
    double variance = ofAsset(asset, 1);
    return ofAsset(asset, 2) < (1 + LARGEST_EFFECT_OF_CAP) * variance ? variance : Double.NaN;
  }

  private double ofAsset(int asset, double widening) {
    double sum = 0;
    for (int b = 0; b < variances.length; b++) {
      double[] loadings = states.get(b).draw().loadings()[asset];
      sum += Math.min(widening * caps[asset], variances[b][asset]);
      for (int j = 0, p = caps.length - loadings.length; j < loadings.length; j++, p++) {
        sum += loadings[j] * loadings[j] * Math.min(widening * caps[p], variances[b][p]);
      }
    }
    return sum / variances.length;
  }
}
