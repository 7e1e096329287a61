package org.volens.internal.sampler.interweave;

/** A sum of many log(1 + q), from a running product and few logarithms. */
public final class Log1pSum {
  private static final double FULL = 1e100;

  // The product less 1, so that tiny terms keep their digits.
  private double excess;
  private double logs;

  public void addLogOnePlus(double q) {
    double grown = excess * (1 + q) + q;
    if (grown < FULL) {
      excess = grown;
    } else {
      logs += Math.log1p(excess) + Math.log1p(q);
      excess = 0;
    }
  }

  public double total() {
    return logs + Math.log1p(excess);
  }
}
