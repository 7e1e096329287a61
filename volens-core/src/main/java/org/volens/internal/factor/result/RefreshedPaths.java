package org.volens.internal.factor.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.internal.common.Doubles;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.model.FactorSample;
import org.volens.internal.factor.model.PathDraws;
import org.volens.internal.factor.sampler.PathRefresher;
import org.volens.internal.law.EvenSample;
import org.volens.internal.law.RandomStream;
import org.volens.internal.notice.Catalogue;

/**
 * The exact model's paths. Each starts from one of the joint draws that the fit keeps. Those are
 * few and rounded, so it is then moved on by the {@link PathRefresher}.
 */
final class RefreshedPaths extends PanelPaths {
  private final FactorData data;
  private final PathDraws kept;
  private final List<FactorDraw> draws;
  private final Map<String, double[]> columns = new LinkedHashMap<>();
  private final EvenSample startOf;

  RefreshedPaths(FittedFactors fit, int count, long seed, Monitor monitor) {
    super(fit, count, seed, monitor);
    FactorSample sample = fit.sample();
    data = fit.fitted().data();
    kept = sample.paths();
    draws = sample.select(kept.draws());
    for (String name : sample.draws().names()) {
      double[] all = sample.draws().values(name);
      columns.put(name, Doubles.tabulate(kept.count(), k -> all[kept.draws()[k]]));
    }
    startOf = new EvenSample(Doubles.filled(kept.count(), 1), seed);
  }

  @Override
  protected Map<String, Double> parameters(int path) {
    int start = startOf.at(path);
    Map<String, Double> values = new LinkedHashMap<>();
    columns.forEach((name, column) -> values.put(name, column[start]));
    return Collections.unmodifiableMap(values);
  }

  @Override
  protected void fill(int path, RandomStream random, Values values) {
    int start = startOf.at(path);
    FactorDraw draw = draws.get(start);
    double[][] states = new double[series().size()][steps];
    for (int p = 0; p < states.length; p++) {
      for (int t = 0; t < steps; t++) {
        states[p][t] = kept.logVariance(start, p, t) + PathDraws.UNIT * (random.nextDouble() - 0.5);
      }
    }
    PathRefresher.refresh(data, draw, states, random);
    int assets = draw.assets();
    for (int t = 0; t < steps; t++) {
      int step = t;
      double[] ofFactors =
          Doubles.tabulate(draw.factors(), j -> Math.exp(states[assets + j][step]));
      for (int p = 0; p < states.length; p++) {
        double variance = Math.exp(states[p][t]);
        for (int j = 0; j < ofFactors.length && p < assets; j++) {
          variance += draw.loadings()[p][j] * draw.loadings()[p][j] * ofFactors[j];
        }
        values.states()[p][t] = (float) states[p][t];
        values.logVariances()[p][t] = (float) (p < assets ? Math.log(variance) : states[p][t]);
      }
    }
  }

  @Override
  public List<Notice> notices() {
    return size() > kept.count() ? List.of(Catalogue.SHARED_DRAWS.notice(kept.count())) : List.of();
  }
}
