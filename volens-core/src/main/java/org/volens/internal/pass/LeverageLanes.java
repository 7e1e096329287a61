package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.volens.internal.law.Multiplier;
import org.volens.internal.part.Leverage;
import org.volens.internal.part.Shocks;
import org.volens.internal.simd.LeverageCurves;
import org.volens.internal.simd.LeverageTerms;
import org.volens.internal.simd.TargetRuns;

/**
 * The transition under leverage: x' = phi x + rho z + sqrt(1 - rho^2) noise, where z is the normal
 * part of the return's shock. As z depends on the state, each source state has its own density
 * curve, which is added to the targets within its reach.
 *
 * <p>A Student t shock fixes z only up to a chi-distributed factor. The curve is then the normal
 * with the transition's mean and variance, times Edgeworth's correction for its skewness.
 */
final class LeverageLanes extends TransitionLanes {
  // The longest half of a run of targets, in sds. A longer recurrence could leave the range of
  // floats.
  private static final double LONGEST_HALF_RUN = 8.5;

  private final LeverageTerms observed = new LeverageTerms();
  private final LeverageTerms missing = new LeverageTerms();
  private final Shocks onCentre;
  private final Shocks aboveCentre;
  private final TargetRuns runs = new TargetRuns();
  private LeverageCurves curves = new LeverageCurves(0);

  private final float[] target = new float[LANES];
  private float[] sent = {};
  private float[] factors = {};
  private int longestHalfRun;

  LeverageLanes(LatticeBatch batch) {
    super(batch);
    onCentre = batch.shocksAbove(0);
    aboveCentre = batch.shocksAbove(LeverageTerms.NUDGE);
  }

  @Override
  void load() {
    super.load();
    for (int l = 0; l < LANES; l++) {
      double rho = ((Leverage.Correlated) batch.dynamics[l].innovation).rho();
      Multiplier multiplier = batch.dynamics[l].shock.multiplier();
      observed.phi[l] = phi[l];
      missing.phi[l] = phi[l];
      observed.meanFactor[l] = (float) (rho * multiplier.mean());
      observed.rhoSquared[l] = (float) (rho * rho);
      observed.varianceFactor[l] = (float) (rho * rho * multiplier.variance());
      observed.skew[l] = (float) (rho * rho * rho * multiplier.thirdCumulant() / 6);
    }
    longestHalfRun = Math.max(1, (int) (LONGEST_HALF_RUN / batch.resolution.spacing()));
  }

  @Override
  int reserve(int widest) {
    curves = curves.peak.length < 2 * widest * LANES ? new LeverageCurves(2 * widest) : curves;
    sent = new float[2 * (widest + 1) * LANES];
    factors = new float[sent.length];
    // A run has an even length, so the last may end one state past the support.
    return 1;
  }

  @Override
  void linearise() {
    batch.law.normalParts(onCentre, batch.stretch.intercept);
    batch.law.normalParts(aboveCentre, batch.stretch.slope);
    batch.kernels.lineariseLeverage(observed, batch.stretch, batch.smoother.centre);
  }

  @Override
  void predict(int row, float[] from, float[] to, int zeroRow) {
    int half = batch.halfWidthAt(row);
    int states = layOutCurves(row - 1, from, zeroRow - batch.halfWidthAt(row - 1));

    runs.count = 0;
    for (int source = 0; source < states; source++) {
      addRuns(source, half);
    }

    Arrays.fill(to, (zeroRow - half) * LANES, (zeroRow + half) * LANES, 0);
    batch.kernels.scatter(curves, runs, to, zeroRow);
    Arrays.fill(to, (zeroRow + half) * LANES, (zeroRow + half + 1) * LANES, 0);
  }

  private void addRuns(int source, int half) {
    int first = Math.max(-half, curves.first(source));
    int end = Math.min(half, curves.end(source));
    for (int halfLength; first < end; first += 2 * halfLength) {
      halfLength = Math.min(longestHalfRun, (end - first + 1) >> 1);
      runs.add(source, first + halfLength, halfLength);
    }
  }

  @Override
  void gather(int row, float[] mass, int massRow, float[] values, int zeroRow, float[] out) {
    int half = batch.halfWidthAt(row);
    for (int source = 0; source < 2 * batch.halfWidthAt(row - 1); source++) {
      int first = Math.max(-half, curves.first(source));
      int targets = Math.min(half, curves.end(source)) - first;
      if (targets <= 0) {
        Arrays.fill(out, source * LANES, (source + 1) * LANES, 0);
        continue;
      }
      runs.count = 0;
      addRuns(source, half);
      Arrays.fill(sent, 0, (targets + 1) * LANES, 0);
      batch.kernels.scatter(curves, runs, sent, -first);
      batch.kernels.dot(values, zeroRow + first, sent, targets, out, source);
    }
  }

  @Override
  void prepareCosts(int row, float[] mass, int massRow) {
    layOutCurves(row - 1, mass, massRow);
  }

  @Override
  void transitionCosts(int row, float[] position, float[] out) {
    int states = 2 * batch.halfWidthAt(row - 1);
    for (int l = 0; l < LANES; l++) {
      target[l] = position[l] - batch.stretch.shift[row * LANES + l];
    }
    batch.kernels.curvesAt(curves, target, out, factors);
    batch.kernels.log(factors, states, 0);
    for (int i = 0; i < states * LANES; i++) {
      out[i] -= factors[i];
    }
  }

  /** Lays out the curves of the states in this row, and returns their number. */
  private int layOutCurves(int row, float[] mass, int massRow) {
    int half = batch.halfWidthAt(row);
    LeverageTerms terms = batch.isObserved(row) ? observed : missing;
    batch.law.normalParts(batch.shocksAt(row), curves.normalPart);
    curves.reset(mass, massRow, 2 * half, (float) batch.resolution.reach());
    batch.kernels.leverageCurves(terms, batch.stretch, row, batch.smoother.centre, curves);
    return 2 * half;
  }
}
