package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.law.Multiplier;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.part.Measure;
import org.volens.internal.part.Shock;
import org.volens.internal.part.ShockLanes;
import org.volens.internal.part.Shocks;
import org.volens.internal.part.StateProcess;
import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Simd;
import org.volens.internal.simd.Stretch;

/**
 * The density of one step's return and measure at rows of log-variances, for a batch of thetas. Row
 * r of a lane is {@code mu + centre + width * nodes[r]}.
 */
final class StateWeights implements Shocks {
  /** Further than this from the series' level, a shock would overflow a float. */
  private static final double FARTHEST = 60;

  /** Rows: the caller's own costs on entry to {@link #weigh}, and then the weights. */
  final float[] weights;

  /** Rows, after {@link #weigh} under leverage: each shock's normal part. */
  final float[] normalParts;

  /** Lanes, after {@link #weigh}: the log of the factor that the weights leave out. */
  final double[] logScale = new double[LANES];

  final Multiplier[] multipliers = new Multiplier[LANES];
  boolean leveraged;

  private final ScaledSeries series;
  private final LaneReturns returns;
  private final ShockLanes law;
  private final Measure.Equation[] equations = new Measure.Equation[LANES];
  private final double[] levels = new double[LANES];
  private final double[] measurePeaks = new double[LANES];
  private final float[] tau1 = new float[LANES];
  private final float[] tau2 = new float[LANES];
  private final float[] minusHalfPrecision = new float[LANES];
  private final float[] slope = new float[LANES];
  private final float[] offset = new float[LANES];
  private final float[] lanes = new float[LANES];
  private final float[] shocks;
  private final float[] logs;
  private final float[] scratch;
  private Kernels kernels = Simd.kernels();
  private int rows;

  StateWeights(ScaledSeries series, int mostRows) {
    this.series = series;
    returns = new LaneReturns(series);
    law = series.model.law().lanes();
    weights = new float[mostRows * LANES];
    normalParts = new float[weights.length];
    shocks = new float[weights.length];
    logs = new float[weights.length];
    scratch = new float[weights.length];
  }

  void load(double[][] thetas) {
    returns.load(thetas, kernels);
    leveraged = series.model.innovation(thetas[0]).followsShock();
    for (int l = 0; l < LANES; l++) {
      Shock shock = series.model.shock(thetas[l]);
      law.load(l, shock);
      multipliers[l] = leveraged ? shock.multiplier() : Multiplier.ONE;
      levels[l] =
          thetas[l][StateProcess.LEVEL] + series.meanVarianceTerms(thetas[l]) - series.level;
      if (series.data.measure().isPresent()) {
        equations[l] = series.data.measure().get().at(thetas[l]);
        tau1[l] = (float) equations[l].tau1();
        tau2[l] = (float) equations[l].tau2();
        minusHalfPrecision[l] = (float) (-equations[l].information() / 2);
        measurePeaks[l] = -Math.log(equations[l].sd()) - NormalLaw.LOG_ROOT_TWO_PI;
      }
    }
  }

  boolean isObserved(int t) {
    return !Double.isNaN(series.data.y()[t]);
  }

  /** The log-variance less mu at which this step's shock has size 1. */
  double likeliest(int t, int lane) {
    return 2 * Math.log(Math.abs(returns.at(t, lane))) - levels[lane];
  }

  /**
   * Weighs an observed step. The centred variance terms are left out of the scale, as they sum to 0
   * over the series.
   */
  void weigh(int t, float[] nodes, int count, double[] centre, double[] width) {
    kernels = Simd.kernels(t);
    rows = count;
    for (int l = 0; l < LANES; l++) {
      double above = levels[l] + centre[l];
      offset[l] = Math.abs(above) < FARTHEST ? (float) (above / 2) : Float.NaN;
      slope[l] = (float) (width[l] / 2);
      lanes[l] = returns.at(t, l);
      logScale[l] = law.logPeak[l] - series.level / 2 - offset[l];
    }
    kernels.broadcastRows(nodes, 0, rows, slope, offset, shocks, 0);
    kernels.expNegated(shocks, rows, Kernels.LARGEST_COST);
    kernels.affine(shocks, 0, lanes, Stretch.ZEROS, shocks, rows);
    kernels.addBroadcast(nodes, 0, rows, slope, weights);
    law.misfits(this, scratch);
    kernels.affine(scratch, 0, law.misfitCost, Stretch.ZEROS, scratch, rows);
    add(scratch, weights);
    Measure measure = series.data.measure().orElse(null);
    if (measure != null && measure.isMeasured(t)) {
      measureLogs(t, measure.logs()[t], nodes);
    } else {
      kernels.affine(shocks, 0, Stretch.ZEROS, Stretch.ZEROS, logs, rows);
    }
    kernels.rebase(weights, logs, rows, lanes);
    kernels.expNegated(weights, rows, 50);
    law.weigh(this, weights, 0);
    if (leveraged) {
      law.normalParts(this, normalParts);
    }
    for (int l = 0; l < LANES; l++) {
      logScale[l] -= lanes[l];
    }
  }

  private void measureLogs(int t, double logX, float[] nodes) {
    for (int l = 0; l < LANES; l++) {
      double terms = returns.halfTerms.length == 0 ? 0 : returns.halfTerms[(t + 1) * LANES + l];
      lanes[l] = (float) (equations[l].xi() + series.level + 2 * (offset[l] + terms) - logX);
      slope[l] *= 2;
      logScale[l] += measurePeaks[l];
    }
    write(Stretch.ZEROS, Stretch.ONES, logs);
    kernels.log(logs, rows, 1);
    kernels.affine(logs, 0, tau2, lanes, logs, rows);
    kernels.affine(shocks, 0, tau1, Stretch.ZEROS, scratch, rows);
    add(scratch, logs);
    kernels.addBroadcast(nodes, 0, rows, slope, logs);
    kernels.multiply(logs, 0, logs, 0, rows);
    kernels.affine(logs, 0, minusHalfPrecision, Stretch.ZEROS, logs, rows);
  }

  private void add(float[] terms, float[] sums) {
    for (int i = 0; i < rows * LANES; i++) {
      sums[i] += terms[i];
    }
  }

  @Override
  public Kernels kernels() {
    return kernels;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public void write(float[] linear, float[] square, float[] out) {
    kernels.affine(shocks, 0, square, linear, out, rows);
    kernels.multiply(shocks, 0, out, 0, rows);
  }
}
