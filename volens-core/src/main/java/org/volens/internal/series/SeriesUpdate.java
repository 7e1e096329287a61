package org.volens.internal.series;

import java.util.Locale;
import java.util.Optional;
import org.volens.Fit;
import org.volens.Monitor;
import org.volens.Series;
import org.volens.Update;
import org.volens.internal.result.RunDiagnostics;
import org.volens.internal.workflow.Splice;
import org.volens.internal.workflow.Updatable;
import org.volens.internal.workflow.Updater;

/** Sets a fit of one series up for the {@link Updater}. */
public record SeriesUpdate(SeriesModel model, @Override Fit fit, Monitor monitor)
    implements Updatable<Series, Fit> {
  public Update to(Series newer) {
    Updater.Updated<Fit> done = Updater.update(this, newer);
    return new Update(done.fit(), done.outcome(), done.newSteps(), done.description());
  }

  @Override
  public Splice<Series> splice(Series newer) {
    return SeriesSplice.of(fit.series(), newer);
  }

  @Override
  public Optional<Advanced<Fit>> advance(Series longer) {
    return model.reweighted(fit, longer, monitor).map(moved -> new Advanced<>(moved, how(moved)));
  }

  private static String how(Fit moved) {
    return String.format(
        Locale.ROOT,
        "by reweighting the draws, which keep %.0f%% of their worth",
        100 * RunDiagnostics.of(moved).effectiveShare());
  }

  @Override
  public Fit refit(Series series) {
    return model.fit(series, monitor);
  }

  @Override
  public String whyRefitted() {
    return "The posterior has moved too far for the old draws, so they were made afresh.";
  }
}
