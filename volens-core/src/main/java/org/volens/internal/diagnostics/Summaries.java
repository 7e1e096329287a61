package org.volens.internal.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.volens.Draws;
import org.volens.ParameterSummary;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.Weights;

/** Posterior summaries with their diagnostics, from plain or weighted draws. */
public final class Summaries {
  private Summaries() {}

  public static List<ParameterSummary> of(Draws draws) {
    return draws.names().stream().map(name -> of(draws, name)).toList();
  }

  public static ParameterSummary of(Draws draws, String name) {
    Optional<double[]> logWeights = draws.logWeights();
    double[] x = draws.values(name);
    ParameterSummary plain = of(name, x, draws.chains());
    return logWeights.isEmpty()
        ? plain
        : weighted(plain, x, draws.chains(), Weights.normalise(logWeights.get()));
  }

  /** The summary of draws that hold chain after chain. */
  public static ParameterSummary of(String name, double[] x, int chains) {
    double[] sorted = Doubles.sorted(x);
    double q5 = Moments.quantileOfSorted(sorted, 0.05);
    double q50 = Moments.quantileOfSorted(sorted, 0.5);
    double q95 = Moments.quantileOfSorted(sorted, 0.95);
    double[] folded = Doubles.tabulate(x.length, i -> Math.abs(x[i] - q50));
    SplitChains split = SplitChains.of(x, chains);
    SplitChains ranks = split.rankNormalised();
    double sd = Math.sqrt(Moments.variance(x));
    return new ParameterSummary(
        name,
        Moments.mean(x),
        sd,
        q5,
        q50,
        q95,
        sd / Math.sqrt(split.ess()),
        ranks.ess(),
        Math.min(essBelow(x, chains, q5), essBelow(x, chains, q95)),
        Math.max(ranks.rhat(), SplitChains.of(folded, chains).rankNormalised().rhat()));
  }

  private static double essBelow(double[] x, int chains, double quantile) {
    // A chain that rested at the largest draw would leave nothing above the quantile, and no ESS.
    double limit = Math.min(quantile, Math.nextDown(Weights.max(x)));
    return SplitChains.of(Doubles.tabulate(x.length, i -> x[i] <= limit ? 1 : 0), chains).ess();
  }

  /** The chains' effective sample sizes are cut by the weights' own efficiency. */
  private static ParameterSummary weighted(
      ParameterSummary plain, double[] x, int chains, double[] weights) {
    double mean = Doubles.dot(weights, x);
    double variance = 0;
    // By the delta method, the weighted mean errs as the plain mean of these terms does.
    double[] influence = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      variance += weights[i] * (x[i] - mean) * (x[i] - mean);
      influence[i] = x.length * weights[i] * (x[i] - mean);
    }
    double efficiency = Weights.effectiveCount(weights) / x.length;
    double[] quantiles = weightedQuantiles(x, weights, 0.05, 0.5, 0.95);
    return new ParameterSummary(
        plain.name(),
        mean,
        Math.sqrt(variance),
        quantiles[0],
        quantiles[1],
        quantiles[2],
        Math.sqrt(Moments.variance(influence) / SplitChains.of(influence, chains).ess()),
        // Uneven weights cancel any gain from draws that are negatively correlated.
        Math.min(x.length, plain.essBulk()) * efficiency,
        plain.essTail() * efficiency,
        plain.rhat());
  }

  /** For each level, the least value whose weight with all below it reaches that level. */
  public static double[] weightedQuantiles(double[] x, double[] weights, double... levels) {
    double[] ordered =
        Arrays.stream(x).map(v -> Double.isNaN(v) ? Double.POSITIVE_INFINITY : v).toArray();
    return Doubles.tabulate(
        levels.length, k -> select(ordered.clone(), weights.clone(), levels[k]));
  }

  /** Quickselect, which keeps only the side of each pivot that holds the level. */
  private static double select(double[] x, double[] weights, double level) {
    double left = level;
    for (int count = x.length; ; ) {
      double pivot = x[count / 2];
      double below = 0;
      double equal = 0;
      for (int i = 0; i < count; i++) {
        below += x[i] < pivot ? weights[i] : 0;
        equal += x[i] == pivot ? weights[i] : 0;
      }
      boolean lower = below >= left;
      if (!lower && below + equal >= left) {
        return pivot;
      }
      int kept = 0;
      for (int i = 0; i < count; i++) {
        x[kept] = x[i];
        weights[kept] = weights[i];
        kept += (lower ? x[i] < pivot : x[i] > pivot) ? 1 : 0;
      }
      if (kept == 0) {
        return pivot;
      }
      left -= lower ? 0 : below + equal;
      count = kept;
    }
  }
}
