package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

/** Hands the laws of the log-variance in a batch's first lanes to a sink. */
final class LaneMarginals {
  private final Frame frame;
  private final Marginal.Sink sink;
  private final Marginal law = new Marginal();

  LaneMarginals(Frame frame, Marginal.Sink sink) {
    this.frame = frame;
    this.sink = sink;
  }

  /** The masses are those of the states in this row of the stretch. */
  void report(int row, float[] masses) {
    int half = frame.halfAt(row);
    law.load(frame.kernels, masses, 2 * half);
    for (int l = 0, at = row * LANES; l < frame.lanes; l++, at++) {
      double first = frame.logVariance(row, l, frame.stretch.shift[at] - half);
      if (law.choose(l, first, (double) frame.sigma[l] * frame.stretch.spacing[at])) {
        sink.accept(frame.stretch.firstRow + row - 1, l, law);
      }
    }
  }
}
