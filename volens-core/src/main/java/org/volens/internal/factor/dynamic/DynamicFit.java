package org.volens.internal.factor.dynamic;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.volens.Draws;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.ParameterSummary;
import org.volens.PosteriorPaths;
import org.volens.StatePath;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.internal.factor.panel.Panels;
import org.volens.internal.factor.result.PanelFit;
import org.volens.internal.factor.result.VarianceShares;
import org.volens.internal.result.DrawTable;
import org.volens.internal.work.Workers;
import org.volens.internal.workflow.Updatable;

/**
 * The dynamic model's fit: constants that were learnt from the panel's earlier steps, and the
 * filter's state after all of them. It draws nothing, so its seed serves only its forecasts.
 */
public final class DynamicFit extends PanelFit {
  private static final int MOST_FACTORS = 100;

  private final Estimates estimates;
  private final FilterRun run;
  private final Duration learningTime;
  private final Duration filteringTime;
  private @Nullable FilteredPaths paths;

  public DynamicFit(
      FittedPanel fitted,
      FactorOptions options,
      Estimates estimates,
      FilterRun run,
      Duration learningTime,
      Duration filteringTime) {
    super(fitted, options, new FilterChecks(run, fitted.panel().assets()).notices());
    this.estimates = estimates;
    this.run = run;
    this.learningTime = learningTime;
    this.filteringTime = filteringTime;
  }

  /** The options must hold a seed. */
  public static DynamicFit fit(Panel panel, FactorOptions options, Monitor monitor) {
    requireApplicable(options);
    return learn(DynamicPanel.of(panel, options, Set.of()), options, monitor);
  }

  private static void requireApplicable(FactorOptions options) {
    FitOptions given = options.fit();
    FitOptions usual = FitOptions.defaults();
    refuseIf(!options.leaders().isEmpty(), "leaders");
    refuseIf(!given.priorOverrides().isEmpty() || given.priors() != usual.priors(), "priors");
    refuseIf(given.draws().isPresent() || given.ess() != usual.ess(), "draws");
  }

  private static void refuseIf(boolean given, String what) {
    if (given) {
      throw new InvalidInputException(
          "The dynamic model is a filter, and takes no choice of %s. Leave that out, or leave out the model to get the exact one."
              .formatted(what));
    }
  }

  private static DynamicFit learn(FittedPanel prepared, FactorOptions options, Monitor monitor) {
    long start = System.nanoTime();
    FittedPanel fitted = prepared.withMeans(DynamicPanel.means(prepared.panel(), options));
    int most = Math.min(MOST_FACTORS, fitted.panel().assets().size() - 1);
    if (options.factors().orElse(1) > most) {
      throw new InvalidInputException(
          "These %s assets take at most %s factors, but %s were asked for. Ask for fewer, or let the data choose."
              .formatted(fitted.panel().assets().size(), most, options.factors().getAsInt()));
    }
    FactorData data = fitted.data();
    Workers workers = new Workers(options.fit().threads(), monitor);
    Estimates estimates =
        new Learning(data, Learning.stepsLearnt(data.steps()), workers).run(options.factors());
    long learnt = System.nanoTime();
    workers.announce("filtering", 0, 0);
    FilterRun run = FilterRun.of(estimates, data, workers);
    return new DynamicFit(
        fitted, options, estimates, run, Duration.ofNanos(learnt - start), since(learnt));
  }

  private static Duration since(long start) {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  public Estimates estimates() {
    return estimates;
  }

  public FilterRun run() {
    return run;
  }

  @Override
  public DynamicFit with(FittedPanel described, FactorOptions changed) {
    return new DynamicFit(described, changed, estimates, run, learningTime, filteringTime);
  }

  @Override
  public List<FilteredModel> forForecast() {
    return List.of(run.end());
  }

  @Override
  public List<FilteredModel> forFiltering() {
    return forForecast();
  }

  @Override
  public FilteredModel start(FactorData data) {
    return estimates.start(data);
  }

  @Override
  public PosteriorPaths drawPaths(int count, long seed, Monitor monitor) {
    return new SmoothedPaths(this, count, seed, monitor);
  }

  @Override
  public VarianceShares varianceShares() {
    return paths();
  }

  /** A window that has only grown is an update; one that has moved is a new fit. */
  @Override
  public PanelFit refit(Panel window, Monitor monitor) {
    FittedPanel prepared = DynamicPanel.of(window, options(), Set.of());
    return prepared.panel().steps() > panel().steps() && !isDue(prepared)
        ? filter(prepared, monitor)
        : learn(prepared, options(), monitor);
  }

  @Override
  public List<String> joiners(Panel newer) {
    Set<String> own = Set.copyOf(assets());
    return newer.assets().stream()
        .filter(asset -> !own.contains(asset))
        .filter(asset -> DynamicPanel.offersEnough(newer, asset, setAside().containsKey(asset)))
        .toList();
  }

  @Override
  public Optional<Updatable.Advanced<FactorFit>> advance(Panel longer, Monitor monitor) {
    FittedPanel prepared = prepare(longer);
    if (isDue(prepared)) {
      return Optional.empty();
    }
    List<String> all = prepared.panel().assets();
    List<String> joined = all.subList(assets().size(), all.size());
    String how = joined.isEmpty() ? "" : ", with " + Panels.some(joined, ", ") + " taken in";
    return Optional.of(
        new Updatable.Advanced<>(filter(prepared, monitor), "by moving the filter on" + how));
  }

  @Override
  public PanelFit refresh(Panel later, Monitor monitor) {
    return learn(prepare(later), options(), monitor);
  }

  @Override
  public String whyRefreshed() {
    return "The constants were due to be learnt again, so the panel was fitted afresh.";
  }

  /** Only newcomers are screened. */
  private FittedPanel prepare(Panel later) {
    if (later.assets().equals(assets())) {
      return DynamicPanel.keepingAll(later, options(), setAside());
    }
    FittedPanel screened = DynamicPanel.of(later, options(), Set.copyOf(assets()));
    Map<String, String> all = new LinkedHashMap<>(setAside());
    all.keySet().removeAll(later.assets());
    all.putAll(screened.setAside());
    return new FittedPanel(screened.panel(), screened.means(), all, screened.notices());
  }

  private boolean isDue(FittedPanel longer) {
    return longer.panel().steps() >= Learning.nextLearning(estimates.steps());
  }

  /** With these constants. It starts again from the first step if anything before has changed. */
  private DynamicFit filter(FittedPanel prepared, Monitor monitor) {
    long start = System.nanoTime();
    Workers workers = new Workers(options().fit().threads(), monitor);
    boolean continues = continues(prepared.panel());
    FittedPanel longer =
        prepared.withMeans(
            continues ? subtractedMeans() : DynamicPanel.means(prepared.panel(), options()));
    FactorData data = longer.data();
    FilterRun moved =
        continues
            ? run.through(data, panel().steps(), workers)
            : FilterRun.of(estimates, data, workers);
    return new DynamicFit(longer, options(), estimates, moved, Duration.ZERO, since(start));
  }

  /** Whether the same assets have a return at the same steps, as far as this fit goes. */
  private boolean continues(Panel longer) {
    if (!longer.assets().equals(assets())) {
      return false;
    }
    Panel before = panel();
    for (int i = 0; i < assets().size(); i++) {
      for (int t = 0, steps = before.steps(); t < steps; t++) {
        if (Double.isNaN(before.returnAt(i, t)) != Double.isNaN(longer.returnAt(i, t))) {
          return false;
        }
      }
    }
    return true;
  }

  private synchronized FilteredPaths paths() {
    paths = paths == null ? new FilteredPaths(estimates, fitted(), run.end()) : paths;
    return paths;
  }

  @Override
  public int factors() {
    return estimates.factors();
  }

  @Override
  public List<String> leaders() {
    return List.of();
  }

  @Override
  public Optional<String> choice() {
    return Optional.of(
        "%s learnt from the first %s steps, and will be again at %s."
            .formatted(
                options().factors().isPresent()
                    ? "The constants were"
                    : "The number of factors and the constants were",
                estimates.steps(),
                Learning.nextLearning(estimates.steps())));
  }

  @Override
  public List<ParameterSummary> parameters() {
    return estimates.summaries();
  }

  @Override
  public ParameterSummary parameter(String name) {
    List<ParameterSummary> all = parameters();
    return all.stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "The dynamic model has no constant '%s'. Choose from %s."
                        .formatted(
                            name, Panels.choices(all.stream().map(each -> each.name()).toList()))));
  }

  @Override
  public Draws draws() {
    return new DrawTable(List.of(), 0, 0, new double[0][], null);
  }

  @Override
  public double[][] loadings() {
    return paths().loadings();
  }

  @Override
  public StatePath logVariance(String asset) {
    return paths().logVariance(indexOf(asset));
  }

  @Override
  public StatePath ownLogVariance(String asset) {
    return paths().ownLogVariance(indexOf(asset));
  }

  @Override
  public StatePath factorLogVariance(int factor) {
    return paths().factorLogVariance(Objects.checkIndex(factor, factors()));
  }

  @Override
  public StatePath commonShare(String asset) {
    return paths().commonShare(indexOf(asset));
  }

  @Override
  public StatePath covariance(String first, String second) {
    return paths().covariance(indexOf(first), indexOf(second));
  }

  /** NaN for an asset that had no return yet. */
  @Override
  public double[][] covariance(int step) {
    int last = panel().steps() - 1;
    FilteredModel model = Objects.checkIndex(step, last + 1) == last ? run.end() : paths().at(step);
    double[][] matrix = new double[assets().size()][assets().size()];
    model.addCovariance(model.variances(), matrix);
    for (int i = 0; i < matrix.length; i++) {
      for (int k = 0; k <= i; k++) {
        boolean seen = model.state().isSeen(i) && model.state().isSeen(k);
        matrix[k][i] = matrix[i][k] = seen ? matrix[i][k] : Double.NaN;
      }
    }
    return matrix;
  }

  @Override
  public StatePath correlation(String first, String second) {
    return paths().correlation(indexOf(first), indexOf(second));
  }

  @Override
  public double[][] correlation(int step) {
    double[][] matrix = covariance(step);
    double[] sds = new double[matrix.length];
    Arrays.setAll(sds, i -> Math.sqrt(matrix[i][i]));
    for (int i = 0; i < matrix.length; i++) {
      for (int k = 0; k < matrix.length; k++) {
        matrix[i][k] = i == k && sds[i] > 0 ? 1 : matrix[i][k] / (sds[i] * sds[k]);
      }
    }
    return matrix;
  }

  @Override
  public StatePath meanCorrelation() {
    return run.meanCorrelation();
  }

  @Override
  public Map<String, Double> diagnostics() {
    return new FilterChecks(run, assets()).diagnostics();
  }

  @Override
  public Duration warmupTime() {
    return learningTime;
  }

  @Override
  public Duration samplingTime() {
    return filteringTime;
  }
}
