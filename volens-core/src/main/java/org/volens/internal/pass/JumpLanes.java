package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.volens.internal.part.Jumps;
import org.volens.internal.simd.JumpCurves;
import org.volens.internal.simd.Stretch;

/** The transition with Student t innovations, whose heavy tails connect every pair of states. */
final class JumpLanes extends TransitionLanes {
  // In spacings. Only absurd parameters put the centre path through a longer jump.
  private static final float LONGEST_LAG = 2000;

  // Kernels flush tiny masses to zero, so masses are scaled up as far as floats allow.
  private static final float PEAK_MASS = 0x1p17f;
  // The largest cost whose mass the kernels still hold to a few digits.
  private static final float DEEPEST_COST = 44;
  private static final float VALUE_SCALE = 0x1p48f;
  // Adding and subtracting this zeroes the values that would be subnormal once scaled back.
  private static final float LEAST_SHARE = 1;
  private static final double LN_2 = Math.log(2);

  private final float[] misfitScale = new float[LANES];
  private final float[] misfitCost = new float[LANES];
  private final float[] laplaceVariance = new float[LANES];
  private final float[] perSpacing = new float[LANES];
  private final float[] distance = new float[LANES];

  private final float[] least = new float[LANES];
  private final float[] powers = new float[LANES];
  private final JumpTable table;
  private JumpCurves curves = new JumpCurves(0);

  /** Lanes that are unused or have absurd parameters. No mass is sent to their states. */
  private final boolean[] idle = new boolean[LANES];

  private final JumpSupports supports;

  JumpLanes(LatticeBatch batch) {
    super(batch);
    table = new JumpTable(batch);
    supports = new JumpSupports(batch);
  }

  @Override
  void load() {
    super.load();
    supports.load();
    for (int l = 0; l < LANES; l++) {
      Jumps.Heavy innovation = (Jumps.Heavy) batch.dynamics[l].innovation;
      double nu = innovation.law().nu();
      laplaceVariance[l] = (float) Math.min(1, 3 * innovation.seenVariance());
      misfitScale[l] = (float) (batch.spacing[l] * batch.spacing[l] / (nu - 2));
      perSpacing[l] = 1 / batch.spacing[l];
      misfitCost[l] = (float) ((nu + 1) / 2);
      // Sizes the support as for a normal innovation with the same Fisher information.
      batch.smoother.perSquaredSpacing[l] *=
          (float) Math.sqrt((nu - 2) * (nu + 3) / (nu * (nu + 1)) / laplaceVariance[l]);
    }
  }

  /**
   * Uses less than the innovation's full variance, which near two degrees of freedom comes from
   * rare jumps and would make the centre path follow every return.
   */
  @Override
  void linearise() {
    super.linearise();
    Stretch stretch = batch.stretch;
    batch.kernels.affine(
        Stretch.ONES, 0, laplaceVariance, Stretch.ZEROS, stretch.variance, stretch.rows);
  }

  @Override
  void adoptReference() {
    batch.series.excursions = Excursions.of(batch.series, batch.returns);
  }

  @Override
  int reserve(int widest) {
    float longestLag = 0;
    for (int l = 0; l < LANES; l++) {
      float lag = l < batch.lanes ? longestLag(l) : Float.NaN;
      idle[l] = !(lag <= LONGEST_LAG);
      longestLag = idle[l] ? longestLag : Math.max(longestLag, lag);
    }
    curves = new JumpCurves(2 * widest);
    System.arraycopy(phi, 0, curves.stride, 0, LANES);
    table.fill(curves, 2 * widest + (int) longestLag + 4, misfitScale, misfitCost);
    return 0;
  }

  /** NaN if any lag is. */
  private float longestLag(int lane) {
    int longest = 0;
    for (int row = 2; row <= batch.series.steps; row++) {
      longest = Math.max(longest, Float.floatToRawIntBits(Math.abs(lag(row, lane))));
    }
    return Float.intBitsToFloat(longest);
  }

  @Override
  boolean worksLaneByLane() {
    return true;
  }

  @Override
  boolean isTilted() {
    return false;
  }

  @Override
  double halfWidth(int t, double extent) {
    return supports.halfWidth(t, extent);
  }

  @Override
  void fitSupports() {
    supports.fit();
  }

  @Override
  boolean trimsSupports() {
    return true;
  }

  @Override
  void predict(int row, float[] from, float[] to, int zeroRow) {
    int half = batch.halfWidthAt(row);
    placeCurves(row, from, zeroRow - batch.halfWidthAt(row - 1));
    Arrays.fill(to, (zeroRow - half) * LANES, (zeroRow + half) * LANES, 0);
    float[] arrived = curves.values;
    for (int l = 0; l < LANES; l++) {
      if (!idle[l]) {
        int own = choose(row, l);
        batch.kernels.addCurves(curves);
        for (int j = 0, at = (zeroRow - own) * LANES + l; j < 2 * own; j++, at += LANES) {
          to[at] = arrived[j];
        }
      }
    }
  }

  /** Restricts the curves to one lane's own supports, and returns its half-width in this row. */
  private int choose(int row, int lane) {
    int unused = supports.unusedAtEachEnd(row, lane);
    int own = batch.halfWidthAt(row) - unused;
    curves.choose(lane, supports.unusedAtEachEnd(row - 1, lane), unused, 2 * own);
    return own;
  }

  @Override
  float valueScale() {
    return VALUE_SCALE;
  }

  @Override
  void gather(int row, float[] mass, int massRow, float[] values, int zeroRow, float[] out) {
    Arrays.fill(out, 0, curves.count * LANES, 0);
    for (int l = 0; l < LANES; l++) {
      if (!idle[l]) {
        int own = choose(row, l);
        for (int j = 0; j < 2 * own; j++) {
          curves.values[j] = values[(zeroRow - own + j) * LANES + l];
        }
        Arrays.fill(curves.values, 2 * own, 2 * own + LANES, 0);
        batch.kernels.dotCurves(curves);
        int unused = supports.unusedAtEachEnd(row - 1, l);
        for (int i = unused; i < curves.count - unused; i++) {
          out[i * LANES + l] = (curves.dot(i) + LEAST_SHARE - LEAST_SHARE) / VALUE_SCALE;
        }
      }
    }
  }

  private void placeCurves(int row, float[] mass, int massRow) {
    int half = batch.halfWidthAt(row);
    for (int l = 0; l < LANES; l++) {
      curves.distance[l] = batch.stretch.shift[row * LANES + l] - middleSourceMean(row, l) - half;
    }
    curves.count = 2 * batch.halfWidthAt(row - 1);
    batch.kernels.placeCurves(curves, mass, massRow);
  }

  /** The transition's mean from the first source past the centre, as a position in this row. */
  private float middleSourceMean(int row, int lane) {
    float shift = batch.stretch.shift[(row - 1) * LANES + lane];
    return lag(batch.stretch.firstRow + row, lane) + phi[lane] * shift;
  }

  /** phi * centre[t - 1] - centre[t], in spacings. The row is one of the full-length arrays. */
  private float lag(int fullRow, int lane) {
    float[] centre = batch.smoother.centre;
    int at = fullRow * LANES + lane;
    return (phi[lane] * centre[at - LANES] - centre[at]) * perSpacing[lane];
  }

  /** A jump's chance is tiny and its likelihood ratio huge, so they are combined as logs. */
  @Override
  void observe(int row, float[] costs, float[] mass, int zeroRow, float[] sums, double[] logScale) {
    int half = batch.halfWidthAt(row);
    for (int l = 0; l < LANES; l++) {
      // The kernel divides by the last step's sum. Cancelling that keeps the masses near PEAK_MASS.
      powers[l] = Math.scalb(PEAK_MASS, Math.getExponent(sums[(row - 1) * LANES + l]));
    }
    batch.kernels.rebasePowers(costs, mass, zeroRow - half, 2 * half, powers, least);
    if (batch.resolution.precision() == Resolution.Precision.ROUNDED_UP) {
      for (int i = 0; i < 2 * half * LANES; i++) {
        costs[i] = costs[i] > DEEPEST_COST ? DEEPEST_COST : costs[i];
      }
    }
    double logPeak = batch.stretch.firstRow + row > 1 ? JumpTable.LOG_PEAK : 0;
    for (int l = 0; l < LANES; l++) {
      logScale[l] -= least[l] + Math.getExponent(powers[l]) * LN_2 + logPeak;
    }
    super.observe(row, costs, mass, zeroRow, sums, logScale);
  }

  @Override
  void transitionCosts(int row, float[] position, float[] out) {
    int half = batch.halfWidthAt(row - 1);
    for (int l = 0; l < LANES; l++) {
      distance[l] = middleSourceMean(row, l) - position[l];
    }
    batch.kernels.squares(distance, 1, -half, phi, misfitScale, out, 2 * half);
    batch.kernels.log(out, 2 * half, 1);
    batch.kernels.affine(out, 0, misfitCost, Stretch.ZEROS, out, 2 * half);
  }
}
