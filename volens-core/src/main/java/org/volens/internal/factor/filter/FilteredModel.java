package org.volens.internal.factor.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.volens.internal.factor.filter.FactorDynamics.CommonLevel;
import org.volens.internal.factor.filter.FactorDynamics.VarianceProcess;
import org.volens.internal.factor.model.FactorDraw;

/**
 * A factor model and the law of its state at one step, which is all that a forecast needs. The
 * dynamic model is one of these, and the exact model's posterior is an even mixture of them.
 */
public record FilteredModel(FactorDynamics dynamics, FactorState state) {
  /** A draw of the exact model, whose last log-variances are known. */
  public static FilteredModel of(FactorDraw draw) {
    return of(draw, draw.last(), new double[draw.last().length]);
  }

  /** A draw's parameters, with a normal law for each process's log-variance. */
  public static FilteredModel of(FactorDraw draw, double[] means, double[] variances) {
    List<VarianceProcess> processes = new ArrayList<>();
    for (int p = 0; p < means.length; p++) {
      processes.add(
          new VarianceProcess(draw.phi()[p], draw.sigma()[p], 0, 0, Double.POSITIVE_INFINITY));
    }
    FactorDynamics dynamics =
        new FactorDynamics(
            processes, CommonLevel.NONE, Collections.nCopies(draw.factors(), 0.0), 0);
    FactorState state = new FactorState(dynamics);
    for (int p = 0; p < means.length; p++) {
      state.setLevel(p, draw.mu()[p], 0);
      state.setDeviation(p, means[p] - draw.mu()[p], variances[p]);
      for (int j = 0; j < draw.factors() && p < draw.assets(); j++) {
        state.setLoading(p, j, draw.loadings()[p][j], 0);
      }
    }
    return new FilteredModel(dynamics, state);
  }

  /** The same one step later, with nothing more seen. */
  public FilteredModel next() {
    FactorState next = state.copy();
    next.advance(dynamics, new double[next.level.length]);
    return new FilteredModel(dynamics, next);
  }

  /** By process, the expected variance at this step. */
  public double[] variances() {
    return summedVariances(0, 0);
  }

  /** By process, the expected variances summed over these later steps, both included. 0 is now. */
  public double[] summedVariances(int first, int last) {
    double[] sums = new double[state.processes()];
    Arrays.setAll(
        sums,
        p ->
            summedVariance(
                p, state.level[p], state.deviation[p], state.common, false, first, last));
    return sums;
  }

  /** The same from a state that is known, in place of this one. */
  public double[] summedVariances(
      double[] levels, double[] deviations, double common, int first, int last) {
    double[] sums = new double[state.processes()];
    Arrays.setAll(
        sums, p -> summedVariance(p, levels[p], deviations[p], common, true, first, last));
    return sums;
  }

  /** The log-variance stays normal, as leverage acts through a normal shock. */
  private double summedVariance(
      int p, double level, double deviation, double common, boolean known, int first, int last) {
    VarianceProcess process = dynamics.processes().get(p);
    CommonLevel c = dynamics.common();
    double w = process.exposure();
    double rho = p == state.assets() ? dynamics.leverage() : 0;
    double ofLevel = known ? 0 : state.levelVariance[p];
    double ofBoth = known ? 0 : state.jointVariance[p];
    double ofDeviation = known ? 0 : state.deviationVariance[p];
    double ofCommon = known ? 0 : state.commonVariance;
    double withCommon = 0;
    double sum = 0;
    for (int step = 0; step <= last; step++) {
      if (step >= first) {
        double shared = w * w * (ofCommon + c.shockSd() * c.shockSd()) + 2 * w * withCommon;
        double variance = ofLevel + 2 * ofBoth + ofDeviation + shared;
        sum += Math.exp(level + deviation + w * common + variance / 2);
      }
      deviation *= process.phi();
      common *= c.phi();
      ofLevel += process.levelDrift() * process.levelDrift();
      ofBoth *= process.phi();
      ofDeviation = process.phi() * process.phi() * ofDeviation + process.sigma() * process.sigma();
      ofCommon = c.phi() * c.phi() * ofCommon + c.sigma() * c.sigma();
      withCommon =
          process.phi() * c.phi() * withCommon + process.sigma() * rho * c.sigma() * c.leverage();
    }
    return sum;
  }

  /** Adds the covariance at these variances of the processes to the lower triangle of the sums. */
  public void addCovariance(double[] variances, double[][] sums) {
    for (int i = 0; i < state.assets(); i++) {
      double[] row = sums[i];
      for (int j = 0; j < state.factors(); j++) {
        double[] loadings = state.loadings[j];
        double scale = loadings[i] * variances[state.assets() + j];
        for (int k = 0; k <= i; k++) {
          row[k] += scale * loadings[k];
        }
      }
      row[i] += state.specificVariance(i, variances);
    }
  }
}
