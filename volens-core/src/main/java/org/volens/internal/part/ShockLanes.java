package org.volens.internal.part;

import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Stretch;

/**
 * A return law for a batch of thetas, one in each SIMD lane. It is one thread's scratch space. The
 * log density of a shock is {@code logPeak - misfitCost * misfit}, plus the log of any factor that
 * {@link #weigh} applies.
 */
public abstract class ShockLanes {
  /** One value for each lane. */
  public final float[] misfitCost = new float[LANES];

  /** One value for each lane. */
  public final double[] logPeak = new double[LANES];

  /** Takes one lane's law, which its own {@link ReturnLaw} has made. */
  public abstract void load(int lane, Shock shock);

  public abstract void misfits(Shocks shocks, float[] out);

  /**
   * Multiplies masses by the factor of the density that the last {@link #misfits} left out, as its
   * log would cost more.
   */
  public void weigh(Shocks shocks, float[] mass, int firstRow) {}

  /** Writes each shock's {@link Shock#normalPart}. */
  public abstract void normalParts(Shocks shocks, float[] out);

  /**
   * Fills the stretch's lift and curvature. They only place the supports, so they may be rough.
   *
   * @param paces twice the rate at which each shock falls as h rises: the shock itself, unless
   *     warped
   */
  public abstract void slopes(Kernels kernels, float[] shocks, float[] paces, Stretch stretch);
}
