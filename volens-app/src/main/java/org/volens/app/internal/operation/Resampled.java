package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.Arrays;
import org.volens.Draws;
import org.volens.internal.law.Weights;
import org.volens.io.internal.TableOutput;

/** Weighted draws as plain ones, for tools that know no weights. */
final class Resampled {
  private Resampled() {}

  /** If there are weights: for each draw, the row of its own chain that stands in its place. */
  static void write(Draws draws, Collector tables) throws IOException {
    double[] logWeights = draws.logWeights().orElse(null);
    if (logWeights == null) {
      return;
    }
    TableOutput table = tables.table("resampled").text("row").endRow();
    int length = draws.drawsPerChain();
    for (int first = 0; first < logWeights.length; first += length) {
      double[] weights = Weights.normalise(Arrays.copyOfRange(logWeights, first, first + length));
      for (int chosen : Weights.resample(weights, length, 0.5)) {
        table.integer(first + chosen + 1L).endRow();
      }
    }
    table.flush();
  }
}
