package org.volens.io.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.volens.Backtest;
import org.volens.BacktestOptions;
import org.volens.Estimate;
import org.volens.Series;
import org.volens.factor.FactorBacktest;
import org.volens.internal.analysis.Lead;
import org.volens.internal.filter.Tails;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.io.Origin;

/**
 * A backtest with what it was made from: all that its summary, files and report need.
 *
 * @param panel if there is one, the series and the result are those of its portfolio
 */
public record BacktestRun(
    Series series,
    BacktestOptions plan,
    Backtest result,
    Origin origin,
    Optional<FactorBacktest> panel) {
  public BacktestRun(Series series, BacktestOptions plan, Backtest result, Origin origin) {
    this(series, plan, result, origin, Optional.empty());
  }

  public BacktestRun(FactorBacktest panel, BacktestOptions plan, Origin origin) {
    this(panel.returns(), plan, panel.portfolio(), origin, Optional.of(panel));
  }

  /** The model, then the baselines. */
  public List<Backtest.Track> tracks() {
    List<Backtest.Track> tracks = new ArrayList<>(List.of(result.model()));
    tracks.addAll(result.baselines());
    return tracks;
  }

  /** The steps that were forecast. */
  public Series tested() {
    return series.slice(result.model().days().get(0).t(), series.size());
  }

  /** What each forecast was of: a step's return, or the sum over a stretch. */
  public double[] outcomes() {
    if (panel.isPresent()) {
      return result.model().days().stream().mapToDouble(Backtest.Day::actual).toArray();
    }
    double[] returns = tested().returns();
    double[] sums = new double[result.model().days().size()];
    for (int i = 0; i < returns.length; i++) {
      sums[i / plan.steps()] += returns[i];
    }
    return sums;
  }

  /** The baselines, from the highest log score down. */
  public List<Backtest.Track> strongestFirst() {
    return result.baselines().stream()
        .sorted(Comparator.comparingDouble(track -> -track.logScore()))
        .toList();
  }

  /** The model's record at the most extreme level of each tail that was tested. */
  public List<Backtest.Coverage> extremes() {
    List<Backtest.Coverage> all = result.model().coverage();
    Backtest.Coverage lowest = all.get(0);
    Backtest.Coverage highest = all.get(all.size() - 1);
    if (Tails.isUpper(lowest.level())) {
      return List.of(highest);
    }
    return Tails.isUpper(highest.level()) ? List.of(lowest, highest) : List.of(lowest);
  }

  /** How many of the forecasts have a usable return. */
  public int scored() {
    return result.model().coverage().get(0).days();
  }

  /** The model's log score minus a baseline's. */
  public Estimate leadOver(Backtest.Track baseline) {
    return Lead.of(result.model(), baseline).estimate();
  }

  /** Whether the return lay beyond the value at risk; empty without a usable return. */
  public static Optional<Boolean> hit(Backtest.Day day, double level) {
    return Double.isNaN(day.actual()) ? Optional.empty() : Optional.of(Tails.isHit(day, level));
  }

  /** Whether neither the reading of the file nor a fit is in doubt. */
  public boolean reliable() {
    return result.reliable() && Notices.reliable(origin.notices());
  }

  /** The backtest's own warnings, without the reader's. */
  public List<String> doubts() {
    boolean regressors =
        !series.regressorNames().isEmpty() || !series.varianceRegressorNames().isEmpty();
    return Warnings.join(
        result.warnings(),
        Warnings.of(regressors ? List.of(Catalogue.REGRESSORS_KNOWN.notice()) : List.of()));
  }

  /** The reader's warnings, then the backtest's. */
  public List<String> warnings() {
    return Warnings.join(origin.warnings(), doubts());
  }
}
