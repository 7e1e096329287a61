package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.volens.internal.law.Multiplier;
import org.volens.internal.part.Leverage;
import org.volens.internal.part.Shocks;
import org.volens.internal.simd.Blocks;
import org.volens.internal.simd.Correlations;
import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Sources;

/**
 * The step under leverage: x' = phi x + rho z + sqrt(1 - rho^2) noise, where z is the normal part
 * of the return's shock. Each source state then has its own curve, which is added up over a band of
 * targets. Under heavy tails the shock leaves z a small chi variable's worth of doubt. The curve is
 * then the normal with the step's mean and variance, times Edgeworth's factor for its skewness.
 */
final class LeverageStep extends Transition {
  // Keeps the targets positive for the kernel that compares them.
  private static final float TARGET_OFFSET = 4096;

  // How far a block reaches, in sds. With the band it must keep a curve's height within floats.
  private static final double LONGEST_REACH = 8.5;

  private final Correlations observed = new Correlations();
  private final Correlations missing = new Correlations();
  private final Shocks onCentre;
  private final Shocks aboveCentre;
  private final Blocks blocks = new Blocks();
  private Sources sources = new Sources(0);
  private float[] least = {};
  private float[] greatest = {};
  private int longestReach;

  LeverageStep(Frame frame) {
    super(frame);
    onCentre = frame.shocksAbove(0);
    aboveCentre = frame.shocksAbove(Correlations.NUDGE);
  }

  @Override
  void load() {
    super.load();
    for (int l = 0; l < LANES; l++) {
      double rho = ((Leverage.Correlated) frame.dynamics[l].step).rho();
      Multiplier multiplier = frame.dynamics[l].shock.multiplier();
      observed.phi[l] = phi[l];
      missing.phi[l] = phi[l];
      observed.push[l] = (float) (rho * multiplier.mean());
      observed.share[l] = (float) (rho * rho);
      observed.spread[l] = (float) (rho * rho * multiplier.variance());
      observed.skew[l] = (float) (rho * rho * rho * multiplier.thirdCumulant() / 6);
    }
    longestReach = Math.max(1, (int) (LONGEST_REACH / frame.resolution.spacing()));
  }

  @Override
  int reserve(int widest) {
    if (least.length < 2 * widest) {
      sources = new Sources(2 * widest);
      least = new float[2 * widest];
      greatest = new float[2 * widest];
    }
    // A block has an even length, so the last may end one state past the window.
    return 1;
  }

  @Override
  void linearise() {
    frame.law.normalParts(onCentre, frame.stretch.intercept);
    frame.law.normalParts(aboveCentre, frame.stretch.slope);
    frame.kernels.lean(observed, frame.stretch, frame.smoother.centre);
  }

  @Override
  void predict(int row, float[] from, float[] to, int zeroRow) {
    int half = frame.halfAt(row);
    int states = aim(row - 1, from, zeroRow - frame.halfAt(row - 1));
    frame.kernels.extremes(sources.low, sources.high, 0, states, TARGET_OFFSET, least, greatest);
    blocks.count = 0;
    for (int source = 0; source < states; source++) {
      // A lane that has failed leaves NaN here, which must not narrow the band of the others.
      int first =
          least[source] > -half ? (int) (Math.min(least[source], half) + half) + 1 - half : -half;
      int end = greatest[source] < half - 1 ? (int) (greatest[source] + half + 1) - half : half;
      for (int reach; first < end; first += 2 * reach) {
        reach = Math.min(longestReach, (end - first + 1) / 2);
        blocks.add(source, first + reach, reach);
      }
    }
    seed();
    Arrays.fill(to, (zeroRow - half) * LANES, (zeroRow + half) * LANES, 0);
    frame.kernels.scatter(sources, blocks, to, zeroRow);
    Arrays.fill(to, (zeroRow + half) * LANES, (zeroRow + half + 1) * LANES, 0);
  }

  @Override
  void retrodict(int row, float[] place, float[] mass, int massRow, float[] out) {
    int states = aim(row - 1, mass, massRow);
    blocks.count = 0;
    for (int source = 0; source < states; source++) {
      blocks.add(source, 0, 0);
      // Counts the targets from each lane's own place, which thus becomes the anchor.
      for (int l = 0; l < LANES; l++) {
        sources.peak[source * LANES + l] -= place[l] - frame.stretch.shift[row * LANES + l];
      }
    }
    seed();
    for (int source = 0; source < states; source++) {
      System.arraycopy(blocks.seeds, Blocks.SEEDS * source * LANES, out, source * LANES, LANES);
    }
    for (int i = 0; i < states * LANES; i++) {
      float v = blocks.places[i];
      out[i] *= sources.height[i] * Math.max(0, 1 + sources.skew[i] * v * (v * v - 3));
    }
  }

  /** Lays out the curves of the states in this row, and returns their number. */
  private int aim(int row, float[] mass, int massRow) {
    int half = frame.halfAt(row);
    Correlations step = frame.isObserved(row) ? observed : missing;
    frame.law.normalParts(frame.shocksAt(row), sources.normalPart);
    frame.kernels.aim(step, frame.stretch, row, frame.smoother.centre, sources, half);
    frame.kernels.shape(step, sources, mass, massRow, 2 * half, (float) frame.resolution.band());
    return 2 * half;
  }

  private void seed() {
    frame.kernels.seed(sources, blocks);
    frame.kernels.expNegated(blocks.seeds, Blocks.SEEDS * blocks.count, Kernels.LARGEST_COST);
  }
}
