package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.ScalarDynamics;
import org.volens.internal.part.ShockLanes;
import org.volens.internal.part.Shocks;
import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Simd;
import org.volens.internal.simd.Smoother;
import org.volens.internal.simd.Stretch;

/**
 * The lattices of a batch of thetas, one in each SIMD lane: the state that a pass works on.
 *
 * <p>With x = (h - mu) / sigma, the states at step t (its support) are {@code centre[t] + spacing *
 * position}. Here position = shift[t] + j, for a uniform random shift and j from -halfWidths[t] to
 * halfWidths[t] - 1. Each lane's centre path is near its mode of p(x | y).
 *
 * <p>A cost is minus a log density, less its value on the centre path. The part of a transition's
 * cost that is linear in the states (its tilt) is charged to the states at its two ends instead.
 * That changes no path's total, and it keeps the forward masses in the middle of the support, even
 * on the days before a crash.
 */
final class LatticeBatch {
  /** Keeps exp(-cost) a normal float after it is multiplied by a mass. */
  static final float NEGLIGIBLE_COST = 50;

  // Below this, sigma has no effect that a float can hold, and dividing by it would overflow.
  private static final double LEAST_SIGMA = 1e-10;

  final ScaledSeries series;
  final Stretch stretch = new Stretch();
  final LaneReturns returns;
  final Smoother smoother;
  final int[] halfWidths;
  final ScalarDynamics[] dynamics = new ScalarDynamics[LANES];
  final ShockLanes law;
  final @Nullable MeasureLanes measure;
  final float[] sigma = new float[LANES];
  final float[] spacing = new float[LANES];
  final int[] shiftKeys = new int[2 * LANES];
  Resolution resolution = new Resolution(1, 1, 1);
  Kernels kernels = Simd.kernels();

  /** How many lanes are in use. */
  int lanes;

  /**
   * Whether the supports were widened for the filtered laws, overwriting the smoothed variances.
   */
  boolean coversFilter;

  private int kernelTurn;

  // The mean of the variance terms is added to mu, so that floats hold only what varies.
  private final double[] meanTerms = new double[LANES];

  private final SupportShocks supportShocks = new SupportShocks();
  private final Shocks centreShocks = new CentreShocks(1);

  LatticeBatch(ScaledSeries series) {
    this.series = series;
    smoother = new Smoother(series.steps);
    halfWidths = new int[series.steps];
    returns = new LaneReturns(series);
    law = series.model.law().lanes();
    measure =
        series.data.measure().isPresent()
            ? new MeasureLanes(this, series.data.measure().get())
            : null;
  }

  /** Takes a batch. Spare lanes repeat the last candidate. */
  void load(Candidate[] candidates, Resolution resolution, TransitionLanes transition) {
    this.resolution = resolution;
    lanes = candidates.length;
    coversFilter = false;
    double[][] thetas = new double[LANES][];
    for (int l = 0; l < LANES; l++) {
      Candidate candidate = candidates[Math.min(l, candidates.length - 1)];
      thetas[l] = candidate.theta();
      dynamics[l] =
          l < candidates.length ? new ScalarDynamics(series.model, thetas[l]) : dynamics[l - 1];
      setKeys(shiftKeys, l, candidate.seed());
      loadObservation(l, dynamics[l], thetas[l]);
      loadSpacing(l, thetas[l], transition.flips() && dynamics[l].state.phi() < 0);
    }
    returns.load(thetas, kernels);
    if (measure != null) {
      measure.load(thetas);
    }
  }

  /** A lane's key and a step decide that step's random shift, so a stretch can be rerun. */
  static void setKeys(int[] keys, int lane, long seed) {
    long bits = RandomStream.seedFor(seed, 0);
    keys[lane] = (int) bits;
    keys[LANES + lane] = (int) (bits >>> 32);
  }

  private void loadObservation(int l, ScalarDynamics lane, double[] theta) {
    sigma[l] = (float) Math.max(LEAST_SIGMA, lane.state.sigma());
    meanTerms[l] = series.meanVarianceTerms(theta);
    stretch.halfMu[l] = (float) (lane.state.mu() + meanTerms[l] - series.level) / 2;
    stretch.halfSigma[l] = sigma[l] / 2;
    law.load(l, lane.shock);
    stretch.misfitCost[l] = law.misfitCost[l];
  }

  private void loadSpacing(int l, double[] theta, boolean flipped) {
    spacing[l] =
        (float)
            (resolution.spacing()
                * ScalarDynamics.finestDetail(
                    dynamics[l].state,
                    dynamics[l].innovation,
                    series.data.measuredInformation(theta)));
    // A large sigma skews the posterior, so its upper tail needs more room than the curvature
    // implies.
    float widening = (1 + 0.25f * Math.min(2, sigma[l])) / spacing[l];
    smoother.perSquaredSpacing[l] = widening * widening;
    // Flipping every other support makes a negative phi positive. Stretches start at even steps.
    for (int parity = 0; parity < 2; parity++) {
      float signed = flipped && parity == 0 ? -spacing[l] : spacing[l];
      stretch.up[parity][l] = (float) Math.expm1(-0.5 * sigma[l] * signed);
      stretch.down[parity][l] = (float) Math.expm1(0.5 * sigma[l] * signed);
      for (int row = parity; row <= Stretch.STEPS; row += 2) {
        stretch.spacing[row * LANES + l] = signed;
      }
    }
  }

  /** Linearises the model about the centre path, on the stretch from step {@code first}. */
  void linearise(int first, TransitionLanes transition) {
    kernels = Simd.kernels(kernelTurn++);
    stretch.firstRow = first;
    stretch.rows = Math.min(Stretch.STEPS, series.steps - first) + 1;
    kernels.affine(
        smoother.centre, first, stretch.halfSigma, stretch.halfMu, stretch.shock, stretch.rows);
    kernels.expNegated(stretch.shock, stretch.rows, Kernels.LARGEST_COST);
    returns.copyTo(stretch, kernels);
    kernels.multiply(stretch.returns, 0, stretch.shock, 0, stretch.rows);
    transition.linearise();
    if (measure != null) {
      measure.linearise();
    }
  }

  /** Draws a stretch's random shifts, and computes its tilts and the costs on its centre path. */
  void layOut(int first, TransitionLanes transition) {
    linearise(first, transition);
    int end = stretch.rows * LANES;
    if (!transition.isTilted()) {
      Arrays.fill(stretch.variance, 0, end, Float.POSITIVE_INFINITY);
    }
    for (int l = 0; l < LANES && first == 0; l++) {
      stretch.slope[l] = 0;
      stretch.intercept[l] = 0;
      stretch.variance[l] = (float) stationaryVariance(l);
    }
    if (first + stretch.rows > series.steps) {
      Arrays.fill(stretch.variance, end - LANES, end, Float.POSITIVE_INFINITY);
    }
    kernels.uniforms(shiftKeys, first, stretch.shift, stretch.rows);
    kernels.expandCosts(stretch, smoother.centre);
    kernels.expNegated(stretch.firstShock, stretch.rows, Kernels.LARGEST_COST);
    kernels.multiply(stretch.shock, 0, stretch.firstShock, 0, stretch.rows);
    law.misfits(centreShocks, stretch.centreMisfit);
    for (int row = 0; row < stretch.rows; row++) {
      if (!isObserved(row)) {
        Arrays.fill(stretch.centreMisfit, row * LANES, (row + 1) * LANES, 0);
      }
    }
  }

  boolean isObserved(int row) {
    return stretch.returns[row * LANES] != 0;
  }

  /** The shocks at the states in one row of the stretch, until the next call. */
  Shocks shocksAt(int row) {
    supportShocks.row = row;
    return supportShocks;
  }

  /** The stretch's shocks, with h this much above the centre path. */
  Shocks shocksAbove(double rise) {
    return new CentreShocks((float) Math.exp(-rise / 2));
  }

  /** The half-width of the support in one row of the stretch. */
  int halfWidthAt(int row) {
    return halfWidths[stretch.firstRow + row - 1];
  }

  /** The log-variance at this position in one row of the stretch. */
  double logVariance(int row, int lane, float position) {
    float centre = smoother.centre[(stretch.firstRow + row) * LANES + lane];
    double x = centre + (double) stretch.spacing[row * LANES + lane] * position;
    return series.level - meanTerms[lane] + 2 * stretch.halfMu[lane] + sigma[lane] * x;
  }

  /** What to add to a lane's log-variances to get the units of the reference path. */
  double toReference(int lane) {
    return meanTerms[lane] - series.level;
  }

  /** The largest half-width. */
  int widest() {
    int widest = 0;
    for (int own : halfWidths) {
      widest = Math.max(widest, own);
    }
    return widest;
  }

  double stationaryVariance(int lane) {
    double phi = dynamics[lane].state.phi();
    return 1 / ((1 - phi) * (1 + phi));
  }

  /** The constant factors of a lane's likelihood, which the costs leave out. */
  double logConstant(int lane) {
    return (measure == null ? 0 : measure.logConstant(lane))
        + series.observed * (law.logPeak[lane] - series.level / 2)
        + (series.steps - 1) * dynamics[lane].innovation.logPeak()
        + series.steps * Math.log(spacing[lane])
        - Math.log(stationaryVariance(lane)) / 2
        - NormalLaw.LOG_ROOT_TWO_PI;
  }

  private final class SupportShocks implements Shocks {
    int row;

    @Override
    public Kernels kernels() {
      return kernels;
    }

    @Override
    public int rows() {
      return 2 * halfWidthAt(row);
    }

    @Override
    public void write(float[] linear, float[] square, float[] out) {
      kernels.shocks(stretch, row, linear, square, out, halfWidthAt(row));
    }
  }

  private final class CentreShocks implements Shocks {
    private final float[] factor = new float[LANES];
    private final float[] scaled = Stretch.newRows();

    CentreShocks(float factor) {
      Arrays.fill(this.factor, factor);
    }

    @Override
    public Kernels kernels() {
      return kernels;
    }

    @Override
    public int rows() {
      return stretch.rows;
    }

    @Override
    public void write(float[] linear, float[] square, float[] out) {
      kernels.affine(stretch.shock, 0, factor, Stretch.ZEROS, scaled, stretch.rows);
      kernels.affine(scaled, 0, square, linear, out, stretch.rows);
      kernels.multiply(scaled, 0, out, 0, stretch.rows);
    }
  }
}
