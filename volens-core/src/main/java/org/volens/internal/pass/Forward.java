package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.volens.internal.part.Shocks;
import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Stretch;

/** The forward algorithm on a batch's lattices: it sums over all paths, a stretch at a time. */
final class Forward {
  /** All that is needed to go on from a step: its masses, and their sum in each lane. */
  @SuppressWarnings("ArrayRecordComponent")
  record Checkpoint(float[] mass, float[] sums) {}

  /** Receives the masses of each row of a stretch, or their logs under {@code Precision.LOGS}. */
  interface Watcher {
    void add(int row, float[] mass, int fromRow, int states);
  }

  private final LatticeBatch batch;
  private final TransitionLanes transition;

  // By row, the sum of a step's masses, by which the next is rescaled. Row 0 is the step before.
  private final float[] sums = Stretch.newRows();
  private final float[] lastSums = new float[LANES];
  private final float[] totals = new float[3 * LANES];
  private final double[] logScale = new double[LANES];
  private float[] costs = {};
  private int zeroRow;
  private @Nullable PairwiseTransition pairwise;

  // The newest masses and those before them. Outside their half-widths both are zero.
  private float[] mass = {};
  private float[] spare = {};
  private int massHalf;
  private int spareHalf;

  Forward(LatticeBatch batch, TransitionLanes transition) {
    this.batch = batch;
    this.transition = transition;
  }

  /** Gets ready for step 0. */
  void start(int widest) {
    zeroRow = widest + transition.reserve(widest);
    mass = new float[2 * zeroRow * LANES];
    spare = new float[mass.length];
    costs = new float[2 * widest * LANES];
    pairwise = null;
    massHalf = 0;
    spareHalf = 0;
    Arrays.fill(sums, 0, LANES, 1);
    Arrays.fill(logScale, 0);
  }

  /** Runs the stretch that starts at step {@code first}, showing each step to the watcher. */
  void run(int first, @Nullable Watcher watcher) {
    batch.layOut(first, transition);
    transition.beginStretch();
    int steps = batch.stretch.rows - 1;
    for (int row = 1; row <= steps; row++) {
      step(row, first + row - 1);
      if (watcher != null) {
        watcher.add(row, mass, zeroRow - massHalf, 2 * massHalf);
      }
    }
    addUp(steps);
  }

  private void step(int row, int t) {
    int half = batch.halfWidths[t];
    float[] next = spare;
    if (spareHalf > half) {
      Arrays.fill(next, (zeroRow - spareHalf) * LANES, (zeroRow - half) * LANES, 0);
      Arrays.fill(next, (zeroRow + half) * LANES, (zeroRow + spareHalf) * LANES, 0);
    }
    boolean inLogs = batch.resolution.inLogs();
    if (t == 0 || inLogs) {
      Arrays.fill(next, (zeroRow - half) * LANES, (zeroRow + half) * LANES, 1);
    } else {
      transition.predict(row, mass, next, zeroRow);
    }
    if (batch.isObserved(row)) {
      Shocks shocks = batch.shocksAt(row);
      batch.law.misfits(shocks, costs);
      batch.law.weigh(shocks, next, zeroRow - half);
    } else {
      Arrays.fill(costs, 0, 2 * half * LANES, 0);
    }
    batch.kernels.stateCosts(batch.stretch, row, transition.quadraticCost(t), costs, half);
    if (batch.measure != null) {
      batch.measure.addCosts(row, costs);
    }
    if (inLogs) {
      if (t > 0) {
        pairwise().loadSources(row, mass, zeroRow - massHalf);
        pairwise().arrive(costs);
      }
      pairwise().normalise(costs, 2 * half, next, zeroRow - half, logScale);
      Arrays.fill(sums, row * LANES, (row + 1) * LANES, 1);
    } else {
      transition.observe(row, costs, next, zeroRow, sums, logScale);
    }
    spare = mass;
    spareHalf = massHalf;
    mass = next;
    massHalf = half;
  }

  /** Adds a stretch's log sums, less its centre costs, in doubles: floats would drift. */
  private void addUp(int steps) {
    Stretch stretch = batch.stretch;
    System.arraycopy(sums, steps * LANES, lastSums, 0, LANES);
    batch.kernels.log(sums, steps + 1, 0);
    batch.kernels.dot(sums, 1, Stretch.ONES, steps, totals, 0);
    batch.kernels.dot(stretch.centreCost, 1, Stretch.ONES, steps, totals, 1);
    batch.kernels.dot(stretch.centreMisfit, 1, Stretch.ONES, steps, totals, 2);
    System.arraycopy(lastSums, 0, sums, 0, LANES);
    if (batch.measure != null) {
      batch.measure.subtractCentreCosts(logScale);
    }
    for (int l = 0; l < LANES; l++) {
      double misfit = (double) stretch.misfitCost[l] * totals[2 * LANES + l];
      logScale[l] += (double) totals[l] - totals[LANES + l] - misfit;
    }
  }

  /** Valid once every stretch has run. NaN if the sum failed. */
  double logLikelihood(int lane) {
    double value = logScale[lane] + batch.logConstant(lane);
    return sums[lane] > 0 && Double.isFinite(value) ? value : Double.NaN;
  }

  /** The row of position 0, in arrays that are padded as the transition needs. */
  int zeroRow() {
    return zeroRow;
  }

  PairwiseTransition pairwise() {
    pairwise = pairwise == null ? new PairwiseTransition(batch, transition, zeroRow) : pairwise;
    return pairwise;
  }

  /** The newest step's masses, in any scale but never as logs. */
  float[] masses() {
    float[] masses = save().mass();
    if (batch.resolution.inLogs()) {
      for (int i = 0; i < masses.length; i++) {
        masses[i] = -masses[i];
      }
      batch.kernels.expNegated(masses, masses.length / LANES, Kernels.LARGEST_COST);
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
