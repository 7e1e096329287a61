package org.volens.internal.simd;

/**
 * The ensemble's states at one step, under several values of sigma. A state x has z = sigma x +
 * offset.
 */
public final class EnsembleStates {
  public final float[] states;
  public final int width;
  public final float[] sigmas;

  /** Where this step starts in {@link #states}. */
  public int at;

  /** The sigmas in use are {@code first} to {@code first + count - 1}. */
  public int first;

  public int count;
  public float offset;

  /**
   * The states were drawn from the log density -curvature x^2, and their largest x^2 is topSquare.
   */
  public float curvature;

  public float topSquare;

  public EnsembleStates(float[] states, int width, float[] sigmas) {
    this.states = states;
    this.width = width;
    this.sigmas = sigmas;
  }
}
