package org.volens.internal.forecast;

import java.util.List;
import java.util.OptionalInt;
import org.volens.FitOptions;
import org.volens.Notice;
import org.volens.Series;
import org.volens.internal.work.Workers;

/**
 * One model in a backtest: a {@link Rolling} posterior, fitted afresh whenever it has gone stale.
 */
final class ModelWalker implements Walker {
  private final Series series;
  private final double[] treated;
  private final FitOptions options;
  private final OptionalInt window;
  private final Rolling.Effort effort;
  private final Workers workers;
  private Rolling rolling;
  private List<Notice> doubts = List.of();
  private int place;
  private int fits;
  private boolean moved;

  ModelWalker(
      Series series,
      double[] treated,
      int place,
      OptionalInt window,
      FitOptions options,
      Rolling.Effort effort,
      Workers workers) {
    this.effort = effort;
    this.series = series;
    this.treated = treated;
    this.place = place;
    this.window = window;
    this.options = options;
    this.workers = workers;
    rolling = fit();
  }

  private Rolling fit() {
    Rolling fitted =
        new Rolling(series, treated, place - window.orElse(place), place, options, effort, workers);
    fits++;
    doubts = doubts.isEmpty() ? fitted.doubts() : doubts;
    return fitted;
  }

  /** The returns that the latest fit was made from, in the forecasts of its own medians. */
  Hindcast hindcast() {
    return rolling.hindcast();
  }

  @Override
  public List<Branch> ahead(int steps) {
    if (moved) {
      if (window.isPresent()) {
        rolling.shorten();
      }
      rolling = rolling.isStale() ? fit() : rolling;
      moved = false;
    }
    return List.of(rolling.ahead(steps));
  }

  @Override
  public double advance() {
    place++;
    moved = true;
    return rolling.extend();
  }

  @Override
  public int fits() {
    return fits;
  }

  @Override
  public List<Notice> doubts() {
    return doubts;
  }
}
