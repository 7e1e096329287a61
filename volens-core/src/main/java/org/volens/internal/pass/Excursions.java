package org.volens.internal.pass;

/**
 * Finds the steps at which a path with jumps may lie far from the reference path: near a change of
 * level, a large return, or a run of tiny returns (a lull).
 */
final class Excursions {
  private static final int NEARBY_LEVELS = 10;
  private static final int NEARBY_RETURNS = 2;
  private static final int LONGEST_LULL = 8;

  // Distances in h that the ordinary support already covers.
  private static final double ORDINARY_LEVEL = 1;
  private static final double ORDINARY_RETURN = 2.5;

  /** The gain in log-likelihood at which a lull makes up for a jump down and another back. */
  private static final double LEAST_GAIN = 4;

  private Excursions() {}

  /** For each step, the distance in h to add to each side of the ordinary support. */
  static float[] of(ScaledSeries series, LaneReturns returns) {
    float[] extra = new float[series.steps];
    for (int t = 0; t < series.steps; t++) {
      for (int s = Math.max(0, t - NEARBY_LEVELS);
          s <= t + NEARBY_LEVELS && s < series.steps;
          s++) {
        raise(extra, t, t, Math.abs(series.reference[s] - series.reference[t]) - ORDINARY_LEVEL);
      }
      double logSquare = 2 * Math.log(Math.abs(returns.inFirstLane(t)));
      for (int s = Math.max(0, t - NEARBY_RETURNS);
          s <= t + NEARBY_RETURNS && s < series.steps;
          s++) {
        raise(extra, s, s, logSquare - series.reference[s] - ORDINARY_RETURN);
      }
      addLullsFrom(t, series, returns, extra);
    }
    return extra;
  }

  private static void addLullsFrom(
      int first, ScaledSeries series, LaneReturns returns, float[] extra) {
    double squares = 0;
    int count = 0;
    for (int t = first; t < Math.min(series.steps, first + LONGEST_LULL); t++) {
      double y = returns.inFirstLane(t);
      squares += y * y;
      count += y == 0 ? 0 : 1;
      double depth = count == 0 ? 0 : series.reference[first] - Math.log(squares / count);
      if (count * (depth - 1) / 2 > LEAST_GAIN + (count == 1 ? 2 : 0)) {
        raise(extra, first, t, depth - ORDINARY_LEVEL);
      }
    }
  }

  private static void raise(float[] extra, int first, int last, double extent) {
    for (int t = first; t <= last; t++) {
      extra[t] = Math.max(extra[t], (float) extent);
    }
  }
}
