package org.volens.internal.simd;

/**
 * In each lane, a mixture of normal laws of mean zero, evaluated at one residual. A component's
 * variance is its own, times the lane's {@link #multiple}, plus the lane's {@link #extra}. The
 * results' expectations are over the components, given the residual.
 */
public final class ScaleMixtures {
  // exp(x) = 2^n exp(r). Adding ROUNDER leaves n, with a double's bias, in the lowest bits.
  static final double ROUNDER = 0x1.8p52 + 1023;
  static final double LN_2 = 0.6931471805599453;
  static final double LEAST_EXPONENT = -300;

  /** By component and lane. The last component is the widest. */
  public final double[][] variances;

  /** By component and lane: the component's probability over the root of 2 pi. */
  public final double[][] weights;

  public final double[] multiple;
  public final double[] extra;
  public final double[] squaredResidual;

  /** The density is this times exp(-{@link #cost}), so that no outlier makes it underflow. */
  public final double[] scaledDensity;

  public final double[] cost;

  /** The expected precision, and the expectation of its square. */
  public final double[] precision;

  public final double[] squaredPrecision;

  /** The expected share of the variance that is not {@link #extra}. */
  public final double[] ownShare;

  /** The derivative of the log density in the log of {@link #multiple}. */
  public final double[] score;

  /** Minus the second derivative. */
  public final double[] information;

  public ScaleMixtures(double[][] variances, double[][] weights) {
    this.variances = variances;
    this.weights = weights;
    int lanes = variances[0].length;
    multiple = new double[lanes];
    extra = new double[lanes];
    squaredResidual = new double[lanes];
    scaledDensity = new double[lanes];
    cost = new double[lanes];
    precision = new double[lanes];
    squaredPrecision = new double[lanes];
    ownShare = new double[lanes];
    score = new double[lanes];
    information = new double[lanes];
  }
}
