package org.volens.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.volens.Fit;
import org.volens.Forecast;
import org.volens.ForecastOptions;
import org.volens.Notice;
import org.volens.internal.filter.Tails;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Warnings;
import org.volens.internal.workflow.MeanDominance;

/** What the reader of a forecast must know before relying on it. */
public final class ForecastWarnings {
  private static final int FEWEST_PATHS_IN_TAIL = 100;
  private static final double EXPLOSION = 10;

  private ForecastWarnings() {}

  static Warnings of(Fit fit, ForecastOptions options, List<Forecast.Step> steps) {
    Forecast.Step last = steps.get(steps.size() - 1);
    List<Notice> notices = new ArrayList<>();
    if (!fit.reliable()) {
      notices.add(Catalogue.DOUBTFUL_FIT.notice());
    }
    notices.addAll(onRisk(fit, last).notices());
    if (!fit.options().modelSpec().hasFiniteMoments()) {
      notices.add(Catalogue.INFINITE_MOMENTS.notice(fit.options().modelSpec().label()));
    }
    boolean addsUp = fit.series().inputKind().addsUp();
    // Values may wander as a random walk does.
    double expectedSd =
        Math.max(steps.get(0).single().sd(), last.volatilityQ95())
            * (addsUp ? 1 : Math.sqrt(steps.size()));
    boolean leftOut =
        steps.stream().anyMatch(step -> Double.isNaN(step.single().sd() + step.cumulative().sd()));
    if (fit.options().mean().lags() > 0
        && (leftOut || last.single().sd() > EXPLOSION * expectedSd)) {
      notices.add(Catalogue.EXPLOSIVE_MEAN.notice());
    }
    if (addsUp) {
      notices.addAll(MeanDominance.of(last.step(), last.cumulative()));
    }
    double inTail = options.paths() * Tails.leastChance(options.levels());
    if (options.steps() > 1 && inTail < FEWEST_PATHS_IN_TAIL) {
      notices.add(Catalogue.FEW_TAIL_PATHS.notice(inTail));
    }
    return Warnings.of(notices);
  }

  /** The doubts that the series itself casts on one step's risk. */
  public static Warnings onRisk(Fit fit, Forecast.Step step) {
    List<Notice> notices = new ArrayList<>();
    int lags = fit.options().mean().lags();
    double[] returns = fit.series().returns();
    if (Arrays.stream(returns, returns.length - lags, returns.length).anyMatch(Double::isNaN)) {
      notices.add(Catalogue.MISSING_LAG.notice());
    }
    if (VolatilityCap.matters(fit, step)) {
      notices.add(Catalogue.EXTREME_FUTURES.notice());
    }
    return Warnings.of(notices);
  }
}
