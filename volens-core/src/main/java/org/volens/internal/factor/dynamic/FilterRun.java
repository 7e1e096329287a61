package org.volens.internal.factor.dynamic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.volens.StatePath;
import org.volens.internal.factor.dynamic.StepMoments.Normal;
import org.volens.internal.factor.filter.AssumedDensityFilter;
import org.volens.internal.factor.filter.FactorState;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.work.Workers;

/**
 * Where the filter stands after a panel's last step. Nobody may change its arrays.
 *
 * @param residuals for the latest steps, oldest first: each asset's return over the sd that was
 *     forecast for it, and then the same for a portfolio of all. NaN where there is none
 * @param meanCorrelations for every step: the mean, and then the sd, of Fisher's transform of the
 *     assets' mean correlation. Every summary shows these, so they must not need a second run
 */
@SuppressWarnings("ArrayRecordComponent")
public record FilterRun(FilteredModel end, List<float[]> residuals, float[] meanCorrelations) {
  static final int RECENT_STEPS = 250;

  static FilterRun of(Estimates estimates, FactorData data, Workers workers) {
    return new FilterRun(estimates.start(data), List.of(), new float[0]).through(data, 0, workers);
  }

  /** This run, carried on through the steps from {@code from} on. */
  FilterRun through(FactorData data, int from, Workers workers) {
    AssumedDensityFilter filter = new AssumedDensityFilter(end);
    List<float[]> recent = new ArrayList<>(residuals);
    float[] correlations = Arrays.copyOf(meanCorrelations, 2 * data.steps());
    for (int t = from; t < data.steps(); t++) {
      double[] returns = data.returnsAt(t);
      int[] spans = data.spansAt(t);
      if (t >= data.steps() - RECENT_STEPS) {
        recent.add(residuals(filter.model().next(), returns, spans));
      }
      filter.observe(returns, spans);
      Normal correlation = new StepMoments(filter.model()).meanCorrelation();
      correlations[2 * t] = (float) correlation.mean();
      correlations[2 * t + 1] = (float) correlation.sd();
      workers.checkCancelled();
    }
    return new FilterRun(
        filter.model(),
        List.copyOf(recent.subList(Math.max(0, recent.size() - RECENT_STEPS), recent.size())),
        correlations);
  }

  StatePath meanCorrelation() {
    NormalPath path = new NormalPath(meanCorrelations.length / 2, NormalPath.FROM_FISHER);
    for (int t = 0; t < path.size(); t++) {
      path.set(t, new Normal(meanCorrelations[2 * t], meanCorrelations[2 * t + 1]));
    }
    return path;
  }

  /** The portfolio holds one sd of each asset, long or short as it loads on the first factor. */
  private static float[] residuals(FilteredModel forecast, double[] returns, int[] spans) {
    FactorState state = forecast.state();
    double[] variances = forecast.variances();
    float[] residuals = new float[returns.length + 1];
    double[] exposures = new double[state.factors()];
    double sum = 0;
    double variance = 0;
    for (int i = 0; i < returns.length; i++) {
      double sd = Math.sqrt(state.totalVariance(i, variances));
      residuals[i] = state.isSeen(i) && spans[i] == 1 ? (float) (returns[i] / sd) : Float.NaN;
      if (!Float.isNaN(residuals[i])) {
        double weight = Math.copySign(1 / sd, state.loading(i, 0));
        sum += weight * returns[i];
        variance += weight * weight * state.specificVariance(i, variances);
        for (int j = 0; j < exposures.length; j++) {
          exposures[j] += weight * state.loading(i, j);
        }
      }
    }
    for (int j = 0; j < exposures.length; j++) {
      variance += exposures[j] * exposures[j] * variances[returns.length + j];
    }
    residuals[returns.length] = (float) (sum / Math.sqrt(variance));
    return residuals;
  }

  /** One column's residuals over at most so many of the latest steps, without the missing ones. */
  double[] latest(int column, int steps) {
    return residuals.stream()
        .skip(Math.max(0, residuals.size() - steps))
        .mapToDouble(row -> row[column])
        .filter(value -> !Double.isNaN(value))
        .toArray();
  }
}
