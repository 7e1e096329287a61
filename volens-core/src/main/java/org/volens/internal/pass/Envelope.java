package org.volens.internal.pass;

import java.util.Arrays;

/**
 * The lowest and highest log-variance at each step that some posterior draws found at all likely,
 * in the units of the {@link ScaledSeries} reference path.
 */
public final class Envelope {
  final float[] low;
  final float[] high;

  /** Holds nothing yet. */
  Envelope(int steps) {
    low = new float[steps];
    high = new float[steps];
    Arrays.fill(low, Float.POSITIVE_INFINITY);
    Arrays.fill(high, Float.NEGATIVE_INFINITY);
  }

  void include(int t, double state) {
    low[t] = Math.min(low[t], (float) state);
    high[t] = Math.max(high[t], (float) state);
  }

  /** The envelope of both. */
  public Envelope union(Envelope other) {
    Envelope both = new Envelope(low.length);
    for (int t = 0; t < low.length; t++) {
      both.low[t] = Math.min(low[t], other.low[t]);
      both.high[t] = Math.max(high[t], other.high[t]);
    }
    return both;
  }
}
