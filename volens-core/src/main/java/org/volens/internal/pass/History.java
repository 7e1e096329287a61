package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

/** A stack of the forward masses of consecutive steps. */
final class History implements Forward.Watcher {
  private float[] masses = {};
  private int rows;

  /** Empties the stack, and makes room for this many rows. */
  void reset(int capacity) {
    masses = masses.length < capacity * LANES ? new float[capacity * LANES * 9 / 8] : masses;
    rows = 0;
  }

  @Override
  public void add(int row, float[] mass, int fromRow, int count) {
    System.arraycopy(mass, fromRow * LANES, masses, rows * LANES, count * LANES);
    rows += count;
  }

  /** Takes off the newest step, of this many rows, and returns its first row in {@link #masses}. */
  int pop(int count) {
    rows -= count;
    return rows;
  }

  float[] masses() {
    return masses;
  }
}
