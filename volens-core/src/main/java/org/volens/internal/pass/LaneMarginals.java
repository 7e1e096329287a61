package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

/** Hands the laws of the log-variance in a batch's first lanes to a sink. */
final class LaneMarginals {
  private final Frame frame;
  private final int lanes;
  private final Marginal.Sink sink;
  private final Marginal law = new Marginal();

  LaneMarginals(Frame frame, int lanes, Marginal.Sink sink) {
    this.frame = frame;
    this.lanes = lanes;
    this.sink = sink;
  }

  /** The masses are those of the states in this row of the stretch. */
  void report(int row, float[] masses) {
    int half = frame.halfAt(row);
    for (int l = 0; l < lanes; l++) {
      double spacing = (double) frame.sigma[l] * frame.stretch.spacing[row * LANES + l];
      int lowest = spacing > 0 ? 0 : 2 * half - 1;
      float place = frame.stretch.shift[row * LANES + l] + (lowest - half);
      if (law.set(
          masses,
          lowest * LANES + l,
          spacing > 0 ? LANES : -LANES,
          2 * half,
          frame.logVariance(row, l, place),
          Math.abs(spacing))) {
        sink.accept(frame.stretch.firstRow + row - 1, l, law);
      }
    }
  }
}
