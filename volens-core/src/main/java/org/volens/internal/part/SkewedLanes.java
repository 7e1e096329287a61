package org.volens.internal.part;

import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Skews;
import org.volens.internal.simd.Stretch;

/** A {@link SkewedShock} in the lanes: it takes the skew out of the shocks that its base reads. */
final class SkewedLanes extends ShockLanes {
  private final ShockLanes base;
  private final Skews skews = new Skews();
  private final float[] centreShocks = Stretch.newRows();
  private final float[] centrePaces = Stretch.newRows();

  /** Rows: the derivative of each shock last unskewed. */
  private float[] derivatives = {};

  SkewedLanes(ShockLanes base) {
    this.base = base;
  }

  @Override
  public void load(int lane, Shock shock) {
    SkewedShock skewed = (SkewedShock) shock;
    base.load(lane, skewed.base);
    misfitCost[lane] = base.misfitCost[lane];
    logPeak[lane] = base.logPeak[lane];
    skews.cosh[lane] = (float) skewed.cosh;
    skews.sinh[lane] = (float) skewed.sinh;
    skews.shift[lane] = (float) skewed.shift;
    skews.stretch[lane] = (float) skewed.stretch;
  }

  @Override
  public void misfits(Shocks shocks, float[] out) {
    base.misfits(new Unskewed(shocks), out);
  }

  @Override
  public void weigh(Shocks shocks, float[] mass, int firstRow) {
    base.weigh(shocks, mass, firstRow);
    shocks.kernels().multiply(derivatives, 0, mass, firstRow, shocks.rows());
  }

  @Override
  public void normalParts(Shocks shocks, float[] out) {
    base.normalParts(new Unskewed(shocks), out);
  }

  /** The derivative's own slope is small and averages out, so it is left out. */
  @Override
  public void slopes(Kernels kernels, float[] shocks, float[] paces, Stretch stretch) {
    System.arraycopy(shocks, 0, centreShocks, 0, stretch.rows * LANES);
    kernels.unskew(skews, Stretch.ONES, Stretch.ZEROS, centreShocks, centrePaces, stretch.rows);
    kernels.multiply(paces, 0, centrePaces, 0, stretch.rows);
    base.slopes(kernels, centreShocks, centrePaces, stretch);
  }

  private final class Unskewed implements Shocks {
    private final Shocks skewed;

    Unskewed(Shocks skewed) {
      this.skewed = skewed;
    }

    @Override
    public Kernels kernels() {
      return skewed.kernels();
    }

    @Override
    public int rows() {
      return skewed.rows();
    }

    @Override
    public void write(float[] linear, float[] square, float[] out) {
      derivatives = derivatives.length < out.length ? new float[out.length] : derivatives;
      skewed.write(out);
      kernels().unskew(skews, linear, square, out, derivatives, rows());
    }
  }
}
