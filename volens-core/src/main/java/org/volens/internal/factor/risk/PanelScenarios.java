package org.volens.internal.factor.risk;

import java.util.ArrayList;
import java.util.List;
import org.volens.ForecastOptions;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.Scenarios;
import org.volens.factor.FactorFit;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.filter.FutureSampler;
import org.volens.internal.law.RandomStream;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Notices;
import org.volens.internal.result.PathList;
import org.volens.internal.workflow.ScenarioStream;

/** Draws whole futures of a panel's returns. */
public final class PanelScenarios implements FutureSampler {
  /** A stress has a particle for each path, within these bounds. Paths draw on them at random. */
  private static final int FEWEST_PARTICLES = 8192;

  private static final int MOST_PARTICLES = 32_768;

  /** So many that a place drawn among them is as good as uniform on the prospect. */
  private static final int PLACES = 1 << 30;

  private static final int PILOT_PATHS = 512;

  private final Prospect prospect;
  private final double[] means;
  private final double[] given;
  private final int steps;

  private PanelScenarios(Prospect prospect, double[] means, double[] given, int steps) {
    this.prospect = prospect;
    this.means = means;
    this.given = given;
    this.steps = steps;
  }

  public static Scenarios of(FactorFit fit, ForecastOptions options, int paths, Monitor monitor) {
    PathList.requireSome(paths);
    PanelStart start = new PanelStart(fit, options, monitor);
    List<Notice> notices = new ArrayList<>(new Absences(fit.panel()).ofScenarios());
    if (!fit.reliable()) {
      notices.add(Catalogue.DOUBTFUL_FIT.notice());
    }
    List<FilteredModel> models = start.filter(Holdings.NONE).predicted();
    Prospect prospect = Prospect.of(models);
    if (!options.given().isEmpty()) {
      int particles = Math.max(FEWEST_PARTICLES, Math.min(MOST_PARTICLES, paths));
      Stress stress = start.stress(models, FactorFutures.rounded(particles));
      notices.addAll(stress.notices());
      prospect = stress;
    }
    if (new Pilot(prospect, null, options, PILOT_PATHS, start.workers).wildAssets().length > 0) {
      notices.add(Catalogue.EXTREME_SCENARIOS.notice());
    }
    return new ScenarioStream(
        new PanelScenarios(prospect, fit.subtractedMeans(), start.given, options.steps()),
        fit.assets(),
        fit.panel().inputKind(),
        options.steps(),
        paths,
        start.seed,
        Notices.doubtsFirst(notices),
        start.workers);
  }

  @Override
  public double[] draw(RandomStream random) {
    Future future = prospect.future(random.nextInt(PLACES), PLACES, random);
    double[] returns = new double[steps * means.length];
    for (int at = 0; at < returns.length; at += means.length) {
      future.drawReturns(returns, at, random);
      for (int i = 0; i < means.length; i++) {
        returns[at + i] =
            at == 0 && !Double.isNaN(given[i]) ? given[i] : returns[at + i] + means[i];
      }
    }
    return returns;
  }
}
