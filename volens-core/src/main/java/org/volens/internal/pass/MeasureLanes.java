package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.part.Measure;
import org.volens.internal.part.Shocks;
import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.MeasureTerms;
import org.volens.internal.simd.Stretch;

/**
 * The equation of a {@link Measure} for a batch. It adds a cost to each state, and a term to the
 * search for the mode.
 */
final class MeasureLanes {
  private final LatticeBatch batch;
  private final Measure measure;
  private final int measured;
  private final double meanLog;

  // Step t is at index t + 1. The logs are kept less their mean.
  private final float[] logs;
  private final float[] present;

  private final MeasureTerms rows = new MeasureTerms();
  private final float[] precision = new float[LANES];
  private final float[] offset = new float[LANES];
  private final double[] logPeak = new double[LANES];
  private final float[] total = new float[LANES];
  private float[] shocks = {};
  private float[] shockLogs = {};

  MeasureLanes(LatticeBatch batch, Measure measure) {
    this.batch = batch;
    this.measure = measure;
    measured = measure.measured();
    meanLog = Arrays.stream(measure.logs()).filter(Double::isFinite).average().orElse(0);
    logs = new float[measure.logs().length + 1];
    present = new float[logs.length];
    for (int t = 0; t < measure.logs().length; t++) {
      logs[t + 1] = measure.isMeasured(t) ? (float) (measure.logs()[t] - meanLog) : 0;
      present[t + 1] = measure.isMeasured(t) ? 1 : 0;
    }
  }

  void load(double[][] thetas) {
    for (int l = 0; l < LANES; l++) {
      Measure.Equation equation = measure.at(thetas[l]);
      rows.tau1[l] = (float) equation.tau1();
      rows.tau2[l] = (float) equation.tau2();
      precision[l] = (float) equation.information();
      offset[l] =
          (float) (meanLog - equation.xi() - batch.series.level - 2.0 * batch.stretch.halfMu[l]);
      logPeak[l] = -Math.log(equation.sd()) - NormalLaw.LOG_ROOT_TWO_PI;
    }
  }

  /** Works out the equation on the centre path of the batch's stretch. */
  void linearise() {
    Stretch stretch = batch.stretch;
    Kernels kernels = batch.kernels;
    int end = stretch.firstRow + stretch.rows;
    kernels.broadcastRows(present, stretch.firstRow, end, precision, Stretch.ZEROS, rows.weight, 0);
    kernels.broadcastRows(logs, stretch.firstRow, end, Stretch.ONES, offset, rows.gap, 0);
    System.arraycopy(stretch.shock, 0, rows.centreLog, 0, stretch.rows * LANES);
    kernels.multiply(stretch.shock, 0, rows.centreLog, 0, stretch.rows);
    kernels.log(rows.centreLog, stretch.rows, 1);
    float[] terms = batch.returns.halfTerms;
    boolean any = terms.length > 0;
    kernels.measureCentre(
        rows,
        stretch,
        batch.smoother.centre,
        any ? terms : Stretch.ZEROS,
        any ? stretch.firstRow : 0);
  }

  void addSlopes() {
    batch.kernels.measureSlopes(rows, batch.stretch);
  }

  /** Adds the measure's cost, less that on the centre path, to the states of one row. */
  void addCosts(int row, float[] costs) {
    if (present[batch.stretch.firstRow + row] == 0) {
      return;
    }
    if (shocks.length < costs.length) {
      shocks = new float[costs.length];
      shockLogs = new float[costs.length];
    }
    Shocks atStates = batch.shocksAt(row);
    atStates.write(shocks);
    atStates.write(Stretch.ZEROS, Stretch.ONES, shockLogs);
    batch.kernels.log(shockLogs, atStates.rows(), 1);
    batch.kernels.measureCosts(
        rows, batch.stretch, row, shocks, shockLogs, costs, batch.halfWidthAt(row));
  }

  void subtractCentreCosts(double[] logScale) {
    batch.kernels.dot(rows.centreCost, 1, Stretch.ONES, batch.stretch.rows - 1, total, 0);
    for (int l = 0; l < LANES; l++) {
      logScale[l] -= total[l];
    }
  }

  double logConstant(int lane) {
    return measured * logPeak[lane];
  }
}
