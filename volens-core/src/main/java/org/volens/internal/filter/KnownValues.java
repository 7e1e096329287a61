package org.volens.internal.filter;

/** Sums over the values that are not missing. */
public final class KnownValues {
  private KnownValues() {}

  /** The mean of (y - centre) to the first or the second power. */
  public static double moment(double[] y, int from, int to, double centre, int power) {
    double sum = 0;
    int count = 0;
    for (int t = from; t < to; t++) {
      if (!Double.isNaN(y[t])) {
        sum += power == 1 ? y[t] - centre : (y[t] - centre) * (y[t] - centre);
        count++;
      }
    }
    return sum / count;
  }
}
