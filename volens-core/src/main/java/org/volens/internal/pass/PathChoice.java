package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.simd.Stretch;

/** Draws one path in each lane, backwards through the forward masses. */
final class PathChoice implements Backward.Visitor {
  /** The first lanes' log-variances, time after time. */
  final float[] paths;

  private final Frame frame;
  private final Pairs pairs;
  private final int count;
  private final int[] keys = new int[2 * LANES];
  private final float[] uniforms = Stretch.newRows();
  private final float[] chosen = new float[LANES];
  private final float[] place = new float[LANES];

  PathChoice(Frame frame, Pairs pairs, int count, long seed) {
    this.frame = frame;
    this.pairs = pairs;
    this.count = count;
    paths = new float[frame.series.steps * count];
    for (int l = 0; l < LANES; l++) {
      Frame.setKeys(keys, l, seed + l);
    }
  }

  @Override
  public void start(float[] lastMasses) {
    frame.kernels.uniforms(keys, frame.series.steps + 1, uniforms, 1);
    frame.kernels.pick(lastMasses, lastMasses.length / LANES, uniforms, 0, chosen);
  }

  @Override
  public void beginStretch() {
    frame.kernels.uniforms(keys, frame.stretch.firstRow, uniforms, frame.stretch.rows);
  }

  @Override
  public void visit(int row) {
    int t = frame.stretch.firstRow + row - 1;
    for (int l = 0; l < LANES; l++) {
      place[l] = chosen[l] - frame.half[t] + frame.stretch.shift[row * LANES + l];
    }
    for (int l = 0; l < count; l++) {
      paths[t * count + l] = (float) frame.logVariance(row, l, place[l]);
    }
  }

  @Override
  public void stepBack(int row, float[] mass, int massRow) {
    pairs.leadInto(row, mass, massRow);
    pairs.weigh(place);
    frame.kernels.pick(pairs.weights, 2 * frame.halfAt(row - 1), uniforms, row, chosen);
  }
}
