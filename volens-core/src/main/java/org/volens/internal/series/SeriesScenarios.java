package org.volens.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
import org.volens.Fit;
import org.volens.ForecastOptions;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.Scenarios;
import org.volens.internal.filter.FutureSampler;
import org.volens.internal.law.RandomStream;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.result.PathList;
import org.volens.internal.work.Workers;
import org.volens.internal.workflow.ScenarioStream;

/** Draws whole futures of one series, each under a model and parameters drawn for it alone. */
public final class SeriesScenarios implements FutureSampler {
  /** A small forecast finds what there is to warn of. */
  private static final int PILOT_PATHS = 1000;

  /** What a forecast says of figures that it caps or leaves out. Scenarios have no cap. */
  private static final Set<Catalogue> ON_EXTREMES =
      Set.of(Catalogue.INFINITE_MOMENTS, Catalogue.EXTREME_FUTURES, Catalogue.EXPLOSIVE_MEAN);

  private final List<ParameterDraw> draws;
  private final SharedStateDiscreteSampler choice;
  private final double[] lastReturns;
  private final int steps;

  private SeriesScenarios(List<WeightedDraws> models, int steps) {
    this.steps = steps;
    draws = ParameterDraw.of(models);
    lastReturns = models.get(0).ahead().lastReturns;
    double[] weights = draws.stream().mapToDouble(draw -> draw.weight).toArray();
    // Each future brings a stream of its own.
    choice = GuideTableDiscreteSampler.of(() -> 0, weights);
  }

  public static Scenarios of(Fit fit, ForecastOptions options, int paths, Monitor monitor) {
    PathList.requireSome(paths);
    SeriesForecast ahead = new SeriesForecast(fit, options.withPaths(PILOT_PATHS), monitor);
    return new ScenarioStream(
        new SeriesScenarios(ahead.filter.draws(options.steps()), options.steps()),
        List.of(fit.series().name()),
        fit.series().inputKind(),
        options.steps(),
        paths,
        ahead.seed,
        notices(ahead.forecast().notices()),
        new Workers(fit.options().threads(), monitor));
  }

  private static List<Notice> notices(List<Notice> ofForecast) {
    List<Notice> notices = new ArrayList<>(ofForecast);
    notices.removeIf(notice -> notice.code().equals(Catalogue.FEW_TAIL_PATHS.code()));
    if (notices.removeIf(
        notice -> Catalogue.find(notice.code()).filter(ON_EXTREMES::contains).isPresent())) {
      notices.add(Catalogue.EXTREME_SCENARIOS.notice());
    }
    return List.copyOf(notices);
  }

  @Override
  public double[] draw(RandomStream random) {
    ParameterDraw draw = draws.get(choice.withUniformRandomProvider(random::nextLong).sample());
    double[] state = new double[draw.dimension()];
    double[] lags = lastReturns.clone();
    double[] values = new double[2 * steps];
    draw.start(state, 0, random);
    for (int step = 0; step < steps; step++) {
      double volatility = Math.exp((draw.logVariance(state, 0) + draw.varianceTerms(step)) / 2);
      values[2 * step] = draw.addMean(volatility * draw.advance(state, 0, random), step, lags, 0);
      values[2 * step + 1] = volatility;
    }
    return values;
  }
}
