package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

/**
 * Where a team's chains stand, in terms that no tuning changes.
 *
 * @param thetas by lane
 * @param paths by process, as {@link LanePath#x} holds them
 */
@SuppressWarnings("ArrayRecordComponent")
record Place(double[][] thetas, float[][] paths) {

  /** Puts one chain where another is. */
  void copy(int lane, Place source, int sourceLane) {
    thetas[lane] = source.thetas[sourceLane].clone();
    for (int i = 0; i < paths.length; i++) {
      for (int row = 0; row < paths[i].length; row += LANES) {
        paths[i][row + lane] = source.paths[i][row + sourceLane];
      }
    }
  }
}
