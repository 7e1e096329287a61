package org.volens.internal.factor.dynamic;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.internal.factor.filter.BackwardSampler;
import org.volens.internal.factor.filter.FactorState;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.result.PanelPaths;
import org.volens.internal.law.RandomStream;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.work.Workers;

/**
 * The dynamic model's paths given all the returns, at its learnt constants. A variance is that of a
 * step before its own shocks are known, as in the fit's filtered paths.
 */
final class SmoothedPaths extends PanelPaths {
  private final BackwardSampler sampler;
  private final PrincipalFactors principal;
  private final Map<String, Double> constants = new LinkedHashMap<>();

  SmoothedPaths(DynamicFit fit, int count, long seed, Monitor monitor) {
    super(fit, count, seed, monitor);
    FactorData data = fit.fitted().data();
    sampler = new BackwardSampler(fit.start(data), data, new Workers(1, monitor));
    principal = new PrincipalFactors(new StepMoments(fit.run().end()));
    fit.parameters().forEach(constant -> constants.put(constant.name(), constant.q50()));
  }

  @Override
  protected Map<String, Double> parameters(int path) {
    return Collections.unmodifiableMap(constants);
  }

  @Override
  protected void fill(int path, RandomStream random, Values values) {
    sampler.draw(
        random,
        (model, t) -> {
          StepMoments step = new StepMoments(model);
          FactorState state = step.state;
          for (int i = 0; i < state.assets(); i++) {
            boolean seen = state.isSeen(i);
            values.states()[i][t] = seen ? (float) Math.log(step.variances[i]) : Float.NaN;
            values.logVariances()[i][t] =
                seen ? (float) Math.log(state.totalVariance(i, step.variances)) : Float.NaN;
          }
          for (int j = 0, p = state.assets(); j < state.factors(); j++, p++) {
            float log = (float) step.logVarianceOfFactors(principal.coefficients(j, state)).mean();
            values.states()[p][t] = log;
            values.logVariances()[p][t] = log;
          }
        });
  }

  @Override
  public List<Notice> notices() {
    return List.of(Catalogue.FILTER_PATHS.notice());
  }
}
