package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.volens.internal.factor.model.PathDraws;
import org.volens.internal.simd.LanePath;

/**
 * Records every draw of one batch's parameters, and snapshots of its paths at evenly spaced draws.
 * To bound the memory, the spacing doubles whenever there would be too many snapshots.
 */
final class DrawRecorder {
  /** By draw and lane, as {@link ParameterColumns#row} gives them. */
  final List<float[][]> rows = new ArrayList<>();

  /** By snapshot, lane, process and step. */
  final List<byte[][][]> snapshots = new ArrayList<>();

  private final ParameterColumns columns;
  private final float[][] centres;
  private final int mostSnapshots;
  private int spacing = 1;

  DrawRecorder(ParameterColumns columns, float[][] centres, int mostSnapshots) {
    this.columns = columns;
    this.centres = centres;
    this.mostSnapshots = mostSnapshots;
  }

  int drawOf(int snapshot) {
    return snapshot * spacing;
  }

  /**
   * Records the present draw. Knowing how many are planned avoids snapshots that thinning would
   * drop.
   */
  void add(HmcBatch batch, int planned) {
    while ((planned + spacing - 1) / spacing > mostSnapshots) {
      for (int k = 1; k < snapshots.size(); k++) {
        snapshots.remove(k);
      }
      spacing *= 2;
    }
    if (rows.size() % spacing == 0) {
      snapshots.add(snapshot(batch));
    }
    float[][] row = new float[LANES][];
    Arrays.setAll(row, lane -> columns.row(batch.thetas[lane], batch.lastStates[lane]));
    rows.add(row);
  }

  private byte[][][] snapshot(HmcBatch batch) {
    LanePath[] paths = batch.paths();
    byte[][][] offsets = new byte[LANES][paths.length][centres[0].length];
    for (int i = 0; i < paths.length; i++) {
      for (int lane = 0; lane < LANES; lane++) {
        double level = columns.level(batch.thetas[lane], i);
        for (int t = 0; t < centres[i].length; t++) {
          offsets[lane][i][t] =
              PathDraws.offset(level + paths[i].x[(t + 1) * LANES + lane], centres[i][t]);
        }
      }
    }
    return offsets;
  }
}
