package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.Arrays;
import java.util.List;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.factor.search.Mode;

/** The chains of one mode and their tuning, from which the warm-up can be resumed. */
public record WarmupState(
    ParameterLayout layout,
    Preconditioner preconditioner,
    Trajectory trajectory,
    List<ChainPositions> positions) {

  /** The chains' mean loadings, by asset and factor. */
  public double[][] loadings() {
    double[] mean = new double[layout.size];
    for (ChainPositions batch : positions) {
      for (double[] theta : batch.thetas()) {
        Vectors.add(mean, 1.0 / (LANES * positions.size()), theta);
      }
    }
    return layout.loadings(mean);
  }

  /**
   * Whether these chains are in a mode that none of the others is in. Chains that start on a saddle
   * slide into the modes on both sides, and their mean then only looks like a new mode. So most
   * chains must also be nearer to their own mean than to any known mode.
   */
  public boolean isDistinctFrom(List<WarmupState> others) {
    double[][] centre = loadings();
    List<double[][]> known = others.stream().map(WarmupState::loadings).toList();
    long nearerToOthers =
        positions.stream()
            .flatMap(batch -> Arrays.stream(batch.thetas()))
            .map(layout::loadings)
            .filter(
                own ->
                    known.stream()
                        .anyMatch(
                            mode ->
                                Mode.subspaceDistance(own, mode)
                                    < Mode.subspaceDistance(own, centre)))
            .count();
    return 2 * nearerToOthers < (long) LANES * positions.size()
        && known.stream().noneMatch(mode -> Mode.sameSubspace(mode, centre));
  }
}
