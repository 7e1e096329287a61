package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

/** Turns lattice masses into a {@link Marginal} of the log-variance for each lane in use. */
final class LaneMarginals {
  private final LatticeBatch batch;
  private final Marginal.Sink sink;
  private final Marginal law = new Marginal();

  LaneMarginals(LatticeBatch batch, Marginal.Sink sink) {
    this.batch = batch;
    this.sink = sink;
  }

  /** The masses are those of the states in this row of the stretch. */
  void report(int row, float[] masses) {
    int half = batch.halfWidthAt(row);
    law.load(batch.kernels, masses, 2 * half);
    for (int l = 0, at = row * LANES; l < batch.lanes; l++, at++) {
      double first = batch.logVariance(row, l, batch.stretch.shift[at] - half);
      if (law.choose(l, first, (double) batch.sigma[l] * batch.stretch.spacing[at])) {
        sink.accept(batch.stretch.firstRow + row - 1, l, law);
      }
    }
  }
}
