package org.volens.internal.simd;

/**
 * The sweeps along a log-variance path of the factor model. Lanes are chains.
 *
 * <p>The path less its level is x = G^-1 (b - d mu) + chol(G)^-T z, where G is the autoregression's
 * tridiagonal precision plus diag(d). Steps are counted from 1, as in {@link LanePath}.
 */
public interface PathKernels {

  /** The kernels. See {@link Simd#kernels(int)} for the turn. */
  static PathKernels best(int turn) {
    return Simd.vectorised() ? VectorPathKernels.ofClass(turn) : new ScalarPathKernels();
  }

  /** Kicks the momentum, rotates it with z, and factorises G from the first step to the last. */
  void moveAndFactorise(LanePath path, float kick, float cos, float sin, int steps);

  /** Maps the white noise z to the path x, from the last step to the first. */
  void colour(LanePath path, int steps);

  /**
   * Reverse-mode differentiation of {@link #colour}. On entry the force is the gradient in x of the
   * returns' log density, to which the autoregression's is added. Adds to the terms SQUARES, LAGGED
   * and LEVEL_SLOPE; CARRY links one call to the next.
   */
  void pullBackColour(LanePath path, int from, int to);

  /**
   * Continues that differentiation through the factorisation and its log determinant, into the
   * terms that end in SLOPE. Leaves as the force the gradient in z, less that of N(0, I).
   */
  void pullBackFactors(LanePath path, int steps);

  /**
   * Fills the rows from 1 with Box-Muller pairs of standard normals, from each lane's xoshiro128+
   * state of four rows. A pair's radius is at most 5.6.
   */
  void normals(int[] state, float[] values, int steps);

  /** Adds the squares of values + scale * more, over these rows, to the sums. */
  void addSquares(float[] values, float scale, float[] more, int from, int to, float[] sums);

  /**
   * Multiplies these rows into a product that is kept as a fraction in [1, 2) and a power of two.
   */
  void multiply(float[] values, int from, int to, float[] fractions, int[] powers);

  /**
   * Accepts or rejects: both arrays get the proposal in lanes whose mask is all ones, and the saved
   * values in the rest.
   */
  void settle(float[] proposal, float[] saved, int[] masks, int steps);
}
