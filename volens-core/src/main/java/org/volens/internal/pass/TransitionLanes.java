package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.part.Jumps;
import org.volens.internal.part.Leverage;
import org.volens.internal.part.NormalInnovations;
import org.volens.internal.part.TransitionLaw;
import org.volens.internal.simd.Stretch;

/**
 * A model's transition for a batch: how mass moves from one step's lattice to the next. Rows are
 * those of the batch's {@link Stretch}, and a row's transition leads into it from the row before,
 * whose states are its sources. Costs, positions and tilts are defined in {@link LatticeBatch}.
 */
abstract class TransitionLanes {
  final LatticeBatch batch;

  /** Lanes. */
  final float[] phi = new float[LANES];

  TransitionLanes(LatticeBatch batch) {
    this.batch = batch;
  }

  /** The implementation for the batch's model. */
  static TransitionLanes of(LatticeBatch batch) {
    TransitionLaw transition = batch.series.model.transition();
    if (transition instanceof NormalInnovations) {
      return new ConvolutionLanes(batch);
    }
    if (transition instanceof Leverage) {
      return new LeverageLanes(batch);
    }
    if (transition instanceof Jumps) {
      return new JumpLanes(batch);
    }
    throw new AssertionError("No lanes for the transition " + transition.suffix());
  }

  /** Reads the parameters that the batch has just loaded. */
  void load() {
    for (int l = 0; l < LANES; l++) {
      phi[l] = (float) batch.dynamics[l].state.phi();
    }
  }

  /** Called when the first lane's centre has become the reference path. */
  void adoptReference() {}

  /**
   * Makes room for supports up to this half-width, and returns the empty rows needed beside them.
   */
  abstract int reserve(int widest);

  /** Fills the stretch's slope, intercept and variance with a linear Gaussian approximation. */
  void linearise() {
    Stretch stretch = batch.stretch;
    batch.kernels.affine(Stretch.ONES, 0, phi, Stretch.ZEROS, stretch.slope, stretch.rows);
    System.arraycopy(Stretch.ONES, 0, stretch.variance, 0, stretch.rows * LANES);
  }

  /** Whether a negative phi is made positive, by flipping every other support. */
  boolean flips() {
    return false;
  }

  /** Whether most of the work is done for each lane in turn, so that spare lanes cost little. */
  boolean worksLaneByLane() {
    return false;
  }

  /** Whether the transition's tilt is charged to the states. That suits only normal tails. */
  boolean isTilted() {
    return true;
  }

  /** The half-width at step t, in spacings, where a normal posterior would need {@code extent}. */
  double halfWidth(int t, double extent) {
    double most = 50 * batch.resolution.support();
    return extent < most ? extent : most;
  }

  /**
   * May narrow the supports that {@link LaplacePlacement} chose, and move them by whole spacings.
   */
  void fitSupports() {}

  /** Whether {@link #fitSupports} heeds the resolution's envelope. */
  boolean trimsSupports() {
    return false;
  }

  /**
   * Lanes: the coefficient of position^2 in the cost that transitions charge to the states at t.
   */
  float[] quadraticCost(int t) {
    if (t > 0) {
      return Stretch.ZEROS;
    }
    float[] initial = new float[LANES];
    for (int l = 0; l < LANES; l++) {
      initial[l] = (float) (batch.spacing[l] * batch.spacing[l] / batch.stationaryVariance(l) / 2);
    }
    return initial;
  }

  /** Precomputes for a whole stretch what is quicker in bulk. */
  void beginStretch() {}

  /** Writes the predicted mass of each state. In both arrays, position 0 is row {@code zeroRow}. */
  abstract void predict(int row, float[] from, float[] to, int zeroRow);

  /** Weighs the masses by the states' costs, and puts their sum in this row of {@code sums}. */
  void observe(int row, float[] costs, float[] mass, int zeroRow, float[] sums, double[] logScale) {
    int half = batch.halfWidthAt(row);
    batch.kernels.weigh(mass, zeroRow - half, costs, 2 * half, sums, row);
  }

  /** Lanes: the part of {@link #quadraticCost} that comes from the transition out of a state. */
  float[] leavingCost() {
    return Stretch.ZEROS;
  }

  /** Prepares {@link #transitionCosts}, which need be right only for sources with mass. */
  void prepareCosts(int row, float[] mass, int massRow) {}

  /** Writes, for each source, the cost of its transition to each lane's position. */
  abstract void transitionCosts(int row, float[] position, float[] out);

  /**
   * The factor by which {@link #gather} expects its values scaled, so that they stay normal floats.
   */
  float valueScale() {
    return 1;
  }

  /**
   * The backward counterpart of {@link #predict}, which must come first. Writes, for each source,
   * the sum of the masses that it sent, each times its target's value. The values' position 0 is
   * row {@code zeroRow}.
   */
  abstract void gather(
      int row, float[] mass, int massRow, float[] values, int zeroRow, float[] out);
}
