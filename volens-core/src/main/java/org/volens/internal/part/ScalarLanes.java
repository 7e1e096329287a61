package org.volens.internal.part;

import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Stretch;

/**
 * {@link ShockLanes} for any return law, one value at a time: exact, but many times slower than
 * kernels.
 */
final class ScalarLanes extends ShockLanes {
  private static final double NUDGE = 1e-3;
  private static final double LARGEST_MISFIT = 1e30;

  private final Shock[] laws = new Shock[LANES];

  @Override
  public void load(int lane, Shock shock) {
    laws[lane] = shock;
    misfitCost[lane] = 1;
    logPeak[lane] = shock.logDensity(0);
  }

  @Override
  public void misfits(Shocks shocks, float[] out) {
    shocks.write(out);
    for (int i = 0; i < shocks.rows() * LANES; i++) {
      out[i] =
          (float) Math.min(LARGEST_MISFIT, logPeak[i % LANES] - laws[i % LANES].logDensity(out[i]));
    }
  }

  @Override
  public void normalParts(Shocks shocks, float[] out) {
    shocks.write(out);
    for (int i = 0; i < shocks.rows() * LANES; i++) {
      out[i] = (float) laws[i % LANES].normalPart(out[i]);
    }
  }

  @Override
  public void slopes(Kernels kernels, float[] shocks, float[] paces, Stretch stretch) {
    for (int i = 0; i < stretch.rows * LANES; i++) {
      Shock law = laws[i % LANES];
      double above = law.logDensity(shocks[i] + paces[i] * Math.expm1(-NUDGE / 2));
      double below = law.logDensity(shocks[i] + paces[i] * Math.expm1(NUDGE / 2));
      double bend = 2 * law.logDensity(shocks[i]) - above - below;
      stretch.score[i] = (float) ((above - below) / (2 * NUDGE));
      stretch.curvature[i] = (float) Math.max(0, bend / (NUDGE * NUDGE));
    }
  }
}
