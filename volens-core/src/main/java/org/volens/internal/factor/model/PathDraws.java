package org.volens.internal.factor.model;

/**
 * Some draws of every log-variance path, at a byte for each value. Every variance, covariance and
 * correlation through time follows from them, so no matrix is stored. Nobody may change its arrays.
 *
 * @param draws for each path, the parameter draw that it belongs to
 * @param centres by process and step
 * @param offsets by path, process and step: the distance from the centre, in {@link #UNIT}s
 */
@SuppressWarnings("ArrayRecordComponent")
public record PathDraws(int[] draws, float[][] centres, byte[][][] offsets) {
  /** Rounding to it moves a volatility by 0.9% typically, far less than its posterior sd. */
  public static final double UNIT = 1.0 / 16;

  public static byte offset(double logVariance, float centre) {
    return (byte) Math.max(-127, Math.min(127, Math.rint((logVariance - centre) / UNIT)));
  }

  public int count() {
    return draws.length;
  }

  /**
   * The variance's geometric mean over paths and steps. Exp(mu) would not do, as a persistent
   * process may stay far from its mu.
   */
  public double usualVariance(int process) {
    int steps = centres[process].length;
    double sum = 0;
    for (int path = 0; path < count(); path++) {
      for (int step = 0; step < steps; step++) {
        sum += logVariance(path, process, step);
      }
    }
    return Math.exp(sum / count() / steps);
  }

  public double logVariance(int path, int process, int step) {
    return centres[process][step] + UNIT * offsets[path][process][step];
  }
}
