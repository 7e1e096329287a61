package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.volens.internal.part.Shocks;
import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Stretch;

/** The forward algorithm on a frame's lattices, one stretch at a time. */
final class Forward {
  /** All that is needed to go on from a step: its masses, and their sum in each lane. */
  @SuppressWarnings("ArrayRecordComponent")
  record Checkpoint(float[] mass, float[] sums) {}

  /** Sees the masses of each row of a stretch: their logs, if the precision is that. */
  interface Watcher {
    void add(int row, float[] mass, int fromRow, int states);
  }

  private final Frame frame;
  private final Transition transition;

  private final float[] sums = Stretch.newRows();
  private final float[] lastSums = new float[LANES];
  private final float[] totals = new float[3 * LANES];
  private final double[] logScale = new double[LANES];
  private float[] costs = {};
  private int zeroRow;
  private @Nullable Pairs pairs;

  // The newest masses and those before them. Outside their half-widths both are zero.
  private float[] mass = {};
  private float[] spare = {};
  private int massHalf;
  private int spareHalf;

  Forward(Frame frame, Transition transition) {
    this.frame = frame;
    this.transition = transition;
  }

  /** Gets ready for step 0. */
  void start(int widest) {
    zeroRow = widest + transition.reserve(widest);
    mass = new float[2 * zeroRow * LANES];
    spare = new float[mass.length];
    costs = new float[2 * widest * LANES];
    pairs = null;
    massHalf = 0;
    spareHalf = 0;
    Arrays.fill(sums, 0, LANES, 1);
    Arrays.fill(logScale, 0);
  }

  /** Runs the stretch that starts at step {@code first}, showing each step to the watcher. */
  void run(int first, @Nullable Watcher watcher) {
    frame.layOut(first, transition);
    transition.beginStretch();
    int steps = frame.stretch.rows - 1;
    for (int row = 1; row <= steps; row++) {
      step(row, first + row - 1);
      if (watcher != null) {
        watcher.add(row, mass, zeroRow - massHalf, 2 * massHalf);
      }
    }
    addUp(steps);
  }

  private void step(int row, int t) {
    int half = frame.half[t];
    float[] next = spare;
    if (spareHalf > half) {
      Arrays.fill(next, (zeroRow - spareHalf) * LANES, (zeroRow - half) * LANES, 0);
      Arrays.fill(next, (zeroRow + half) * LANES, (zeroRow + spareHalf) * LANES, 0);
    }
    boolean inLogs = frame.resolution.inLogs();
    if (t == 0 || inLogs) {
      Arrays.fill(next, (zeroRow - half) * LANES, (zeroRow + half) * LANES, 1);
    } else {
      transition.predict(row, mass, next, zeroRow);
    }
    if (frame.isObserved(row)) {
      Shocks shocks = frame.shocksAt(row);
      frame.law.misfits(shocks, costs);
      frame.law.weigh(shocks, next, zeroRow - half);
    } else {
      Arrays.fill(costs, 0, 2 * half * LANES, 0);
    }
    frame.kernels.stateCosts(frame.stretch, row, transition.quadraticCost(t), costs, half);
    if (frame.measure != null) {
      frame.measure.addCosts(row, costs);
    }
    if (inLogs) {
      if (t > 0) {
        pairs().leadInto(row, mass, zeroRow - massHalf);
        pairs().arrive(costs);
      }
      pairs().normalise(costs, 2 * half, next, zeroRow - half, logScale);
      Arrays.fill(sums, row * LANES, (row + 1) * LANES, 1);
    } else {
      transition.observe(row, costs, next, zeroRow, sums, logScale);
    }
    spare = mass;
    spareHalf = massHalf;
    mass = next;
    massHalf = half;
  }

  /** Floats add up one stretch, and doubles the stretches. */
  private void addUp(int steps) {
    Stretch stretch = frame.stretch;
    System.arraycopy(sums, steps * LANES, lastSums, 0, LANES);
    frame.kernels.log(sums, steps + 1, 0);
    frame.kernels.dot(sums, 1, Stretch.ONES, steps, totals, 0);
    frame.kernels.dot(stretch.centreCost, 1, Stretch.ONES, steps, totals, 1);
    frame.kernels.dot(stretch.centreMisfit, 1, Stretch.ONES, steps, totals, 2);
    System.arraycopy(lastSums, 0, sums, 0, LANES);
    if (frame.measure != null) {
      frame.measure.subtractCentreCosts(logScale);
    }
    for (int l = 0; l < LANES; l++) {
      double misfit = (double) stretch.misfitCost[l] * totals[2 * LANES + l];
      logScale[l] += (double) totals[l] - totals[LANES + l] - misfit;
    }
  }

  /** Once every stretch has run. */
  double logLikelihood(int lane) {
    double value = logScale[lane] + frame.logConstant(lane);
    return sums[lane] > 0 && Double.isFinite(value) ? value : Double.NaN;
  }

  /** Place 0's row, in arrays with all the room that the transition needs. */
  int zeroRow() {
    return zeroRow;
  }

  Pairs pairs() {
    pairs = pairs == null ? new Pairs(frame, transition, zeroRow) : pairs;
    return pairs;
  }

  /** The newest step's masses, in any scale but never as logs. */
  float[] masses() {
    float[] masses = save().mass();
    if (frame.resolution.inLogs()) {
      for (int i = 0; i < masses.length; i++) {
        masses[i] = -masses[i];
      }
      frame.kernels.expNegated(masses, masses.length / LANES, Kernels.LARGEST_COST);
    }
    return masses;
  }

  Checkpoint save() {
    return new Checkpoint(
        Arrays.copyOfRange(mass, (zeroRow - massHalf) * LANES, (zeroRow + massHalf) * LANES),
        Arrays.copyOf(sums, LANES));
  }

  void restore(Checkpoint checkpoint) {
    massHalf = checkpoint.mass().length / (2 * LANES);
    Arrays.fill(mass, 0);
    System.arraycopy(
        checkpoint.mass(), 0, mass, (zeroRow - massHalf) * LANES, checkpoint.mass().length);
    System.arraycopy(checkpoint.sums(), 0, sums, 0, LANES);
  }
}
