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

  /** Rows are taken this many at a time, so that each load serves several sums. */
  int GROUP = 4;

  /** The number of rows in a matrix for this many factors. The spare ones hold zeros. */
  static int grouped(int rows) {
    return (rows + GROUP - 1) / GROUP * GROUP;
  }

  /**
   * Writes the dot product of the vector with each of the first {@code count} rows, in whole
   * groups.
   */
  void dotProducts(double[] vector, double[][] rows, int count, double[] products);

  /** Target = the sum of the first {@code count} rows, each times its coefficient. */
  void combine(double[] coefficients, double[][] rows, int count, double[] target);

  /**
   * {@link #combine} for the group of targets from {@code first} on, each with its own
   * coefficients.
   */
  void combineGroup(
      double[][] coefficients, double[][] rows, int count, double[][] targets, int first);

  /** Fills the mixtures' results from their inputs. */
  void evaluate(ScaleMixtures mixtures);
}
