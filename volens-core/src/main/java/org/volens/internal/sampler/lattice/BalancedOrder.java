package org.volens.internal.sampler.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Orders draws so that their first half, first quarter and so on each represent them all better
 * than a random subsample would. Each halving pairs the draws up, and splits every pair so as to
 * keep the halves alike in the mean and spread of each parameter's ranks.
 */
final class BalancedOrder {
  private static final double SPREAD_WEIGHT = 0.5;

  private BalancedOrder() {}

  /** The number of draws must be a power of 2. */
  static List<double[]> of(double[][] thetas) {
    double[][] features = features(thetas);
    int[] order = IntStream.range(0, thetas.length).toArray();
    for (int half = order.length / 2; half > 0; half /= 2) {
      halve(order, half, features);
    }
    return Arrays.stream(order).mapToObj(i -> thetas[i]).toList();
  }

  private static double[][] features(double[][] thetas) {
    int size = thetas[0].length;
    double[][] features = new double[thetas.length][2 * size];
    double[] sorted = new double[thetas.length];
    for (int k = 0; k < size; k++) {
      for (int i = 0; i < sorted.length; i++) {
        sorted[i] = thetas[i][k];
      }
      Arrays.sort(sorted);
      for (int i = 0; i < sorted.length; i++) {
        double rank = (2.0 * Arrays.binarySearch(sorted, thetas[i][k]) + 1) / sorted.length - 1;
        // The cube brings a rank close to its normal score.
        double score = rank * (1 + 1.2 * rank * rank);
        features[i][2 * k] = score;
        features[i][2 * k + 1] = SPREAD_WEIGHT * score * score;
      }
    }
    return features;
  }

  private static void halve(int[] order, int half, double[][] features) {
    double[] excess = new double[features[0].length];
    for (int i = 0; i < half; i++) {
      int one = order[i];
      int other = order[half + i];
      double agreement = 0;
      for (int k = 0; k < excess.length; k++) {
        agreement += excess[k] * (features[one][k] - features[other][k]);
      }
      order[i] = agreement > 0 ? other : one;
      order[half + i] = agreement > 0 ? one : other;
      for (int k = 0; k < excess.length; k++) {
        excess[k] += features[order[i]][k] - features[order[half + i]][k];
      }
    }
  }
}
