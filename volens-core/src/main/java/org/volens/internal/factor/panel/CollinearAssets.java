package org.volens.internal.factor.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.volens.factor.Panel;
import org.volens.internal.factor.model.Vectors;

/**
 * Finds the assets that others determine: a copy, a multiple, or a sum such as a cross rate. Their
 * own variance would be zero, where the likelihood has no bound.
 */
final class CollinearAssets {
  /**
   * An asset is collinear if others leave less than this share of its variance unexplained.
   * Rounding leaves less, and the tightest currency peg far more.
   */
  private static final double UNEXPLAINED = 1e-4;

  /**
   * In median absolute returns. A step with a larger move is weighted down, so that one shared
   * crash cannot make two assets look collinear.
   */
  private static final double LARGEST_MOVE = 10;

  /** An asset with more gaps would leave too few full rows for the search for sums. */
  private static final double NEARLY_FULL = 0.9;

  /**
   * The search for sums costs the square of the assets. Among more, a factor model hardly notices
   * one.
   */
  private static final int MOST_IN_SUMS = 250;

  /**
   * Of the steps, the least share at which two copies rise and fall together, or against each
   * other.
   */
  private static final double LEAST_AGREEMENT = 0.8;

  private final List<String> assets;
  private final double[][] returns;
  private final int[][] spans;
  private final int[] counts;
  private final double[] weights;

  /**
   * By asset, a bit for each step: whether its return differs from the one before, and is higher.
   */
  private final long[][] changes;

  private final long[][] rises;
  private final Map<String, String> reasons = new LinkedHashMap<>();

  private CollinearAssets(Panel panel) {
    assets = panel.assets();
    returns = panel.returns();
    spans = panel.spans();
    counts = new int[returns.length];
    weights = new double[panel.steps()];
    Arrays.fill(weights, 1);
    changes = new long[returns.length][weights.length / Long.SIZE + 1];
    rises = new long[returns.length][weights.length / Long.SIZE + 1];
    for (int i = 0; i < returns.length; i++) {
      for (int t = 1; t < weights.length; t++) {
        double change = spans[i][t] + spans[i][t - 1] > 2 ? 0 : returns[i][t] - returns[i][t - 1];
        changes[i][t / Long.SIZE] |= Math.abs(change) > 0 ? 1L << t : 0;
        rises[i][t / Long.SIZE] |= change > 0 ? 1L << t : 0;
      }
      double[] sizes = Screening.known(returns[i]);
      counts[i] = sizes.length;
      sizes = Arrays.stream(sizes).map(Math::abs).filter(size -> size > 0).sorted().toArray();
      double largest = LARGEST_MOVE * sizes[sizes.length / 2];
      for (int t = 0; t < weights.length; t++) {
        if (weights[t] * Math.abs(returns[i][t]) > largest) {
          weights[t] = largest / Math.abs(returns[i][t]);
        }
      }
    }
  }

  /**
   * The assets to set aside, with reasons. Of two copies it keeps a leader, or else the longer, or
   * else the first.
   */
  static Map<String, String> in(Panel panel, List<String> leaders) {
    CollinearAssets copies = new CollinearAssets(panel);
    List<Integer> order =
        IntStream.range(0, copies.assets.size())
            .boxed()
            .sorted(
                Comparator.comparing((Integer i) -> !leaders.contains(copies.assets.get(i)))
                    .thenComparing(i -> -copies.counts[i]))
            .toList();
    copies.findSums(copies.withoutPairs(order));
    return copies.reasons;
  }

  private List<Integer> withoutPairs(List<Integer> order) {
    List<Integer> kept = new ArrayList<>();
    for (int asset : order) {
      kept.stream()
          .filter(earlier -> mayBeMultiple(asset, earlier) && isMultiple(asset, earlier))
          .findFirst()
          .ifPresentOrElse(
              twin ->
                  reasons.put(
                      assets.get(asset),
                      "it is a copy or a multiple of '%s'".formatted(assets.get(twin))),
              () -> kept.add(asset));
    }
    return kept;
  }

  /** A test on 64 steps at a time, which spares nearly all pairs the full one. */
  private boolean mayBeMultiple(int first, int second) {
    int shared = 0;
    int opposed = 0;
    for (int word = 0; word < changes[first].length && shared < 4 * Long.SIZE; word++) {
      long both = changes[first][word] & changes[second][word];
      shared += Long.bitCount(both);
      opposed += Long.bitCount(both & (rises[first][word] ^ rises[second][word]));
    }
    return Math.max(opposed, shared - opposed) >= LEAST_AGREEMENT * shared;
  }

  private boolean isMultiple(int first, int second) {
    int shared = 0;
    double total = 0;
    double sumX = 0;
    double sumY = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int t = 0; t < weights.length; t++) {
      double x = returns[first][t];
      double y = returns[second][t];
      if (!Double.isNaN(x + y) && spans[first][t] == spans[second][t]) {
        double weight = weights[t] * weights[t];
        shared++;
        total += weight;
        sumX += weight * x;
        sumY += weight * y;
        xx += weight * x * x;
        xy += weight * x * y;
        yy += weight * y * y;
      }
    }
    double covariance = xy - sumX * sumY / total;
    double variances = (xx - sumX * sumX / total) * (yy - sumY * sumY / total);
    return shared >= Screening.FEWEST_MOVES
        && variances > 0
        && covariance * covariance > (1 - UNEXPLAINED) * variances;
  }

  /** Finds linear combinations by Gram-Schmidt, on the steps where all assets have a return. */
  private void findSums(List<Integer> order) {
    List<Integer> full =
        order.stream().filter(i -> counts[i] >= NEARLY_FULL * weights.length).toList();
    int[] steps =
        IntStream.range(0, weights.length)
            .filter(t -> full.stream().allMatch(i -> !Double.isNaN(returns[i][t])))
            .filter(t -> full.stream().allMatch(i -> spans[i][t] == 1))
            .toArray();
    if (full.size() > MOST_IN_SUMS || steps.length < 2 * full.size() + Screening.FEWEST_MOVES) {
      return;
    }
    List<double[]> basis = new ArrayList<>();
    for (int asset : full) {
      double[] rest =
          Arrays.stream(steps).mapToDouble(t -> weights[t] * returns[asset][t]).toArray();
      double whole = Vectors.dot(rest, rest);
      for (double[] unit : basis) {
        Vectors.add(rest, -Vectors.dot(unit, rest), unit);
      }
      double left = Vectors.dot(rest, rest);
      if (left < UNEXPLAINED * whole) {
        reasons.put(
            assets.get(asset),
            "it is a weighted sum of other assets, as a cross rate or an index is");
      } else if (left > 0) {
        basis.add(Arrays.stream(rest).map(value -> value / Math.sqrt(left)).toArray());
      }
    }
  }
}
