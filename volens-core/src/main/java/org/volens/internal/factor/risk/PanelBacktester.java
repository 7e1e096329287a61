package org.volens.internal.factor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.volens.Backtest;
import org.volens.BacktestOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.Series;
import org.volens.factor.FactorBacktest;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.factor.panel.Closures;
import org.volens.internal.factor.panel.Panels;
import org.volens.internal.factor.result.FittedFactors;
import org.volens.internal.factor.risk.Scorecard.Trial;
import org.volens.internal.forecast.Scoring;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.internal.work.Workers;

/**
 * Walks the factor model and the baselines through the last steps of a panel. All are refitted at
 * the same steps, to the same assets, and are scored on the same returns.
 */
public final class PanelBacktester {
  private static final List<String> LABELS = List.of("factor", "ewma", "dcc", "dcc_t");
  private static final int FEWEST_TRAINING_STEPS = 50;
  private static final int DRAWS_FOR_START = 4096;

  /** A refit is due once this share of its window is new, but not before so many steps. */
  private static final double NEW_SHARE = 0.05;

  private static final int FEWEST_STEPS_BETWEEN_FITS = 50;

  /** Fits a window, perhaps with help from the fit before. */
  public interface Fitter {
    FittedFactors fit(Panel window, @Nullable FittedFactors earlier, Monitor monitor);
  }

  private record Result(
      @Override Panel panel,
      @Override FactorOptions options,
      @Override List<String> leaders,
      @Override Map<String, Double> weights,
      @Override String returnKind,
      @Override Series returns,
      @Override Backtest portfolio,
      @Override List<Joint> joint)
      implements FactorBacktest {}

  private final Closures closures;
  private final Panel panel;
  private final Ledger ledger;
  private final FactorOptions options;
  private final Positions positions;
  private final BacktestOptions plan;
  private final Workers workers;
  private final int first;
  private final List<Scorecard> cards = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();
  private final double[] portfolioReturns;
  private final Set<String> leftOut = new LinkedHashSet<>();
  private int partialTrials;
  private Map<String, Double> weights = Map.of();

  /** The options must hold a seed. */
  public PanelBacktester(
      Panel given,
      FactorOptions options,
      Positions positions,
      BacktestOptions plan,
      Monitor monitor) {
    closures = Closures.of(given, options.fit().keepZeros());
    panel = closures.panel();
    ledger = new Ledger(closures.quoted(), positions);
    this.options = options;
    this.positions = positions;
    this.plan = plan;
    workers = new Workers(options.fit().threads(), monitor);
    first = Scoring.firstTested(plan, panel.steps(), FEWEST_TRAINING_STEPS);
    for (String label : LABELS) {
      cards.add(new Scorecard(label, plan, options.fit().seed().orElseThrow(), workers));
    }
    List<String> assets = panel.assets();
    Period all = period(assets, new double[assets.size()]);
    portfolioReturns = new double[panel.steps()];
    Arrays.setAll(portfolioReturns, t -> trial(all, t, 1).actual());
    requireAnyScored(
        IntStream.iterate(first, t -> t < panel.steps(), t -> t + plan.steps())
            .anyMatch(t -> trial(all, t, plan.steps()).holdings().size() > 0));
  }

  /** What holds from one fit to the next. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Period(List<String> assets, int[] places, double[] means, Outcomes outcomes) {}

  private Period period(List<String> assets, double[] means) {
    int[] places = assets.stream().mapToInt(panel::indexOf).toArray();
    return new Period(assets, places, means, new Outcomes(panel, assets));
  }

  private void requireAnyScored(boolean any) {
    if (!any) {
      throw new InvalidInputException(
          "The last %s steps hold no return of the portfolio that can be forecast. Test more steps, or hold other assets."
              .formatted(plan.last()));
    }
  }

  public FactorBacktest run(Fitter fitter) {
    FittedFactors fit = null;
    int fits = 0;
    for (int t = first; t < panel.steps(); ) {
      int from = t - plan.window().orElse(t);
      fits++;
      fit = refit(fitter, from, t, fit, Workers.named("fit " + fits, workers.monitor()));
      Period period = period(fit.assets(), fit.subtractedMeans());
      List<Forecaster> forecasters = forecasters(fit, period, from, t);
      double due = t + Math.max(FEWEST_STEPS_BETWEEN_FITS, NEW_SHARE * (t - from));
      for (; t < due && t < panel.steps(); t += plan.steps()) {
        workers.announce("backtesting", (double) (t - first) / (panel.steps() - first), 0);
        score(forecasters, period, t);
      }
    }
    workers.announce("backtesting", 1, 0);
    notices.addAll(closures.notices());
    return result(Objects.requireNonNull(fit), fits);
  }

  private FittedFactors refit(
      Fitter fitter, int from, int to, @Nullable FittedFactors earlier, Monitor monitor) {
    FittedFactors fit;
    try {
      fit = fitter.fit(panel.slice(from, to), earlier, monitor);
    } catch (InvalidInputException refusal) {
      throw new InvalidInputException(
          "In the fit to steps %s to %s: %s".formatted(from + 1, to, refusal.getMessage()),
          refusal);
    }
    // The first reason is enough, as the windows overlap and would repeat it.
    if (!fit.reliable() && Notices.reliable(notices)) {
      notices.add(Notices.behindBacktest(Notices.only(Notice.Severity.DOUBT, fit.notices())));
    }
    return fit;
  }

  /** In the order of {@link #LABELS}, each having seen the steps from and up to these. */
  private List<Forecaster> forecasters(FittedFactors fit, Period period, int from, int to) {
    double[][] history = new double[to - from][];
    Arrays.setAll(history, k -> period.outcomes().centred(from + k, period.means()));
    double[][] columns = Vectors.transpose(history);
    double[] variances = Arrays.stream(columns).mapToDouble(DccFit::meanSquare).toArray();
    DccFit dcc = DccFit.of(columns, workers);
    return List.of(
        new FactorFilter(fit.sample().spread(DRAWS_FOR_START)),
        Elliptical.normal(new EwmaCovariance(variances), history),
        Elliptical.normal(new Dcc(dcc), history),
        Elliptical.student(new Dcc(dcc), history));
  }

  private Trial trial(Period period, int t, int steps) {
    return ledger.trial(period.places(), period.means(), t, steps);
  }

  private void score(List<Forecaster> forecasters, Period period, int t) {
    Trial whole = trial(period, t, plan.steps());
    List<Trial> steps =
        IntStream.range(t, t + plan.steps()).mapToObj(step -> trial(period, step, 1)).toList();
    for (int k = 0; k < cards.size(); k++) {
      cards.get(k).score(forecasters.get(k), t, whole, steps, period.outcomes(), period.means());
    }
    for (int k = 0; k < steps.size(); k++) {
      portfolioReturns[t + k] = steps.get(k).actual();
    }
    Holdings holdings = whole.holdings();
    Map<String, Double> held =
        Positions.byName(period.assets(), holdings.assets(), holdings.weights());
    weights =
        held.isEmpty()
            ? weights
            : Positions.byName(period.assets(), whole.held().assets(), whole.held().weights());
    List<String> absent =
        panel.assets().stream()
            .filter(asset -> positions.isEqual() || positions.names(asset))
            .filter(asset -> !held.containsKey(asset))
            .toList();
    leftOut.addAll(absent);
    partialTrials += absent.isEmpty() ? 0 : 1;
  }

  private FactorBacktest result(FittedFactors fit, int fits) {
    List<Backtest.Track> tracks = cards.stream().map(Scorecard::track).toList();
    requireAnyScored(!weights.isEmpty());
    notices.addAll(positions.assumptions());
    if (partialTrials > 0) {
      notices.add(
          Catalogue.HOLDINGS_LEFT_OUT.notice(
              partialTrials, tracks.get(0).days().size(), Panels.choices(List.copyOf(leftOut))));
    }
    Backtest portfolio =
        new Backtest(
            options.fit(),
            tracks.get(0),
            tracks.subList(1, tracks.size()),
            fits,
            Notices.reliable(notices),
            Warnings.of(Notices.doubtsFirst(notices)));
    Series returns = Series.ofReturns(portfolioReturns).withName("portfolio");
    returns = panel.timeline().map(returns::withTimeline).orElse(returns);
    double periods = panel.periodsPerYear();
    returns = periods > 0 ? returns.withPeriodsPerYear(periods) : returns;
    return new Result(
        panel,
        options,
        fit.leaders(),
        positions.isEqual() ? weights : positions.weights(),
        positions.kind().label(),
        returns.withInput(panel.inputKind()),
        portfolio,
        List.copyOf(cards));
  }
}
