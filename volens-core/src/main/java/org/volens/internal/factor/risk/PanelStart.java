package org.volens.internal.factor.risk;

import java.util.List;
import org.volens.ForecastOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.factor.FactorFit;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.result.PanelFit;
import org.volens.internal.law.RandomStream;
import org.volens.internal.work.Workers;

/** A factor fit at its last step, from where its forecast and its scenarios both start. */
final class PanelStart {
  final long seed;
  final Workers workers;

  /** By asset, its given return at the first step, or NaN. */
  final double[] given;

  private final FactorFit fit;

  PanelStart(FactorFit fit, ForecastOptions options, Monitor monitor) {
    if (!options.regressors().isEmpty()) {
      throw new InvalidInputException(
          "A factor fit has no regressors, so future values would have no effect. Leave them out.");
    }
    this.fit = fit;
    given = Stress.byAsset(options.given(), fit);
    workers = new Workers(fit.options().fit().threads(), monitor);
    seed = options.seed().orElse(fit.options().fit().seed().orElse(0));
  }

  FactorFilter filter(Holdings watched) {
    return new FactorFilter(
        PanelFit.of(fit).forForecast(),
        Book.holding(watched),
        fit.panel().steps(),
        t -> RandomStream.seedFor(seed, t),
        workers);
  }

  /** The models are at the first step, and the count is of whole blocks. */
  Stress stress(List<FilteredModel> models, int count) {
    workers.announce("forecasting", 0, 0);
    long ofStress = RandomStream.seedFor(seed, -2);
    return new Stress(models, fit.assets(), given, fit.subtractedMeans(), count, ofStress, workers);
  }
}
