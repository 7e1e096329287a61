package org.volens.internal.simd;

import static org.volens.internal.simd.Kernels.LANES;

/**
 * The full-length arrays of a Kalman smoother. Step t is row t + 1, between two rows of padding.
 * Given the next state x', a state is normal with mean {@code offset + gain * x'}.
 */
public final class Smoother {
  public final float[] centre;
  public final float[] offset;
  public final float[] gain;

  /** The variance given the next state; after smoothing, the variance in squared spacings. */
  public final float[] variance;

  /** Lanes: the mean and variance of the coming state, carried from stretch to stretch. */
  public final float[] predictedMean = new float[LANES];

  public final float[] predictedVariance = new float[LANES];

  /** Lanes: the farthest that smoothing may move the centre. */
  public final float[] limit = new float[LANES];

  /** Lanes: the factor that takes a variance to squared spacings. */
  public final float[] perSquaredSpacing = new float[LANES];

  /** Lanes: the largest move^4 / variance, in x, of the last Newton iteration. */
  public final float[] newtonError = new float[LANES];

  public Smoother(int steps) {
    centre = new float[(steps + 2) * LANES];
    offset = new float[centre.length];
    gain = new float[centre.length];
    variance = new float[centre.length];
  }
}
