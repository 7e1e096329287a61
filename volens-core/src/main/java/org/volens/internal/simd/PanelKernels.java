package org.volens.internal.simd;

/**
 * The inner loops of the factor filter. Lanes are the panel's assets and factors, and each array
 * holds a whole number of {@link #BLOCK}s. Every vector width gives the same bits. An instance
 * serves one thread.
 */
public interface PanelKernels {
  int BLOCK = 8;

  static PanelKernels best() {
    return Simd.vectorised() ? VectorPanelKernels.create() : new ScalarPanelKernels();
  }

  /** The length of an array for this many lanes. */
  static int padded(int lanes) {
    return (lanes + BLOCK - 1) / BLOCK * BLOCK;
  }

  /** Writes the dot product of the vector with each of the first {@code count} rows. */
  void dotProducts(double[] vector, double[][] rows, int count, double[] products);

  /** Target = the sum of the first {@code count} rows, each times its coefficient. */
  void combine(double[] coefficients, double[][] rows, int count, double[] target);

  /** Fills the mixtures' results from their inputs. */
  void evaluate(ScaleMixtures mixtures);
}
