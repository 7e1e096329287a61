package org.volens.internal.simd;

import static org.volens.internal.simd.Kernels.LANES;

/**
 * A step of the filter for two components, with a parameter set in each lane. The constants say
 * where each row of lanes starts. Every vector width gives the same bits.
 */
public interface PairKernels {
  // The state's law before a step's return, as in a normal pair.
  int A = 0;
  int B = LANES;
  int AA = 2 * LANES;
  int AB = 3 * LANES;
  int BB = 4 * LANES;

  // Its law after the return; the mean and variance of the shock's normal part z, and its slope.
  int NEW_A = 5 * LANES;
  int NEW_B = 6 * LANES;
  int NEW_AA = 7 * LANES;
  int NEW_AB = 8 * LANES;
  int NEW_BB = 9 * LANES;
  int Z = 10 * LANES;
  int Z_VARIANCE = 11 * LANES;
  int Z_SLOPE = 12 * LANES;

  // Node x is the sum CENTRE + WIDTH x. The return gives x this mean and variance.
  int CENTRE = 13 * LANES;
  int WIDTH = 14 * LANES;
  int MEAN = 15 * LANES;
  int VARIANCE = 16 * LANES;

  // Each component's persistence, what a unit of z adds to it, and its variance given z.
  int SLOW_PHI = 17 * LANES;
  int SLOW_LEVER = 18 * LANES;
  int SLOW_NOISE = 19 * LANES;
  int FAST_PHI = 20 * LANES;
  int FAST_LEVER = 21 * LANES;
  int FAST_NOISE = 22 * LANES;

  // The mean, and the mean square, of the factor that turns a shock's normal part into z.
  int FACTOR = 23 * LANES;
  int FACTOR_SQUARE = 24 * LANES;

  int SIZE = 25 * LANES;

  static PairKernels best() {
    return Simd.vectorised() ? new VectorPairKernels() : new ScalarPairKernels();
  }

  /** Takes in a return. The first rows of the sums are the weighted sums of 1, x and x^2. */
  void condition(float[] sums, float[] rows);

  /** Then finds the law of z. With n the normal part, the next rows sum n, n x and n^2. */
  void inferShock(float[] sums, float[] rows);

  /** Moves on to the next step, and lays the nodes over its law. */
  void predict(float[] rows);
}
