package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.volens.internal.simd.Stretch;

/**
 * The law of each state given all the data. A state's chance is shared out among the states before
 * it, in proportion to the forward mass that each of them sent.
 */
final class Smoothing implements Backward.Visitor {
  private static final float NEGLIGIBLE_CHANCE = 1e-7f;

  private final LatticeBatch batch;
  private final TransitionLanes transition;
  private final PairwiseTransition pairwise;
  private final LaneMarginals marginals;
  private final int zeroRow;
  private final float[] sources;
  private final float[] ratios;
  private final float[] share = new float[LANES];
  private float[] chances;
  private float[] earlier;

  Smoothing(
      LatticeBatch batch, TransitionLanes transition, Forward forward, LaneMarginals marginals) {
    this.batch = batch;
    this.transition = transition;
    this.marginals = marginals;
    pairwise = forward.pairwise();
    zeroRow = forward.zeroRow();
    sources = new float[2 * zeroRow * LANES];
    ratios = new float[sources.length];
    chances = new float[sources.length];
    earlier = new float[sources.length];
  }

  @Override
  public void start(float[] lastMasses) {
    for (int l = 0; l < LANES; l++) {
      float total = 0;
      for (int i = l; i < lastMasses.length; i += LANES) {
        total += lastMasses[i];
      }
      for (int i = l; i < lastMasses.length; i += LANES) {
        chances[i] = lastMasses[i] / total;
      }
    }
  }

  @Override
  public void beginStretch() {
    transition.beginStretch();
  }

  @Override
  public void visit(int row) {
    marginals.report(row, chances);
  }

  @Override
  public void stepBack(int row, float[] mass, int massRow) {
    if (!batch.resolution.inLogs()) {
      shareByRatios(row, mass, massRow);
    } else {
      shareByPairs(row, mass, massRow);
    }
    float[] later = chances;
    chances = earlier;
    earlier = later;
  }

  private void shareByRatios(int row, float[] mass, int massRow) {
    int half = batch.halfWidthAt(row);
    int sourceHalf = batch.halfWidthAt(row - 1);
    Arrays.fill(sources, 0);
    Arrays.fill(ratios, 0);
    System.arraycopy(
        mass, massRow * LANES, sources, (zeroRow - sourceHalf) * LANES, 2 * sourceHalf * LANES);
    transition.predict(row, sources, ratios, zeroRow);
    divide(chances, ratios, (zeroRow - half) * LANES, 2 * half * LANES, transition.valueScale());
    transition.gather(row, mass, massRow, ratios, zeroRow, earlier);
  }

  private static void divide(float[] chances, float[] arrived, int from, int count, float scale) {
    for (int i = 0; i < count; i++) {
      // The tiniest chances are flushed, as their products would be subnormal.
      arrived[from + i] = (chances[i] + 0x1p-16f - 0x1p-16f) * scale / (arrived[from + i] + 1e-30f);
    }
  }

  private void shareByPairs(int row, float[] mass, int massRow) {
    int end = 2 * batch.halfWidthAt(row - 1) * LANES;
    Arrays.fill(earlier, 0, end, 0);
    pairwise.loadSources(row, mass, massRow);
    for (int j = 0; j < 2 * batch.halfWidthAt(row); j++) {
      if (matters(j)) {
        pairwise.weigh(j, share, 0);
        for (int l = 0; l < LANES; l++) {
          share[l] = (chances[j * LANES + l] + 0x1p-16f - 0x1p-16f) / share[l];
        }
        batch.kernels.affine(pairwise.weights, 0, share, Stretch.ZEROS, ratios, end / LANES);
        add(ratios, earlier, end);
      }
    }
  }

  private boolean matters(int state) {
    for (int l = 0; l < LANES; l++) {
      if (chances[state * LANES + l] > NEGLIGIBLE_CHANCE) {
        return true;
      }
    }
    return false;
  }

  private static void add(float[] terms, float[] sums, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += terms[i];
    }
  }
}
