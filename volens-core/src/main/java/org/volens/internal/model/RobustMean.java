package org.volens.internal.model;

import java.util.Arrays;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Moments;

/**
 * The sample mean, unless a few wild steps have pulled it off what the quiet ones show. After a
 * devaluation it can be many times a quiet day's move, and subtracting it would swamp them all.
 */
final class RobustMean {
  private static final int BLOCK = 25;
  private static final double SD_PER_MEDIAN_SIZE = 1.4826;
  private static final double OUTLIER = 4;

  /**
   * In sds of the quiet steps. A mean that is this far off inflates their variance by a percent.
   */
  private static final double HARMLESS = 0.1;

  private RobustMean() {}

  /** Of values with none missing, whose sample mean is given. */
  static double of(double[] values, double sampleMean) {
    double centre = median(values.clone());
    double[] sds = localSds(values, centre);
    double precision = 0;
    for (int pass = 0; pass < 3; pass++) {
      double sum = 0;
      precision = 0;
      for (int t = 0; t < values.length; t++) {
        double sd = sds[t / BLOCK];
        double weight = Math.abs(values[t] - centre) < OUTLIER * sd ? 1 / (sd * sd) : 0;
        sum += weight * values[t];
        precision += weight;
      }
      if (!(precision > 0 && Double.isFinite(precision))) {
        return sampleMean;
      }
      centre = sum / precision;
    }
    double off = Math.abs(sampleMean - centre) * Math.sqrt(precision / values.length);
    // The correction sets in gradually, so that one more step never makes the mean jump.
    double distrust = Math.min(1, off / HARMLESS - 1);
    return distrust <= 0 ? sampleMean : sampleMean + distrust * (centre - sampleMean);
  }

  /**
   * One for each block, and none below their first decile, as chance makes some blocks too quiet.
   */
  private static double[] localSds(double[] values, double centre) {
    double[] sds = new double[(values.length + BLOCK - 1) / BLOCK];
    for (int block = 0; block < sds.length; block++) {
      int end = Math.min(values.length, (block + 1) * BLOCK);
      double[] sizes = Arrays.copyOfRange(values, Math.max(0, end - BLOCK), end);
      Arrays.setAll(sizes, i -> Math.abs(sizes[i] - centre));
      sds[block] = SD_PER_MEDIAN_SIZE * median(sizes);
    }
    double least = Doubles.sorted(sds)[sds.length / 10];
    return Doubles.tabulate(sds.length, block -> Math.max(sds[block], least));
  }

  /** Sorts the values. */
  private static double median(double[] values) {
    Arrays.sort(values);
    return Moments.quantileOfSorted(values, 0.5);
  }
}
