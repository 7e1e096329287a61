package org.volens.internal.series;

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
import org.volens.internal.baseline.Baselines;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.CalendarChecks;
import org.volens.internal.model.LagOrder;
import org.volens.internal.model.Observations;
import org.volens.internal.model.Problem;
import org.volens.internal.model.StrayMeasures;
import org.volens.internal.model.Zeros;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.internal.work.Workers;
import org.volens.internal.workflow.Backtester;
import org.volens.internal.workflow.Trials;

/** Sets a series' model and baselines up for the {@link Backtester}, and checks the data. */
public final class SeriesBacktest {
  private static final int FEWEST_TRAINING_STEPS = 30;

  private final Series series;
  private final SeriesModel model;
  private final FitOptions options;
  private final Trials trials;
  private final Zeros zeros;

  /** The returns that can be scored: NaN where the return, a lag or a regressor is missing. */
  private final double[] usable;

  private final List<Notice> notices = new ArrayList<>();

  private SeriesBacktest(Series series, SeriesModel model, BacktestOptions plan) {
    this.series = series;
    this.model = model;
    options = model.options();
    trials = new Trials(plan, series.size(), FEWEST_TRAINING_STEPS);
    Series used = series.slice(trials.windowStart(trials.first()), series.size());
    SeriesModel.Member base = model.baseMember(used);
    Problem whole = Problem.of(base.series(), base.options());
    zeros = Zeros.treat(series, options);
    usable = Observations.of(series, base.options(), Optional.empty(), zeros.values(), 0).y();
    requireInEachWindow(Problem.fewestReturns(whole.data()));
    doubt(Zeros.doubts(firstWindow()));
    doubt(Zeros.doubts(used));
    List<Notice> onDates =
        CalendarChecks.of(used, Problem.season(used, options), options.equalSteps());
    heed(onDates);
    heed(
        whole.patternsLeft(
            used,
            base.choosesSeason() ? base.options().withSeason(Season.WEEKDAY) : base.options()));
    notices.addAll(StrayMeasures.notes(series, zeros.values()));
    if (trials.starts().allMatch(t -> Double.isNaN(actual(t)))) {
      throw new InvalidInputException(
          "The last %s steps hold no usable return%s to test against. Test more steps."
              .formatted(plan.last(), plan.steps() == 1 ? "" : " over " + plan.steps() + " steps"));
    }
  }

  /** The options with their mean, which only the steps before the first test may choose. */
  public static FitOptions settle(Series series, FitOptions options, BacktestOptions plan) {
    if (!series.inputKind().addsUp() && (plan.steps() > 1 || !plan.horizons().isEmpty())) {
      throw new InvalidInputException(
          "«--steps» and «--horizons» test sums of returns, and values are tested one step ahead. Leave them out, or test the changes with «--input levels».");
    }
    Trials trials = new Trials(plan, series.size(), FEWEST_TRAINING_STEPS);
    return LagOrder.settle(
        series.slice(trials.windowStart(trials.first()), trials.first()), options);
  }

  public static Backtest run(
      Series series, SeriesModel model, BacktestOptions plan, Monitor monitor) {
    return new SeriesBacktest(series, model.settled(series), plan).run(monitor);
  }

  private Backtest run(Monitor monitor) {
    Workers workers = new Workers(options.threads(), monitor);
    long seed = options.seed().orElseThrow();
    Backtester backtester =
        new Backtester(trials, this::actual, t -> RandomStream.seedFor(seed, -1L - t));
    workers.announce("backtesting", 0, 0);
    RollingFilter filter = model.rolling(series, zeros.values(), trials, workers);
    Backtest.Track track = backtester.run(options.modelSpec().label(), filter, workers);
    doubt(filter.doubts());
    SeriesModel.Members members = model.members(firstWindow());
    Season season =
        members.options().stream()
            .map(member -> Problem.season(firstWindow(), member))
            .filter(own -> !own.equals(Season.NONE))
            .findFirst()
            .orElse(Season.NONE);
    List<Backtest.Track> baselines =
        backtester.runAll(
            Baselines.of(series, options.withSeason(season), usable, trials), workers);
    noteTheTerms(members, season);
    return new Backtest(
        options, track, baselines, filter.fits(), Notices.reliable(notices), Warnings.of(notices));
  }

  private Series firstWindow() {
    return series.slice(trials.windowStart(trials.first()), trials.first());
  }

  /** The sum of the returns of the stretch from t on; NaN if one of them is not usable. */
  private double actual(int t) {
    double sum = 0;
    for (int step = t; step < t + trials.plan().steps(); step++) {
      sum += usable[step];
    }
    return sum;
  }

  /** Checked at once, so that a halt late in the test wastes no sampling. */
  private void requireInEachWindow(int fewest) {
    int[] before = new int[usable.length + 1];
    for (int t = 0; t < usable.length; t++) {
      before[t + 1] = before[t] + (Double.isNaN(usable[t]) ? 0 : 1);
    }
    for (int t = trials.first(); t < usable.length; t++) {
      int count = before[t] - before[trials.windowStart(t)];
      if (count < fewest) {
        throw new InvalidInputException(
            "%s hold %s usable returns, but a fit needs %s. Test fewer steps%s."
                .formatted(
                    RefittingFilter.describe(series, trials.windowStart(t), t),
                    count,
                    fewest,
                    trials.plan().window().isPresent() ? ", or lengthen the window" : ""));
      }
    }
  }

  private void heed(List<Notice> onData) {
    doubt(Notices.only(Notice.Severity.DOUBT, onData));
    notices.addAll(Notices.only(Notice.Severity.NOTE, onData));
  }

  /** The first reason is enough, as the windows overlap and would repeat it. */
  private void doubt(List<Notice> reasons) {
    if (Notices.reliable(notices) && !reasons.isEmpty()) {
      notices.add(Notices.behindBacktest(reasons));
    }
  }

  /** What the reader must know of the terms on which the model and the baselines met. */
  private void noteTheTerms(SeriesModel.Members members, Season season) {
    notices.addAll(zeros.notes());
    if (!options.modelSpec().hasFiniteMoments()) {
      notices.add(Catalogue.INFINITE_MOMENTS.notice(options.modelSpec().label()));
    }

    notices.addAll(members.notices());
    if (!season.equals(Season.NONE)) {
      notices.add(Catalogue.SEASON_KNOWN.notice());
    }
    notices.addAll(trials.onPaths());
  }
}
