package org.volens.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.volens.Backtest;
import org.volens.BacktestOptions;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.Season;
import org.volens.Series;
import org.volens.internal.fitting.Fitter;
import org.volens.internal.model.CalendarChecks;
import org.volens.internal.model.Observations;
import org.volens.internal.model.Problem;
import org.volens.internal.model.StrayMeasures;
import org.volens.internal.model.Zeros;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.internal.work.Workers;

/** Walks the model and the baselines through the last steps of a series, scoring the same days. */
public final class Backtester {
  private static final int FEWEST_TRAINING_STEPS = 30;

  private final Series series;
  private final FitOptions options;
  private final BacktestOptions plan;
  private final Zeros zeros;
  private final int first;

  /** The returns that can be scored: NaN where the return, a lag or a regressor is missing. */
  private final double[] usable;

  private final Trials trials;
  private final List<Notice> notices = new ArrayList<>();
  private int fits;

  private Backtester(Series series, FitOptions options, BacktestOptions plan) {
    this.series = series;
    this.options = options;
    this.plan = plan;
    first = Scoring.firstTested(plan, series.size(), FEWEST_TRAINING_STEPS);
    Series used = series.slice(windowStart(first), series.size());
    FitOptions plainest = Candidates.plainest(options);
    Problem whole =
        Problem.of(Candidates.areWanted(options) ? used.withoutMeasure() : used, plainest);
    zeros = Zeros.treat(series.returns(), options.keepZeros());
    usable = Observations.of(series, plainest, Optional.empty(), zeros.values(), 0).y();
    trials = new Trials(plan, usable, options.seed().orElseThrow());
    requireInEachWindow(Problem.fewestReturns(whole.data()));
    doubt(Zeros.doubts(series.slice(windowStart(first), first).returns()));
    doubt(Zeros.doubts(used.returns()));
    List<Notice> onDates =
        CalendarChecks.of(used, Problem.season(used, options), options.equalSteps());
    doubt(Notices.only(Notice.Severity.DOUBT, onDates));
    notices.addAll(Notices.only(Notice.Severity.NOTE, onDates));
    // Auto gives its models the season that they need.
    boolean choosesSeason = Candidates.areWanted(options) && options.season().isEmpty();
    doubt(whole.patternsLeft(used, choosesSeason ? plainest.withSeason(Season.WEEKDAY) : plainest));
    notices.addAll(StrayMeasures.notes(series, zeros.values()));
    if (!trials.canScoreAny()) {
      throw new InvalidInputException(
          "The last %s steps hold no usable return%s to test against. Test more steps."
              .formatted(plan.last(), plan.steps() == 1 ? "" : " over " + plan.steps() + " steps"));
    }
  }

  /** Checked at once, so that a halt late in the test wastes no sampling. */
  private void requireInEachWindow(int fewest) {
    int[] before = new int[usable.length + 1];
    for (int t = 0; t < usable.length; t++) {
      before[t + 1] = before[t] + (Double.isNaN(usable[t]) ? 0 : 1);
    }
    for (int t = first; t < usable.length; t++) {
      int count = before[t] - before[windowStart(t)];
      if (count < fewest) {
        throw new InvalidInputException(
            "%s hold %s usable returns, but a fit needs %s. Test fewer steps%s."
                .formatted(
                    Rolling.describe(series, windowStart(t), t),
                    count,
                    fewest,
                    plan.window().isPresent() ? ", or lengthen the window" : ""));
      }
    }
  }

  /** The options must hold a seed. */
  public static Backtest run(
      Series series, FitOptions asked, BacktestOptions plan, Monitor monitor) {
    FitOptions options = Candidates.areWanted(asked) ? asked : Fitter.settle(series, asked);
    Backtester test = new Backtester(series, options, plan);
    Workers workers = new Workers(options.threads(), monitor);
    Backtest.Track model = test.model(workers);
    List<Backtest.Track> baselines =
        new Baselines(series, options, test.usable, test.trials).run(workers);
    test.noteTheTerms();
    return new Backtest(
        options,
        model,
        baselines,
        test.fits,
        Notices.reliable(test.notices),
        Warnings.of(test.notices));
  }

  private int windowStart(int t) {
    return t - plan.window().orElse(t);
  }

  private Backtest.Track model(Workers workers) {
    workers.announce("backtesting", 0, 0);
    Walker walker =
        Candidates.areWanted(options)
            ? new PoolWalker(series, zeros.values(), first, plan.window(), options, workers)
            : new ModelWalker(
                series,
                zeros.values(),
                first,
                plan.window(),
                options,
                Rolling.Effort.ALONE,
                workers);
    List<Backtest.Day> days = new ArrayList<>();
    int steps = plan.steps();
    for (int t = first; t < series.size(); t += steps) {
      List<Branch> branches = walker.ahead(steps);
      ReturnForecast forecast =
          steps == 1
              ? Predictive.of(branches)
              : Futures.sum(branches, steps, trials.paths(), trials.seed(t), workers);
      double logScore = walker.advance();
      for (int step = 1; step < steps; step++) {
        // A walker moves its window and refits only when asked for a forecast.
        walker.ahead(1);
        logScore += walker.advance();
      }
      days.add(trials.day(t, forecast, logScore));
      workers.announce("backtesting", (double) (t + steps - first) / (series.size() - first), 0);
    }
    fits = walker.fits();
    doubt(walker.doubts());
    notices.addAll(zeros.notes());
    if (!options.modelSpec().hasFiniteMoments()) {
      notices.add(Catalogue.INFINITE_MOMENTS.notice(options.modelSpec().label()));
    }
    return trials.track(options.modelSpec().label(), days);
  }

  /** The first reason is enough, as the windows overlap and would repeat it. */
  private void doubt(List<Notice> reasons) {
    if (Notices.reliable(notices) && !reasons.isEmpty()) {
      notices.add(Notices.behindBacktest(reasons));
    }
  }

  /** What the reader must know of the terms on which the model and the baselines met. */
  private void noteTheTerms() {
    Series learnt = series.slice(windowStart(first), first);
    List<FitOptions> models = List.of(options);
    if (Candidates.areWanted(options)) {
      Candidates candidates = Candidates.of(learnt, options);
      notices.addAll(candidates.notices());
      models = candidates.all().stream().map(Candidates.Candidate::options).toList();
    }
    if (models.stream().anyMatch(model -> !Problem.season(learnt, model).equals(Season.NONE))) {
      notices.add(Catalogue.SEASON_KNOWN.notice());
    }
    double inTail = trials.paths() * Tails.leastChance(plan.levels());
    if (plan.steps() > 1 && Math.round(inTail) < Trials.PATHS_IN_TAIL) {
      notices.add(Catalogue.FEW_TESTED_PATHS.notice(inTail));
    }
  }
}
