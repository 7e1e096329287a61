package org.volens.internal.sampler.ensemble;

import static org.volens.internal.sampler.ensemble.ForwardPass.LARGEST_COST;
import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.simd.EnsembleKernels;
import org.volens.internal.simd.EnsembleStates;
import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Simd;

/**
 * The factor p(y | x, eta) / kappa(x) of each pool state under each sigma. With z = h - log y^2,
 * minus the log density of a return is, up to a constant,
 *
 * <pre>
 *   normal:     z / 2 + exp(-z) / 2
 *   Student t:  z / 2 + (nu + 1) / 2 log(1 + exp(-z)),  with log(nu - 2) added to z
 * </pre>
 */
final class Emissions {
  private static final Kernels KERNELS = Simd.kernels();
  private static final EnsembleKernels ENSEMBLE = EnsembleKernels.best();

  /** A row of costs or weights for each sigma, relative to the row's best state. */
  final float[] values;

  /** The cost of each row's best state. */
  final float[] least;

  private final PoolStates poolStates;
  private final double[] logSquares;
  private final EnsembleStates step;
  private double level;
  private double nu;

  Emissions(PoolStates poolStates, double[] logSquares) {
    this.poolStates = poolStates;
    this.logSquares = logSquares;
    step = new EnsembleStates(poolStates.states, poolStates.width, poolStates.floatSigmas);
    values = new float[poolStates.sigmas.length * poolStates.width];
    least = new float[poolStates.sigmas.length];
  }

  /** An infinite nu gives normal returns. */
  void set(double c, double nu) {
    this.nu = nu;
    level = Double.isFinite(nu) ? c + Math.log(nu - 2) : c;
  }

  /** Works out the costs at time t for {@code count} sigmas from {@code first} on. */
  void costs(int t, int first, int count) {
    boolean missing = Double.isNaN(logSquares[t]);
    step.at = t * poolStates.width;
    step.first = first;
    step.count = count;
    step.offset = missing ? 0 : (float) (level - logSquares[t]);
    step.curvature = poolStates.curvature;
    step.topSquare = poolStates.topSquares[t];
    boolean heavy = Double.isFinite(nu);
    int rows = count * poolStates.width / LANES;
    ENSEMBLE.exponents(step, heavy, values);
    KERNELS.expNegated(values, rows, LARGEST_COST);
    if (missing) {
      ENSEMBLE.costs(step, 0, 0, 0, values, least);
    } else if (heavy) {
      // log(1 + exp(-z)) = (|z| - z) / 2 + log(1 + exp(-|z|)), which cannot overflow.
      KERNELS.log(values, rows, 1);
      float weight = (float) ((nu + 1) / 2);
      ENSEMBLE.costs(step, 0.5f, weight / 2, weight, values, least);
    } else {
      ENSEMBLE.costs(step, 0.5f, 0, 0.5f, values, least);
    }
  }

  /** As {@link #costs}, but leaves weights. */
  void weights(int t, int first, int count) {
    costs(t, first, count);
    KERNELS.expNegated(values, count * poolStates.width / LANES, LARGEST_COST);
  }
}
