package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.part.Jumps;
import org.volens.internal.part.Leverage;
import org.volens.internal.part.NormalInnovations;
import org.volens.internal.part.TransitionLaw;
import org.volens.internal.simd.Stretch;

/**
 * How mass moves between two lattices: all that the passes of the built-in models do not share. A
 * row is one of the frame's stretch, and a step leads into it from the row before.
 */
abstract class Transition {
  final Frame frame;

  /** Lanes. */
  final float[] phi = new float[LANES];

  Transition(Frame frame) {
    this.frame = frame;
  }

  /** The register of the steps that have lanes. */
  static Transition of(Frame frame) {
    TransitionLaw step = frame.series.model.step();
    if (step instanceof NormalInnovations) {
      return new ConvolutionStep(frame);
    }
    if (step instanceof Leverage) {
      return new LeverageStep(frame);
    }
    if (step instanceof Jumps) {
      return new JumpStep(frame);
    }
    throw new AssertionError("No lanes for the step " + step.suffix());
  }

  /** Takes the batch that the frame has just loaded. */
  void load() {
    for (int l = 0; l < LANES; l++) {
      phi[l] = (float) frame.dynamics[l].state.phi();
    }
  }

  /** Learns what it can from a new reference path, which is the first lane's centre. */
  void adoptReference() {}

  /**
   * Makes room for windows up to this half-width, and returns the empty rows needed beside them.
   */
  abstract int reserve(int widest);

  /** Fills the stretch's slope, intercept and variance: a normal step close to the true one. */
  void linearise() {
    Stretch stretch = frame.stretch;
    frame.kernels.affine(Stretch.ONES, 0, phi, Stretch.ZEROS, stretch.slope, stretch.rows);
    System.arraycopy(Stretch.ONES, 0, stretch.variance, 0, stretch.rows * LANES);
  }

  /** Whether a negative phi is made positive, by mirroring every other lattice. */
  boolean mirrors() {
    return false;
  }

  /** Whether most of the work is done for each lane in turn, so that spare lanes cost little. */
  boolean worksLaneByLane() {
    return false;
  }

  /** Whether the step's pull is moved into the states. That suits only normal tails. */
  boolean pulls() {
    return true;
  }

  /** The half-width at step t, in spacings, where a normal posterior would need {@code reach}. */
  double halfWidth(int t, double reach) {
    double most = 50 * frame.resolution.window();
    return reach < most ? reach : most;
  }

  /** May narrow the windows that the guide has placed, and move them by whole spacings. */
  void fitWindows() {}

  /** Whether {@link #fitWindows} heeds the resolution's envelope. */
  boolean trimsWindows() {
    return false;
  }

  /** Lanes: the part of the steps' cost that is left to the states at t, per squared place. */
  float[] quadraticCost(int t) {
    if (t > 0) {
      return Stretch.ZEROS;
    }
    float[] initial = new float[LANES];
    for (int l = 0; l < LANES; l++) {
      initial[l] = (float) (frame.spacing[l] * frame.spacing[l] / frame.stationaryVariance(l) / 2);
    }
    return initial;
  }

  /** Does for all steps of a stretch what is quicker in bulk, before they are run forwards. */
  void beginStretch() {}

  /** Writes the mass that reaches each state. In both arrays, place 0 is row {@code zeroRow}. */
  abstract void predict(int row, float[] from, float[] to, int zeroRow);

  /** Weighs the masses by the states' costs, and puts their sum in this row of {@code sums}. */
  void observe(int row, float[] costs, float[] mass, int zeroRow, float[] sums, double[] logScale) {
    int half = frame.halfAt(row);
    frame.kernels.weigh(mass, zeroRow - half, costs, 2 * half, sums, row);
  }

  /** Lanes: the part of {@link #quadraticCost} that comes from the step that leaves a state. */
  float[] leavingCost() {
    return Stretch.ZEROS;
  }

  /** Gets {@link #stepCosts} ready. Only the sources whose mass is above 0 need be right. */
  void prepareCosts(int row, float[] mass, int massRow) {}

  /** Writes, for each state of the row before, the cost of its step to each lane's place. */
  abstract void stepCosts(int row, float[] place, float[] out);

  /** What {@link #gather}'s values come multiplied by, so that they stay normal floats. */
  float valueScale() {
    return 1;
  }

  /**
   * Follows {@link #predict}. Writes, for each source, the sum of the masses that it sent, each
   * times its target's value. The values' place 0 is row {@code zeroRow}.
   */
  abstract void gather(
      int row, float[] mass, int massRow, float[] values, int zeroRow, float[] out);
}
