package org.volens.internal.sampler.ensemble;

import static org.volens.internal.sampler.ensemble.ForwardPass.LARGEST_COST;
import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.volens.internal.simd.EnsembleKernels;
import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Simd;
import org.volens.internal.simd.Stretch;

/**
 * The latent process between pool states, with normal or Student t innovations. A cost is minus a
 * log density, up to a constant that neither phi nor sigma changes.
 */
final class Transitions {
  private static final Kernels KERNELS = Simd.kernels();
  private static final EnsembleKernels ENSEMBLE = EnsembleKernels.best();

  private final PoolStates poolStates;
  private final float[] tailWeight = new float[LANES];
  private double phi;
  private double nu;
  private double unit;

  Transitions(PoolStates poolStates) {
    this.poolStates = poolStates;
  }

  /** An infinite nu gives normal innovations. */
  void set(double phi, double nu) {
    this.phi = phi;
    this.nu = nu;
    unit = Math.sqrt(Double.isFinite(nu) ? 1 / (nu - 2) : 0.5);
    Arrays.fill(tailWeight, (float) ((nu + 1) / 2));
  }

  /** The part of the first state's log density that holds phi but not the state. */
  double logInitialPeak() {
    return 0.5 * Math.log((1 - phi) * (1 + phi));
  }

  double initialCost(int j) {
    double x = poolStates.state(0, j);
    return 0.5 * (1 - phi) * (1 + phi) * x * x;
  }

  /** The cost of going from state k at time t - 1 to state j at time t. */
  double cost(int t, int k, int j) {
    double innovation = unit * (poolStates.state(t, j) - phi * poolStates.state(t - 1, k));
    return Double.isFinite(nu)
        ? (nu + 1) / 2 * Math.log1p(innovation * innovation)
        : innovation * innovation;
  }

  /** The paper's matrix P for time t. */
  void matrix(int t, float[] out) {
    int at = t * poolStates.width;
    ENSEMBLE.squares(
        poolStates.states,
        at,
        poolStates.width,
        (float) unit,
        at - poolStates.width,
        poolStates.size,
        (float) (-phi * unit),
        out);
    toDensities(out, poolStates.size * poolStates.width / LANES);
  }

  /** The density of reaching state j at time t from each state before it. */
  void column(int t, int j, float[] out) {
    int at = t * poolStates.width;
    ENSEMBLE.squares(
        poolStates.states,
        at - poolStates.width,
        poolStates.width,
        (float) (-phi * unit),
        at + j,
        1,
        (float) unit,
        out);
    toDensities(out, poolStates.width / LANES);
  }

  private void toDensities(float[] squares, int rows) {
    if (Double.isFinite(nu)) {
      KERNELS.log(squares, rows, 1);
      KERNELS.affine(squares, 0, tailWeight, Stretch.ZEROS, squares, rows);
    }
    KERNELS.expNegated(squares, rows, LARGEST_COST);
  }
}
