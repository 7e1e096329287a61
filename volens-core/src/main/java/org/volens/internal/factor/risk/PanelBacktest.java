package org.volens.internal.factor.risk;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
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
import org.volens.internal.baseline.GarchFit;
import org.volens.internal.baseline.Gjr;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.factor.panel.Closures;
import org.volens.internal.factor.panel.Panels;
import org.volens.internal.factor.panel.Preparation;
import org.volens.internal.factor.result.PanelFit;
import org.volens.internal.law.RandomStream;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.internal.work.Workers;
import org.volens.internal.workflow.Backtester;
import org.volens.internal.workflow.Trials;

/**
 * Sets the factor model and the baselines up for the {@link Backtester}. All are refitted at the
 * same steps, to the same assets, and are scored on the same returns.
 *
 * <p>The first fit chooses the number of factors. Between fits the exact model is filtered under 64
 * of its draws, and skips a return that spans a holiday. The joint scores use only the returns of a
 * single step that a fit would keep.
 */
public final class PanelBacktest {
  private static final int FEWEST_TRAINING_STEPS = 50;

  /** A refit is due once this share of its window is new, but not before so many steps. */
  private static final double NEW_SHARE = 0.05;

  private static final int FEWEST_STEPS_BETWEEN_FITS = 50;

  /** Fits a window, perhaps with help from the fit before. */
  public interface WindowFitter {
    PanelFit fit(Panel window, @Nullable PanelFit earlier, Monitor monitor);
  }

  private record Result(
      @Override Panel panel,
      @Override FactorOptions options,
      @Override List<String> leaders,
      @Override int factors,
      @Override Map<String, Double> weights,
      @Override String returnKind,
      @Override Series returns,
      @Override Backtest portfolio,
      @Override List<Joint> joint)
      implements FactorBacktest {}

  /** What the two DCC baselines share in the period that starts at this step. */
  private record SharedDcc(int start, RuleForecast forecast, double degrees) {}

  private final Closures closures;
  private final Panel panel;
  private final FactorData data;
  private final Ledger ledger;
  private final FactorOptions options;
  private final Positions positions;
  private final Trials trials;
  private final int steps;
  private final WindowFitter fitter;
  private final Workers workers;
  private final List<Notice> notices = new ArrayList<>();

  /** By their first step. */
  private final NavigableMap<Integer, Period> periods = new TreeMap<>();

  /** By asset, so that each fit of its variance starts from the last. */
  private final Map<String, Gjr> margins = new HashMap<>();

  private @Nullable SharedDcc dcc;
  private @Nullable PanelFit fit;
  private double refitDue;

  /** The options must hold a seed. */
  public PanelBacktest(
      Panel given,
      FactorOptions options,
      Positions positions,
      BacktestOptions plan,
      WindowFitter fitter,
      Monitor monitor) {
    closures = Closures.of(given, options.fit().keepZeros());
    panel = closures.panel();
    data = new FactorData(panel.assets(), panel.returns(), panel.spans());
    ledger = new Ledger(closures.quoted(), positions);
    this.options = options;
    this.positions = positions;
    this.fitter = fitter;
    workers = new Workers(options.fit().threads(), monitor);
    trials = new Trials(plan, panel.steps(), FEWEST_TRAINING_STEPS);
    steps = plan.steps();
  }

  public FactorBacktest run() {
    Period all = new Period(data, ledger, 0, 0, panel.assets(), new double[panel.assets().size()]);
    requireAnyScored(trials.starts().anyMatch(t -> all.holdings(t, steps).size() > 0));
    Backtester backtester =
        new Backtester(trials, t -> periodAt(t).realised(t, steps).actual(), seeds(0));
    Map<String, PortfolioPredictor> predictors = new LinkedHashMap<>();
    predictors.put(
        Preparation.isDynamic(options.fit()) ? "dynamic" : "factor", inEachPeriod(this::model));
    predictors.put("ewma", inEachPeriod(this::ewma));
    predictors.put("dcc", inEachPeriod(period -> dcc(period, false)));
    predictors.put("dcc_t", inEachPeriod(period -> dcc(period, true)));
    List<Backtest.Track> tracks = backtester.runInStep(predictors, workers);
    List<FactorBacktest.Joint> joint = new ArrayList<>();
    predictors.forEach((label, predictor) -> joint.add(predictor.joint(label)));
    notices.addAll(closures.notices());
    notices.addAll(positions.assumptions());
    Map<String, Double> lastHeld = reviewHoldings();
    Backtest portfolio =
        new Backtest(
            options.fit(),
            tracks.get(0),
            tracks.subList(1, tracks.size()),
            periods.size(),
            Notices.reliable(notices),
            Warnings.of(Notices.doubtsFirst(notices)));
    return new Result(
        panel,
        options,
        Objects.requireNonNull(fit).leaders(),
        fit.factors(),
        positions.isEqual() ? lastHeld : positions.weights(),
        positions.kind().label(),
        portfolioReturns(all),
        portfolio,
        List.copyOf(joint));
  }

  private void requireAnyScored(boolean any) {
    if (!any) {
      throw new InvalidInputException(
          "The last %s steps hold no return of the portfolio that can be forecast. Test more steps, or hold other assets."
              .formatted(trials.plan().last()));
    }
  }

  /** By step, for one of three uses. */
  private IntToLongFunction seeds(int use) {
    long seed = options.fit().seed().orElseThrow();
    return t -> RandomStream.seedFor(seed, -1 - (3L * t + use));
  }

  private PortfolioPredictor inEachPeriod(Function<Period, PanelPredictor> maker) {
    return new PortfolioPredictor(trials.first(), this::periodOfStretch, maker, seeds(1));
  }

  /** Starts a new period if a refit is due. */
  private Period periodOfStretch(int t) {
    if (t >= refitDue) {
      int from = trials.windowStart(t);
      PanelFit latest = refit(from, t);
      fit = latest;
      periods.put(t, new Period(data, ledger, from, t, latest.assets(), latest.subtractedMeans()));
      refitDue = t + Math.max(FEWEST_STEPS_BETWEEN_FITS, NEW_SHARE * (t - from));
    }
    return periodAt(t);
  }

  private Period periodAt(int t) {
    return Objects.requireNonNull(periods.floorEntry(t)).getValue();
  }

  private PanelFit refit(int from, int to) {
    PanelFit latest;
    try {
      Monitor monitor = monitorOfFit(periods.size() + 1);
      latest = fitter.fit(panel.slice(from, to), fit, monitor);
    } catch (InvalidInputException refusal) {
      throw new InvalidInputException(
          "In the fit to steps %s to %s: %s".formatted(from + 1, to, refusal.getMessage()),
          refusal);
    }
    // The first reason is enough, as the windows overlap and would repeat it.
    if (!latest.reliable() && Notices.reliable(notices)) {
      notices.add(Notices.behindBacktest(Notices.only(Notice.Severity.DOUBT, latest.notices())));
    }
    return latest;
  }

  /** Only the first fit says how long it takes. */
  private Monitor monitorOfFit(int number) {
    Monitor monitor = workers.monitor();
    return new Monitor() {
      @Override
      public void progress(String stage, double share) {
        monitor.progress("fit " + number + ": " + stage, share);
      }

      @Override
      public void expect(Duration longest, String line) {
        if (number == 1) {
          int most = 1 + (trials.plan().last() - 1) / FEWEST_STEPS_BETWEEN_FITS;
          String count = most == 1 ? "" : "The backtest makes up to " + most + " fits. ";
          monitor.expect(longest.multipliedBy(most), count + line);
        }
      }

      @Override
      public boolean cancelled() {
        return monitor.cancelled();
      }
    };
  }

  private PanelPredictor model(Period period) {
    List<FilteredModel> models = Objects.requireNonNull(fit).forFiltering();
    return new FactorFilter(models, period, period.start, seeds(2), workers);
  }

  private PanelPredictor ewma(Period period) {
    double[][] columns = Vectors.transpose(period.history());
    double[] variances = Arrays.stream(columns).mapToDouble(GarchFit::meanSquare).toArray();
    CovarianceRule rule = new EwmaCovariance(variances);
    Arrays.stream(period.history()).forEach(rule::observe);
    return baseline(new RuleForecast(rule, period.start), Double.POSITIVE_INFINITY, period);
  }

  private PanelPredictor dcc(Period period, boolean student) {
    SharedDcc shared = dcc != null && dcc.start == period.start ? dcc : fitDcc(period);
    dcc = shared;
    return baseline(shared.forecast, student ? shared.degrees : Double.POSITIVE_INFINITY, period);
  }

  private SharedDcc fitDcc(Period period) {
    double[][] history = period.history();
    List<Gjr> fitters =
        period.assets.stream()
            .map(asset -> margins.computeIfAbsent(asset, name -> new Gjr(false)))
            .toList();
    Dcc rule = new Dcc(DccFit.of(Vectors.transpose(history), fitters, workers));
    double degrees = Elliptical.fitDegrees(rule, history);
    return new SharedDcc(period.start, new RuleForecast(rule, period.start), degrees);
  }

  /** Its few blocks are too little work to share among threads. */
  private PanelPredictor baseline(RuleForecast forecast, double degrees, Period period) {
    return new Elliptical(
        forecast, degrees, period, period.start, new Workers(1, workers.monitor()));
  }

  /** Notes the holdings that some trials left out, and gives the last portfolio that was held. */
  private Map<String, Double> reviewHoldings() {
    Map<String, Double> last = Map.of();
    Set<String> leftOut = new LinkedHashSet<>();
    int partial = 0;
    for (int t : trials.starts().toArray()) {
      List<String> assets = periodAt(t).assets;
      Ledger.Realised whole = periodAt(t).realised(t, steps);
      Map<String, Double> priced = whole.holdings().byName(assets);
      last = priced.isEmpty() ? last : whole.held().byName(assets);
      List<String> absent =
          panel.assets().stream()
              .filter(asset -> positions.isEqual() || positions.names(asset))
              .filter(asset -> !priced.containsKey(asset))
              .toList();
      leftOut.addAll(absent);
      partial += absent.isEmpty() ? 0 : 1;
    }
    requireAnyScored(!last.isEmpty());
    if (partial > 0) {
      notices.add(
          Catalogue.HOLDINGS_LEFT_OUT.notice(
              partial, (int) trials.starts().count(), Panels.choices(List.copyOf(leftOut))));
    }
    return last;
  }

  private Series portfolioReturns(Period all) {
    double[] values = new double[panel.steps()];
    Arrays.setAll(values, t -> (t < trials.first() ? all : periodAt(t)).realised(t, 1).actual());
    Series returns = Series.ofReturns(values).withName("portfolio");
    returns = panel.timeline().map(returns::withTimeline).orElse(returns);
    double perYear = panel.periodsPerYear();
    return (perYear > 0 ? returns.withPeriodsPerYear(perYear) : returns)
        .withInput(panel.inputKind());
  }
}
