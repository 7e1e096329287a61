package org.volens.internal.part;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfc;
import org.volens.Priors;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Stretch;

/** Normal shocks. */
public final class NormalReturns implements ReturnLaw, Shock {
  public static final NormalReturns LAW = new NormalReturns();

  private NormalReturns() {}

  @Override
  public String suffix() {
    return "";
  }

  @Override
  public List<ParameterSpec> parameters(Priors preset) {
    return List.of();
  }

  @Override
  public Shock at(double[] theta, int first) {
    return this;
  }

  @Override
  public ShockLanes lanes() {
    return new Lanes();
  }

  @Override
  public double logDensity(double e) {
    return -e * e / 2 - NormalLaw.LOG_ROOT_TWO_PI;
  }

  @Override
  public double cumulative(double e) {
    return Erfc.value(-e / Math.sqrt(2)) / 2;
  }

  @Override
  public double partialMean(double e) {
    return -Math.exp(logDensity(e));
  }

  @Override
  public double sample(RandomGenerator random) {
    return random.nextGaussian();
  }

  @Override
  public double normalPart(double e) {
    return e;
  }

  private static final class Lanes extends ShockLanes {
    @Override
    public void load(int lane, Shock shock) {
      misfitCost[lane] = 0.5f;
      logPeak[lane] = -NormalLaw.LOG_ROOT_TWO_PI;
    }

    @Override
    public void misfits(Shocks shocks, float[] out) {
      shocks.write(Stretch.ZEROS, Stretch.ONES, out);
    }

    @Override
    public void normalParts(Shocks shocks, float[] out) {
      shocks.write(out);
    }

    @Override
    public void slopes(Kernels kernels, float[] shocks, float[] paces, Stretch stretch) {
      kernels.affine(paces, 0, misfitCost, Stretch.ZEROS, stretch.score, stretch.rows);
      System.arraycopy(stretch.score, 0, stretch.curvature, 0, stretch.rows * LANES);
      kernels.multiply(shocks, 0, stretch.score, 0, stretch.rows);
      kernels.multiply(paces, 0, stretch.curvature, 0, stretch.rows);
    }
  }
}
