package org.volens.internal.simd;

import static org.volens.internal.simd.Kernels.LANES;

/**
 * A weighted sum of copies of one tabulated curve, for a single parameter set. Unlike the other
 * scratch spaces, its vectors run along the states. Each copy lies between two rows of the table.
 */
public final class Curves {
  /**
   * The sum is worked out in blocks of up to this many states, so arrays need that much to spare.
   */
  public static final int BLOCK = 2 * LANES;

  public float[] table = {};
  public int rowLength;
  public int count;

  /** For each copy: where it starts in its first row, and the weights of that row and the next. */
  public final int[] start;

  public final float[] firstWeight;
  public final float[] secondWeight;
  public final float[] sum;

  public Curves(int mostStates) {
    start = new int[mostStates];
    firstWeight = new float[mostStates];
    secondWeight = new float[mostStates];
    sum = new float[mostStates + BLOCK];
  }

  /** The sum over these states of one weighted copy times {@link #sum}, which holds any values. */
  public double dot(int copy, int from, int to) {
    double ofFirstRow = 0;
    double ofSecondRow = 0;
    for (int j = from, at = start[copy] + from; j < to; j++, at++) {
      ofFirstRow += (double) table[at] * sum[j];
      ofSecondRow += (double) table[at + rowLength] * sum[j];
    }
    return firstWeight[copy] * ofFirstRow + secondWeight[copy] * ofSecondRow;
  }
}
