package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.volens.internal.factor.model.PathDraws;
import org.volens.internal.simd.LanePath;

/** One team's draws, and its paths at evenly spaced draws, whose spacing doubles as they mount. */
final class Logbook {
  /** By draw and lane, as {@link Columns#row} gives them. */
  final List<float[][]> rows = new ArrayList<>();

  /** By snapshot, lane, process and step. */
  final List<byte[][][]> snapshots = new ArrayList<>();

  private final Columns columns;
  private final float[][] centres;
  private final int mostSnapshots;
  private int spacing = 1;

  Logbook(Columns columns, float[][] centres, int mostSnapshots) {
    this.columns = columns;
    this.centres = centres;
    this.mostSnapshots = mostSnapshots;
  }

  int drawOf(int snapshot) {
    return snapshot * spacing;
  }

  /** The draws up to {@code planned} are sure to come, which spares snapshots that would go. */
  void add(Team team, int planned) {
    while ((planned + spacing - 1) / spacing > mostSnapshots) {
      for (int k = 1; k < snapshots.size(); k++) {
        snapshots.remove(k);
      }
      spacing *= 2;
    }
    if (rows.size() % spacing == 0) {
      snapshots.add(snapshot(team));
    }
    float[][] row = new float[LANES][];
    Arrays.setAll(row, lane -> columns.row(team.thetas[lane], team.lastStates[lane]));
    rows.add(row);
  }

  private byte[][][] snapshot(Team team) {
    LanePath[] paths = team.paths();
    byte[][][] offsets = new byte[LANES][paths.length][centres[0].length];
    for (int i = 0; i < paths.length; i++) {
      for (int lane = 0; lane < LANES; lane++) {
        double level = columns.level(team.thetas[lane], i);
        for (int t = 0; t < centres[i].length; t++) {
          offsets[lane][i][t] =
              PathDraws.offset(level + paths[i].x[(t + 1) * LANES + lane], centres[i][t]);
        }
      }
    }
    return offsets;
  }
}
