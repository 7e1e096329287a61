package org.volens.io.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.volens.Backtest;
import org.volens.BacktestOptions;
import org.volens.Estimate;
import org.volens.Series;
import org.volens.internal.analysis.Lead;
import org.volens.internal.analysis.Outlook;
import org.volens.io.Origin;

/** A backtest with what it was made from: all that its summary, files and report need. */
public record BacktestRun(Series series, BacktestOptions plan, Backtest result, Origin origin) {
  /** The model, then the baselines. */
  public List<Backtest.Track> tracks() {
    List<Backtest.Track> tracks = new ArrayList<>(List.of(result.model()));
    tracks.addAll(result.baselines());
    return tracks;
  }

  /** The steps that were forecast. */
  public Series tested() {
    return series.slice(series.size() - plan.last(), series.size());
  }

  /** How many of them have a usable return. */
  public int scored() {
    return result.model().coverage().get(0).days();
  }

  /** The model's log score minus a baseline's. */
  public Estimate leadOver(Backtest.Track baseline) {
    return Lead.of(result.model(), baseline).estimate();
  }

  /** Whether the return fell below the value at risk; empty without a usable return. */
  public static Optional<Boolean> hit(Backtest.Day day, double level) {
    return Double.isNaN(day.actual())
        ? Optional.empty()
        : Optional.of(day.actual() < Outlook.valueAtRisk(day.forecast(), level));
  }

  /** The backtest's own warnings, without the reader's. */
  public List<String> doubts() {
    List<String> doubts = new ArrayList<>(result.warnings());
    if (!series.regressorNames().isEmpty()) {
      doubts.add(
          "The model is given each step's own regressors, and the baselines are not. Unless those are known a step ahead, the comparison flatters the model.");
    }
    return doubts;
  }

  /** The reader's warnings, then the backtest's. */
  public List<String> warnings() {
    List<String> all = new ArrayList<>(origin.warnings());
    all.addAll(doubts());
    return all;
  }
}
