package org.volens.internal.simd;

/**
 * The loops that integrate the factors out of a stretch of steps, called a tile. Lanes are chains,
 * and a tile's arrays hold a row of lanes for each of its {@code count} steps.
 */
public interface TileKernels {

  /** The kernels. See {@link Simd#kernels(int)} for the turn. */
  static TileKernels best(int turn) {
    return Simd.vectorised() ? VectorTileKernels.ofClass(turn) : new ScalarTileKernels();
  }

  /**
   * Writes each step's precision W = exp(-h), or 0 if its return is missing, and W y. Sets the sums
   * to those of the observed steps' log-variances.
   */
  void weigh(LanePath path, int first, int count, float[] weights, float[] weighted, float[] sums);

  /** Target = base + a, b and c, each times its row of the coefficients from {@code first} on. */
  void combine(
      float[] target,
      float[] base,
      float[] a,
      float[] b,
      float[] c,
      float[] coefficients,
      int first,
      int count);

  /**
   * Takes minus the common part of each return and minus its variance. Leaves in their place W
   * times the residual, and the share of the own variance that the residual keeps. The force
   * becomes the slope in the log-variance, and the sums those of the squared standard residuals.
   */
  void residuals(
      LanePath path,
      int first,
      int count,
      float[] weights,
      float[] common,
      float[] variances,
      float[] sums);

  /**
   * Adds to six rows of the sums, from {@code first} on, the products over the steps of u with
   * three of the arrays from {@code first} on, and of v with the next three.
   */
  void addProducts(float[] u, float[] v, float[][] arrays, int first, int count, float[] sums);

  /** Target = a times b. */
  void product(float[] target, float[] a, float[] b, int count);

  /** Adds a times b to the target. */
  void addProduct(float[] target, float[] a, float[] b, int count);

  /** Replaces each value by minus its reciprocal. */
  void invert(float[] values, int count);
}
