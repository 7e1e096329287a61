package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.simd.Stretch;

/** Draws one path in each lane, backwards through the forward masses. */
final class BackwardSampling implements Backward.Visitor {
  /** The log-variances, laid out as {@link PathSum#drawPaths} returns them. */
  final float[] paths;

  private final LatticeBatch batch;
  private final PairwiseTransition pairwise;
  private final int count;
  private final int[] keys = new int[2 * LANES];
  private final float[] uniforms = Stretch.newRows();
  private final float[] chosen = new float[LANES];
  private final float[] position = new float[LANES];

  BackwardSampling(LatticeBatch batch, PairwiseTransition pairwise, int count, long seed) {
    this.batch = batch;
    this.pairwise = pairwise;
    this.count = count;
    paths = new float[batch.series.steps * count];
    for (int l = 0; l < LANES; l++) {
      LatticeBatch.setKeys(keys, l, seed + l);
    }
  }

  @Override
  public void start(float[] lastMasses) {
    batch.kernels.uniforms(keys, batch.series.steps + 1, uniforms, 1);
    batch.kernels.pick(lastMasses, lastMasses.length / LANES, uniforms, 0, chosen);
  }

  @Override
  public void beginStretch() {
    batch.kernels.uniforms(keys, batch.stretch.firstRow, uniforms, batch.stretch.rows);
  }

  @Override
  public void visit(int row) {
    int t = batch.stretch.firstRow + row - 1;
    for (int l = 0; l < LANES; l++) {
      position[l] = chosen[l] - batch.halfWidths[t] + batch.stretch.shift[row * LANES + l];
    }
    for (int l = 0; l < count; l++) {
      paths[t * count + l] = (float) batch.logVariance(row, l, position[l]);
    }
  }

  @Override
  public void stepBack(int row, float[] mass, int massRow) {
    pairwise.loadSources(row, mass, massRow);
    pairwise.weigh(position);
    batch.kernels.pick(pairwise.weights, 2 * batch.halfWidthAt(row - 1), uniforms, row, chosen);
  }
}
