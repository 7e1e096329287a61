package org.volens.internal.sampler.kalman;

import static org.volens.internal.sampler.interweave.Coordinates.C;
import static org.volens.internal.sampler.interweave.Coordinates.ETA;
import static org.volens.internal.simd.Kernels.LANES;
import static org.volens.internal.simd.Kernels.LARGEST_COST;
import static org.volens.internal.simd.MixtureKernels.BLOCK;

import java.util.stream.IntStream;
import org.volens.internal.sampler.interweave.ChainState;
import org.volens.internal.sampler.interweave.ReturnDensity;
import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.MixtureKernels;
import org.volens.internal.simd.Simd;

/**
 * The density of the errors log y^2 - h under the {@link LogChiSquareMixture}, a block of times at
 * once.
 */
final class MixtureReturns implements ReturnDensity {
  private static final Kernels KERNELS = Simd.kernels();
  private static final MixtureKernels MIXTURE = MixtureKernels.best();
  private static final float[] MEANS = new float[LogChiSquareMixture.SIZE];
  private static final float[] CURVATURES = new float[LogChiSquareMixture.SIZE];
  private static final float[] BASES = new float[LogChiSquareMixture.SIZE];

  static {
    for (int k = 0; k < LogChiSquareMixture.SIZE; k++) {
      MEANS[k] = (float) LogChiSquareMixture.MEANS[k];
      CURVATURES[k] = (float) (0.5 * LogChiSquareMixture.PRECISIONS[k]);
      BASES[k] =
          (float)
              -Math.log(
                  LogChiSquareMixture.WEIGHTS[k] * Math.sqrt(LogChiSquareMixture.PRECISIONS[k]));
    }
  }

  private final double[] logSquares;
  private final int[] observed;
  private final float[] errors = new float[BLOCK];
  private final float[] shocks = new float[BLOCK];
  private final float[] uniforms = new float[BLOCK];
  private final float[] least = new float[BLOCK];
  private final float[] totals = new float[BLOCK];
  private final int[] chosen = new int[BLOCK];
  private final float[] table = new float[LogChiSquareMixture.SIZE * BLOCK];
  private double[] x = {};

  MixtureReturns(double[] logSquares) {
    this.logSquares = logSquares;
    observed =
        IntStream.range(0, logSquares.length).filter(t -> !Double.isNaN(logSquares[t])).toArray();
  }

  @Override
  public void read(double[] x) {
    this.x = x;
  }

  /**
   * The indicators are summed out, which is sound because they are redrawn before their next use.
   */
  @Override
  public double at(double[] theta) {
    double logDensity = 0;
    for (int from = 0; from < observed.length; from += BLOCK) {
      logDensity += block(theta, from, Math.min(BLOCK, observed.length - from));
    }
    return logDensity;
  }

  /**
   * Draws every indicator given h, and returns h's log importance weight: the exact log density of
   * the errors less the mixture's.
   */
  double drawIndicators(ChainState state, KalmanFilter filter) {
    read(state.x);
    double logWeight = 0;
    for (int from = 0; from < observed.length; from += BLOCK) {
      int count = Math.min(BLOCK, observed.length - from);
      for (int i = 0; i < BLOCK; i += 2) {
        long bits = state.random.nextLong();
        uniforms[i] = (int) (bits >>> 40) * 0x1p-24f;
        uniforms[i + 1] = ((int) bits >>> 8) * 0x1p-24f;
      }
      logWeight -= block(state.theta, from, count);
      logWeight += exactBlock(count);
      for (int i = 0; i < count; i++) {
        filter.setIndicator(observed[from + i], chosen[i]);
      }
    }
    return logWeight;
  }

  /** The block's log density. It also picks components by the present uniforms. */
  private double block(double[] theta, int from, int count) {
    double c = theta[C];
    double sigma = theta[ETA];
    for (int i = 0; i < count; i++) {
      int t = observed[from + i];
      errors[i] = (float) (logSquares[t] - c - sigma * x[t]);
    }
    MIXTURE.costs(errors, MEANS, CURVATURES, BASES, table, least);
    KERNELS.expNegated(table, table.length / LANES, LARGEST_COST);
    MIXTURE.pick(table, LogChiSquareMixture.SIZE, uniforms, chosen, totals);
    double cost = 0;
    // Each total is from 1 to 10, so a block's product cannot overflow.
    double product = 1;
    for (int i = 0; i < count; i++) {
      cost += least[i];
      product *= totals[i];
    }
    return Math.log(product) - cost;
  }

  /** The log chi-square(1) density of the last block's errors, with the same constant left out. */
  private double exactBlock(int count) {
    for (int i = 0; i < BLOCK; i++) {
      shocks[i] = errors[i] < LARGEST_COST ? -errors[i] : -LARGEST_COST;
    }
    KERNELS.expNegated(shocks, BLOCK / LANES, LARGEST_COST);
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += (double) errors[i] - shocks[i];
    }
    return sum / 2;
  }
}
