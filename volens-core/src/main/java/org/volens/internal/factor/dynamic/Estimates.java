package org.volens.internal.factor.dynamic;

import java.util.ArrayList;
import java.util.List;
import org.volens.ParameterSummary;
import org.volens.internal.factor.filter.FactorDynamics;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.law.NormalLaw;

/**
 * What was learnt from a panel's first steps. Nobody may change its arrays.
 *
 * @param coordinates by {@link Constant}: the posterior mode
 * @param standardErrors of the coordinates
 */
@SuppressWarnings("ArrayRecordComponent")
public record Estimates(int factors, int steps, double[] coordinates, double[] standardErrors) {
  public FactorDynamics dynamics(int assets) {
    return Constant.dynamics(coordinates, assets, factors);
  }

  /** The model before these data's first step. */
  FilteredModel start(FactorData data) {
    return new FactorAnalysis(data, 0, Math.min(Learning.STARTING_STEPS, steps), factors)
        .model(dynamics(data.assets().size()));
  }

  /** By a normal approximation about the mode. There are no draws, and so no diagnostics. */
  List<ParameterSummary> summaries() {
    List<ParameterSummary> summaries = new ArrayList<>();
    for (Constant constant : Constant.values()) {
      double mode = constant.entry(coordinates);
      double error = constant.entry(standardErrors);
      double reach = NormalLaw.quantile(0.95) * error;
      summaries.add(
          new ParameterSummary(
              constant.label(),
              constant.at(mode),
              (constant.at(mode + error) - constant.at(mode - error)) / 2,
              constant.at(mode - reach),
              constant.at(mode),
              constant.at(mode + reach),
              Double.NaN,
              Double.NaN,
              Double.NaN,
              Double.NaN));
    }
    return List.copyOf(summaries);
  }
}
