package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.volens.internal.part.Jumps;
import org.volens.internal.simd.Curves;
import org.volens.internal.simd.Stretch;

/** The step with Student t innovations, whose tails join every pair of states. */
final class JumpStep extends Transition {
  // In spacings. Only absurd parameters put the centre path through a longer jump.
  private static final float LONGEST_LAG = 2000;

  // Kernels drop what is tiny, so masses are raised by as large a log as floats allow.
  private static final float PEAK_MASS = 0x1p17f;
  // The largest cost whose mass they keep with a few digits.
  private static final float DEEPEST_COST = 44;
  private static final float VALUE_SCALE = 0x1p48f;
  // Adding and taking off this much flushes the shares that would be subnormal once scaled back.
  private static final float LEAST_SHARE = 1;
  private static final double LN_2 = Math.log(2);

  private final float[] misfitScale = new float[LANES];
  private final float[] misfitCost = new float[LANES];
  private final float[] guideVariance = new float[LANES];
  private final float[] perSpacing = new float[LANES];
  private final float[] distance = new float[LANES];

  private final float[] least = new float[LANES];
  private final float[] powers = new float[LANES];
  private final JumpTable table;
  private Curves curves = new Curves(0);

  /** Lanes that are spare, or absurd: no mass reaches their states. */
  private final boolean[] idle = new boolean[LANES];

  private final JumpWindows windows;

  JumpStep(Frame frame) {
    super(frame);
    table = new JumpTable(frame);
    windows = new JumpWindows(frame);
  }

  @Override
  void load() {
    super.load();
    windows.load();
    for (int l = 0; l < LANES; l++) {
      Jumps.Heavy step = (Jumps.Heavy) frame.dynamics[l].step;
      double nu = step.law().nu();
      guideVariance[l] = (float) Math.min(1, 3 * step.seenVariance());
      misfitScale[l] = (float) (frame.spacing[l] * frame.spacing[l] / (nu - 2));
      perSpacing[l] = 1 / frame.spacing[l];
      misfitCost[l] = (float) ((nu + 1) / 2);
      // The posterior's bulk is that of a normal step with the same information.
      frame.smoother.perSquaredSpacing[l] *=
          (float) Math.sqrt((nu - 2) * (nu + 3) / (nu * (nu + 1)) / guideVariance[l]);
    }
  }

  /** Near two degrees of freedom, the whole variance would let the centre chase every return. */
  @Override
  void linearise() {
    super.linearise();
    Stretch stretch = frame.stretch;
    frame.kernels.affine(
        Stretch.ONES, 0, guideVariance, Stretch.ZEROS, stretch.variance, stretch.rows);
  }

  @Override
  void adoptReference() {
    frame.series.excursions = Excursions.of(frame.series, frame.returns);
  }

  @Override
  int reserve(int widest) {
    float longestLag = 0;
    for (int l = 0; l < LANES; l++) {
      float lag = l < frame.lanes ? longestLag(l) : Float.NaN;
      idle[l] = !(lag <= LONGEST_LAG);
      longestLag = idle[l] ? longestLag : Math.max(longestLag, lag);
    }
    curves = new Curves(2 * widest);
    System.arraycopy(phi, 0, curves.stride, 0, LANES);
    table.fill(curves, 2 * widest + (int) longestLag + 4, misfitScale, misfitCost);
    return 0;
  }

  /** NaN if any lag is. */
  private float longestLag(int lane) {
    int longest = 0;
    for (int row = 2; row <= frame.series.steps; row++) {
      longest = Math.max(longest, Float.floatToRawIntBits(Math.abs(lag(row, lane))));
    }
    return Float.intBitsToFloat(longest);
  }

  @Override
  boolean worksLaneByLane() {
    return true;
  }

  @Override
  boolean pulls() {
    return false;
  }

  @Override
  double halfWidth(int t, double reach) {
    return windows.halfWidth(t, reach);
  }

  @Override
  void fitWindows() {
    windows.fit();
  }

  @Override
  boolean trimsWindows() {
    return true;
  }

  @Override
  void predict(int row, float[] from, float[] to, int zeroRow) {
    int half = frame.halfAt(row);
    placeCurves(row, from, zeroRow - frame.halfAt(row - 1));
    Arrays.fill(to, (zeroRow - half) * LANES, (zeroRow + half) * LANES, 0);
    float[] arrived = curves.values;
    for (int l = 0; l < LANES; l++) {
      if (!idle[l]) {
        int own = choose(row, l);
        frame.kernels.addCurves(curves);
        for (int j = 0, at = (zeroRow - own) * LANES + l; j < 2 * own; j++, at += LANES) {
          to[at] = arrived[j];
        }
      }
    }
  }

  /** Chooses the curves of a lane's own windows, and returns its half-width in this row. */
  private int choose(int row, int lane) {
    int unused = windows.slack(row, lane);
    int own = frame.halfAt(row) - unused;
    curves.choose(lane, windows.slack(row - 1, lane), unused, 2 * own);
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
        frame.kernels.dotCurves(curves);
        int unused = windows.slack(row - 1, l);
        for (int i = unused; i < curves.count - unused; i++) {
          out[i * LANES + l] = (curves.dot(i) + LEAST_SHARE - LEAST_SHARE) / VALUE_SCALE;
        }
      }
    }
  }

  private void placeCurves(int row, float[] mass, int massRow) {
    int half = frame.halfAt(row);
    for (int l = 0; l < LANES; l++) {
      curves.distance[l] = frame.stretch.shift[row * LANES + l] - middleSourceMean(row, l) - half;
    }
    curves.count = 2 * frame.halfAt(row - 1);
    frame.kernels.placeCurves(curves, mass, massRow);
  }

  /** Where the step from the first source past the centre is aimed, as a place in this row. */
  private float middleSourceMean(int row, int lane) {
    float shift = frame.stretch.shift[(row - 1) * LANES + lane];
    return lag(frame.stretch.firstRow + row, lane) + phi[lane] * shift;
  }

  /** How far, in spacings, the centre's mean step falls above the centre in this full row. */
  private float lag(int fullRow, int lane) {
    float[] centre = frame.smoother.centre;
    int at = fullRow * LANES + lane;
    return (phi[lane] * centre[at - LANES] - centre[at]) * perSpacing[lane];
  }

  /** A jump's chance and its likelihood ratio are both extreme, so they meet as logs. */
  @Override
  void observe(int row, float[] costs, float[] mass, int zeroRow, float[] sums, double[] logScale) {
    int half = frame.halfAt(row);
    for (int l = 0; l < LANES; l++) {
      // Weighing divides by the last sum. Undoing that keeps the masses' scale from drifting.
      powers[l] = Math.scalb(PEAK_MASS, Math.getExponent(sums[(row - 1) * LANES + l]));
    }
    frame.kernels.rebasePowers(costs, mass, zeroRow - half, 2 * half, powers, least);
    if (frame.resolution.precision() == Resolution.Precision.ROUNDED_UP) {
      for (int i = 0; i < 2 * half * LANES; i++) {
        costs[i] = costs[i] > DEEPEST_COST ? DEEPEST_COST : costs[i];
      }
    }
    double logPeak = frame.stretch.firstRow + row > 1 ? JumpTable.LOG_PEAK : 0;
    for (int l = 0; l < LANES; l++) {
      logScale[l] -= least[l] + Math.getExponent(powers[l]) * LN_2 + logPeak;
    }
    super.observe(row, costs, mass, zeroRow, sums, logScale);
  }

  @Override
  void stepCosts(int row, float[] place, float[] out) {
    int half = frame.halfAt(row - 1);
    for (int l = 0; l < LANES; l++) {
      distance[l] = middleSourceMean(row, l) - place[l];
    }
    frame.kernels.squares(distance, 1, -half, phi, misfitScale, out, 2 * half);
    frame.kernels.log(out, 2 * half, 1);
    frame.kernels.affine(out, 0, misfitCost, Stretch.ZEROS, out, 2 * half);
  }
}
