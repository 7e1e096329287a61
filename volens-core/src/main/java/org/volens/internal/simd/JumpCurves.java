package org.volens.internal.simd;

import static org.volens.internal.simd.Kernels.LANES;

/**
 * The transition densities under jumps: for each source state, a copy of the lane's tabulated
 * curve, shifted to that source's mean and weighted by its mass. The table has a row for each
 * fraction of a spacing (a phase), and a copy interpolates between two rows. Unlike other kernels,
 * those that sum copies vectorise over states, one lane at a time.
 */
public final class JumpCurves {
  static final int PHASE_BITS = 4;
  public static final int PHASES = 1 << PHASE_BITS;

  /** States are worked out in blocks of up to this many, so arrays need that much to spare. */
  public static final int BLOCK = 3 * LANES;

  public float[] table = {};
  public int rowLength;

  /** Lanes: where the curve's peak is in the first row of the lane's table. */
  public final int[] peak = new int[LANES];

  /** Lanes, in spacings: how far the first state lies above the middle copy's peak. */
  public final float[] distance = new float[LANES];

  /** Lanes, in spacings: how far each copy lies above the one before. */
  public final float[] stride = new float[LANES];

  /** The number of copies, which is even. */
  public int count;

  // Rows, one for each copy: where it starts in the table, and its weights on that phase and the
  // next.
  final int[] start;
  final float[] firstWeight;
  final float[] secondWeight;

  // The chosen copies, as indices into those rows, and the chosen states.
  int from;
  int to;
  int firstState;
  int states;

  /** The value at each chosen state. */
  public final float[] values;

  /**
   * For each chosen copy, in its row, {@link Kernels#LANES} parts of its product with the values.
   */
  final float[] parts;

  public JumpCurves(int mostStates) {
    start = new int[mostStates * LANES];
    firstWeight = new float[start.length];
    secondWeight = new float[start.length];
    parts = new float[start.length];
    values = new float[mostStates + BLOCK];
  }

  /** Chooses one lane's copies but for {@code skipped} at each end, and a run of states. */
  public void choose(int lane, int skipped, int firstState, int states) {
    from = skipped * LANES + lane;
    to = (count - skipped) * LANES;
    this.firstState = firstState;
    this.states = states;
  }

  /** After {@link Kernels#dotCurves}: the sum over the states of one copy times the values. */
  public float dot(int copy) {
    float sum = 0;
    for (int i = copy * LANES; i < (copy + 1) * LANES; i++) {
      sum += parts[i];
    }
    return sum;
  }
}
