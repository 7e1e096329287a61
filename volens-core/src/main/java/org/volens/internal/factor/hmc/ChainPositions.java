package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

/**
 * The positions of a batch's chains in the model's own coordinates, which stay valid when the
 * preconditioner changes.
 *
 * @param thetas by lane
 * @param paths by process, as {@link LanePath#x} holds them
 */
@SuppressWarnings("ArrayRecordComponent")
record ChainPositions(double[][] thetas, float[][] paths) {

  /** Moves the chain in this lane to the position of another. */
  void copy(int lane, int sourceLane) {
    thetas[lane] = thetas[sourceLane].clone();
    for (int i = 0; i < paths.length; i++) {
      for (int row = 0; row < paths[i].length; row += LANES) {
        paths[i][row + lane] = paths[i][row + sourceLane];
      }
    }
  }
}
