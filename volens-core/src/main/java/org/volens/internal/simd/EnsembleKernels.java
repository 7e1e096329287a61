package org.volens.internal.simd;

/**
 * The inner loops of the ensemble samplers. Lanes are one step's states, which fill {@code width}
 * floats, a multiple of {@link Kernels#LANES}. Only minima and maxima cross lanes, so every vector
 * width gives the same bits.
 */
public interface EnsembleKernels {
  /** {@link #weigh} brings the largest forward probability to this power of two. */
  int TOP_EXPONENT = 115;

  /** The least argument that {@link #exponents} gives, so that its exponential is finite. */
  float LEAST_EXPONENT = -80;

  /** Sums start here, far below any that matter, so that they are never subnormal. */
  float SEED = 1e-30f;

  static EnsembleKernels best() {
    return Simd.vectorised() ? new VectorEnsembleKernels() : new ScalarEnsembleKernels();
  }

  /**
   * The table of (a x[lanesAt + j] + b x[rowsAt + k])^2 for j below width and k below rows. It
   * holds the first 16 values of j for every k, then the next 16.
   */
  void squares(
      float[] x, int lanesAt, int width, float a, int rowsAt, int rows, float b, float[] out);

  /** For each sigma and state, |z| if folded and otherwise z, at least {@link #LEAST_EXPONENT}. */
  void exponents(EnsembleStates step, boolean folded, float[] out);

  /**
   * Turns each value m of {@code misfits} into the cost slope z + kink (|z| - z) + weight m +
   * curvature (topSquare - x^2), which must not be negative. Then subtracts from each sigma's costs
   * the least of them.
   */
  void costs(
      EnsembleStates step, float slope, float kink, float weight, float[] misfits, float[] least);

  /** Multiplies {@code count} rows of forward probabilities by a table from {@link #squares}. */
  void propagate(float[] alpha, int at, int count, float[] table, int size, int width, float[] out);

  /**
   * Stores predicted * weights in alpha. Each row is rescaled by a power of two, whose exponent is
   * added to {@code powers}.
   */
  void weigh(
      float[] predicted,
      float[] weights,
      int count,
      int width,
      float[] alpha,
      int at,
      long[] powers);
}
