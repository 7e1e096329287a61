package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.part.Measure;
import org.volens.internal.part.Shocks;
import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Measures;
import org.volens.internal.simd.Stretch;

/** A {@link Measure} in the lanes: one more cost at each state, and a pull on the windows. */
final class MeasureLanes {
  private final Frame frame;
  private final Measure measure;
  private final int measured;
  private final double meanLog;

  // Step t is at index t + 1. The logs are kept less their mean.
  private final float[] logs;
  private final float[] present;

  private final Measures rows = new Measures();
  private final float[] precision = new float[LANES];
  private final float[] offset = new float[LANES];
  private final double[] logPeak = new double[LANES];
  private final float[] total = new float[LANES];
  private float[] shocks = {};
  private float[] shockLogs = {};

  MeasureLanes(Frame frame, Measure measure) {
    this.frame = frame;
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
          (float) (meanLog - equation.xi() - frame.series.level - 2.0 * frame.stretch.halfMu[l]);
      logPeak[l] = -Math.log(equation.sd()) - NormalLaw.LOG_ROOT_TWO_PI;
    }
  }

  /** Works out the equation on the centre path of the frame's stretch. */
  void linearise() {
    Stretch stretch = frame.stretch;
    Kernels kernels = frame.kernels;
    int end = stretch.firstRow + stretch.rows;
    kernels.spread(present, stretch.firstRow, end, precision, Stretch.ZEROS, rows.weight, 0);
    kernels.spread(logs, stretch.firstRow, end, Stretch.ONES, offset, rows.gap, 0);
    System.arraycopy(stretch.shock, 0, rows.centreLog, 0, stretch.rows * LANES);
    kernels.multiply(stretch.shock, 0, rows.centreLog, 0, stretch.rows);
    kernels.log(rows.centreLog, stretch.rows, 1);
    float[] terms = frame.returns.halfTerms;
    boolean any = terms.length > 0;
    kernels.measureCentre(
        rows,
        stretch,
        frame.smoother.centre,
        any ? terms : Stretch.ZEROS,
        any ? stretch.firstRow : 0);
  }

  void addSlopes() {
    frame.kernels.measureSlopes(rows, frame.stretch);
  }

  /** Adds to the costs of one row's states what they have beyond the centre's. */
  void addCosts(int row, float[] costs) {
    if (present[frame.stretch.firstRow + row] == 0) {
      return;
    }
    if (shocks.length < costs.length) {
      shocks = new float[costs.length];
      shockLogs = new float[costs.length];
    }
    Shocks window = frame.shocksAt(row);
    window.write(shocks);
    window.write(Stretch.ZEROS, Stretch.ONES, shockLogs);
    frame.kernels.log(shockLogs, window.rows(), 1);
    frame.kernels.measureCosts(
        rows, frame.stretch, row, shocks, shockLogs, costs, frame.halfAt(row));
  }

  void subtractCentreCosts(double[] logScale) {
    frame.kernels.dot(rows.centreCost, 1, Stretch.ONES, frame.stretch.rows - 1, total, 0);
    for (int l = 0; l < LANES; l++) {
      logScale[l] -= total[l];
    }
  }

  double logConstant(int lane) {
    return measured * logPeak[lane];
  }
}
