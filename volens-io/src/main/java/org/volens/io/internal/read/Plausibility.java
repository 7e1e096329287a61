package org.volens.io.internal.read;

import java.util.Arrays;
import org.volens.internal.common.Doubles;

/** Whether values, in time order, behave as what they were taken for. */
final class Plausibility {
  /** With fewer values, wandering and scattering look alike. */
  private static final int TELLING_SIZE = 30;

  /** The latest ones are enough to judge by. */
  private static final int MOST = 20_000;

  private final double[] values;

  Plausibility(TimedValues rows) {
    double[] present = new double[Math.min(rows.size, MOST)];
    int from = present.length;
    for (int i = rows.size - 1; i >= 0 && from > 0; i--) {
      // A repeated value, as on a filled-in day, shows nothing of how the series moves.
      if (!Double.isNaN(rows.values[i])
          && (from == present.length || present[from] != rows.values[i])) {
        present[--from] = rows.values[i];
      }
    }
    values = Arrays.copyOfRange(present, from, present.length);
  }

  /**
   * Each value stays near the last, as no returns do: they would have an autocorrelation of 0.8.
   */
  boolean wander() {
    return values.length >= TELLING_SIZE && stepsOverSpread() < 0.6;
  }

  /**
   * The autocorrelation is two standard errors above 0.3, which returns of thinly traded assets
   * reach. It is that of the ranks, so that a few wild days do not decide.
   */
  boolean persist() {
    if (values.length < TELLING_SIZE) {
      return false;
    }
    double[] sorted = Doubles.sorted(values);
    double products = 0;
    double squares = 0;
    double last = 0;
    for (double value : values) {
      double rank = Arrays.binarySearch(sorted, value) - (values.length - 1) / 2.0;
      products += rank * last;
      squares += rank * rank;
      last = rank;
    }
    return products / squares > 0.3 + 2 / Math.sqrt(values.length);
  }

  /** About as many values are below zero as above, and they do not stay on one side. */
  boolean scatterAroundZero() {
    int negative = (int) Arrays.stream(values).filter(value -> value < 0).count();
    return 4 * negative >= values.length && stepsOverSpread() > 0.9;
  }

  /** 1.41 for independent values, and near 2.5 / sqrt(n) for a random walk. */
  private double stepsOverSpread() {
    double centre = TimedValues.typical(values, values.length);
    double steps = 0;
    double spread = 0;
    for (int i = 1; i < values.length; i++) {
      steps += Math.abs(values[i] - values[i - 1]);
      spread += Math.abs(values[i] - centre);
    }
    return steps / spread;
  }

  /**
   * Positive values that leap and fall straight back: squared or absolute returns, volumes, gross
   * returns. Where the user has called them prices, only leaps by half at most steps count.
   */
  boolean cannotBePrices(boolean confirmed) {
    double[] moves = new double[values.length];
    int count = 0;
    double products = 0;
    double squares = 0;
    double last = 0;
    for (int i = 1; i < values.length; i++) {
      if (values[i] < 0) {
        return false;
      }
      if (values[i] > 0 && values[i - 1] > 0) {
        double move = Math.log(values[i] / values[i - 1]);
        products += move * last;
        squares += move * move;
        moves[count++] = Math.abs(move);
        last = move;
      }
    }
    double usual = TimedValues.typical(moves, count);
    boolean reverts = products / squares < -Math.max(0.2, 2 / Math.sqrt(count));
    if (count < TELLING_SIZE || confirmed) {
      return count >= TELLING_SIZE / 2 && usual > 0.5 && products < 0;
    }
    boolean gross =
        Math.abs(TimedValues.typical(values, values.length) - 1) < usual / 2
            && usual > 0.002
            && stepsOverSpread() > 1.2;
    return usual > 0.5 || (reverts && (usual > 0.1 || gross));
  }

  /** Small values that come near zero, where their relative moves grow wild, as a yield's do. */
  boolean nearZero() {
    if (values.length < TELLING_SIZE) {
      return false;
    }
    double[] sorted = Doubles.sorted(values);
    double[] limits = {sorted[sorted.length / 10], sorted[sorted.length / 2]};
    if (sorted[0] > 0.3 || sorted[sorted.length - 1] > 25) {
      return false;
    }
    double[] sums = new double[2];
    int[] counts = new int[2];
    for (int i = 1; i < values.length; i++) {
      double level = (values[i] + values[i - 1]) / 2;
      if (level <= limits[0] || level >= limits[1]) {
        int high = level >= limits[1] ? 1 : 0;
        sums[high] += Math.abs(values[i] - values[i - 1]) / level;
        counts[high]++;
      }
    }
    double low = sums[0] / counts[0];
    return low > 0.08 && low > 2.5 * sums[1] / counts[1];
  }
}
