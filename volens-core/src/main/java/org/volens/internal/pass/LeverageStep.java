package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.volens.internal.law.Multiplier;
import org.volens.internal.part.Leverage;
import org.volens.internal.part.Shocks;
import org.volens.internal.simd.Blocks;
import org.volens.internal.simd.Correlations;
import org.volens.internal.simd.Sources;

/**
 * The step under leverage: x' = phi x + rho z + sqrt(1 - rho^2) noise, where z is the normal part
 * of the return's shock. Each source state then has its own curve, which is added up over a band of
 * targets. Under heavy tails the shock leaves z a small chi variable's worth of doubt. The curve is
 * then the normal with the step's mean and variance, times Edgeworth's factor for its skewness.
 */
final class LeverageStep extends Transition {
  // How far a block reaches, in sds. With the band it must keep a curve's height within floats.
  private static final double LONGEST_REACH = 8.5;

  private final Correlations observed = new Correlations();
  private final Correlations missing = new Correlations();
  private final Shocks onCentre;
  private final Shocks aboveCentre;
  private final Blocks blocks = new Blocks();
  private Sources sources = new Sources(0);

  private final float[] target = new float[LANES];
  private float[] sent = {};
  private float[] factors = {};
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
    sources = sources.peak.length < 2 * widest * LANES ? new Sources(2 * widest) : sources;
    sent = new float[2 * (widest + 1) * LANES];
    factors = new float[sent.length];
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

    blocks.count = 0;
    for (int source = 0; source < states; source++) {
      addBlocks(source, half);
    }

    Arrays.fill(to, (zeroRow - half) * LANES, (zeroRow + half) * LANES, 0);
    frame.kernels.scatter(sources, blocks, to, zeroRow);
    Arrays.fill(to, (zeroRow + half) * LANES, (zeroRow + half + 1) * LANES, 0);
  }

  private void addBlocks(int source, int half) {
    int first = Math.max(-half, sources.first(source));
    int end = Math.min(half, sources.end(source));
    for (int reach; first < end; first += 2 * reach) {
      reach = Math.min(longestReach, (end - first + 1) >> 1);
      blocks.add(source, first + reach, reach);
    }
  }

  @Override
  void gather(int row, float[] mass, int massRow, float[] values, int zeroRow, float[] out) {
    int half = frame.halfAt(row);
    for (int source = 0; source < 2 * frame.halfAt(row - 1); source++) {
      int first = Math.max(-half, sources.first(source));
      int targets = Math.min(half, sources.end(source)) - first;
      if (targets <= 0) {
        Arrays.fill(out, source * LANES, (source + 1) * LANES, 0);
        continue;
      }
      blocks.count = 0;
      addBlocks(source, half);
      Arrays.fill(sent, 0, (targets + 1) * LANES, 0);
      frame.kernels.scatter(sources, blocks, sent, -first);
      frame.kernels.dot(values, zeroRow + first, sent, targets, out, source);
    }
  }

  @Override
  void prepareCosts(int row, float[] mass, int massRow) {
    aim(row - 1, mass, massRow);
  }

  @Override
  void stepCosts(int row, float[] place, float[] out) {
    int states = 2 * frame.halfAt(row - 1);
    for (int l = 0; l < LANES; l++) {
      target[l] = place[l] - frame.stretch.shift[row * LANES + l];
    }
    frame.kernels.curvesAt(sources, target, out, factors);
    frame.kernels.log(factors, states, 0);
    for (int i = 0; i < states * LANES; i++) {
      out[i] -= factors[i];
    }
  }

  /** Lays out the curves of the states in this row, and returns their number. */
  private int aim(int row, float[] mass, int massRow) {
    int half = frame.halfAt(row);
    Correlations step = frame.isObserved(row) ? observed : missing;
    frame.law.normalParts(frame.shocksAt(row), sources.normalPart);
    sources.reset(mass, massRow, 2 * half, (float) frame.resolution.band());
    frame.kernels.aim(step, frame.stretch, row, frame.smoother.centre, sources);
    return 2 * half;
  }
}
