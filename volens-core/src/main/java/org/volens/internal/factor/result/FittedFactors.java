package org.volens.internal.factor.result;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.volens.Draws;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.ParameterSummary;
import org.volens.PosteriorPaths;
import org.volens.StatePath;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.factor.model.FactorSample;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.internal.factor.panel.Preparation;
import org.volens.internal.factor.sampler.FactorSampler;
import org.volens.internal.workflow.Updatable;

/** The exact model's fit: a panel, and the sampler's draws for it. */
public final class FittedFactors extends PanelFit {
  private static final int FILTERED_DRAWS = 64;

  /** How many draws the last step's covariance and correlation matrices average over. */
  private static final int LAST_STEP_DRAWS = 4096;

  private final FactorSample sample;

  private final Map<String, ParameterSummary> parameters = new LinkedHashMap<>();

  // Computed at first use. A race is harmless, as both threads get the same value.
  private volatile @Nullable FactorPaths paths;
  private volatile @Nullable MeanMatrices lastMatrices;
  private volatile @Nullable StatePath meanCorrelation;

  public FittedFactors(FittedPanel fitted, FactorOptions options, FactorSample sample) {
    super(fitted, options, sample.notices());
    this.sample = sample;
    sample.parameters().forEach(parameter -> parameters.put(parameter.name(), parameter));
  }

  /** The options must hold a seed. */
  public static FittedFactors fit(Panel panel, FactorOptions options, Monitor monitor) {
    FittedPanel fitted = Preparation.of(panel, options);
    FactorOptions asNamed =
        options.withLeaders(options.leaders().stream().map(FactorNames::asset).toList());
    return new FittedFactors(
        fitted, options, FactorSampler.sample(fitted.data(), asNamed, monitor));
  }

  @Override
  public FittedFactors with(FittedPanel described, FactorOptions changed) {
    return new FittedFactors(described, changed, sample);
  }

  @Override
  public List<FilteredModel> forForecast() {
    return sample.spread(LAST_STEP_DRAWS).stream().map(FilteredModel::of).toList();
  }

  /** Each process starts from the mean and variance of its last state over many draws. */
  @Override
  public List<FilteredModel> forFiltering() {
    List<FactorDraw> draws = sample.spread(LAST_STEP_DRAWS);
    double[][] last =
        Vectors.transpose(draws.stream().map(FactorDraw::last).toArray(double[][]::new));
    double[] means = Arrays.stream(last).mapToDouble(Moments::mean).toArray();
    double[] variances = Arrays.stream(last).mapToDouble(Moments::variance).toArray();
    return IntStream.range(0, FILTERED_DRAWS)
        .mapToObj(k -> draws.get(k * draws.size() / FILTERED_DRAWS))
        .map(draw -> FilteredModel.of(draw, means, variances))
        .toList();
  }

  /** At the posterior medians, with each process at its stationary law. */
  @Override
  public FilteredModel start(FactorData data) {
    FactorDraw draw = sample.medians();
    double[] phi = draw.phi();
    double[] variances =
        Doubles.tabulate(phi.length, p -> Math.pow(draw.sigma()[p], 2) / (1 - phi[p] * phi[p]));
    return FilteredModel.of(draw, draw.mu(), variances);
  }

  @Override
  public PosteriorPaths drawPaths(int count, long seed, Monitor monitor) {
    return new RefreshedPaths(this, count, seed, monitor);
  }

  @Override
  public VarianceShares varianceShares() {
    return new SampledShares(this);
  }

  @Override
  public PanelFit refit(Panel window, Monitor monitor) {
    FittedPanel prepared = Preparation.of(window, options());
    List<String> kept = prepared.panel().assets();
    if (kept.equals(assets())) {
      return resample(prepared, monitor);
    }
    int count = options().factors().orElse(Math.min(factors(), kept.size() - 1));
    FittedFactors fresh = fit(window, options().withFactors(count), monitor);
    return fresh.with(fresh.fitted(), options());
  }

  @Override
  public List<String> joiners(Panel newer) {
    return List.of();
  }

  @Override
  public Optional<Updatable.Advanced<FactorFit>> advance(Panel longer, Monitor monitor) {
    return Optional.empty();
  }

  @Override
  public PanelFit refresh(Panel later, Monitor monitor) {
    return resample(Preparation.keepingAll(later, options().fit(), setAside()), monitor);
  }

  @Override
  public String whyRefreshed() {
    return "The same assets and leaders were fitted afresh.";
  }

  private FittedFactors resample(FittedPanel prepared, Monitor monitor) {
    return new FittedFactors(
        prepared, options(), FactorSampler.resample(prepared.data(), sample, options(), monitor));
  }

  public FactorSample sample() {
    return sample;
  }

  @Override
  public int factors() {
    return sample.factors();
  }

  @Override
  public List<String> leaders() {
    return sample.leaders().stream().map(sample.assets()::indexOf).map(assets()::get).toList();
  }

  @Override
  public Optional<String> choice() {
    return sample.choice().isEmpty() ? Optional.empty() : Optional.of(sample.choice());
  }

  @Override
  public List<ParameterSummary> parameters() {
    return List.copyOf(sample.parameters());
  }

  @Override
  public ParameterSummary parameter(String name) {
    ParameterSummary found = parameters.get(name);
    if (found == null) {
      String asset = sample.leaders().get(0);
      throw new InvalidInputException(
          "No parameter '%s' was estimated: it is fixed, or not in the model. They are named like %s, %s and %s."
              .formatted(
                  name,
                  FactorNames.loading(asset, 0),
                  FactorNames.of("mu", asset),
                  FactorNames.of("phi", FactorNames.factor(0))));
    }
    return found;
  }

  @Override
  public Draws draws() {
    return sample.draws();
  }

  @Override
  public double[][] loadings() {
    double[][] loadings = new double[assets().size()][factors()];
    for (int i = 0; i < loadings.length; i++) {
      for (int j = 0; j < factors(); j++) {
        ParameterSummary free = parameters.get(FactorNames.loading(sample.assets().get(i), j));
        loadings[i][j] = free == null ? 0 : free.mean();
      }
    }
    return loadings;
  }

  @Override
  public StatePath logVariance(String asset) {
    return paths().logVariance(indexOf(asset));
  }

  @Override
  public StatePath ownLogVariance(String asset) {
    return paths().process(indexOf(asset));
  }

  @Override
  public StatePath factorLogVariance(int factor) {
    return paths().process(assets().size() + Objects.checkIndex(factor, factors()));
  }

  @Override
  public StatePath commonShare(String asset) {
    return paths().commonShare(indexOf(asset));
  }

  @Override
  public StatePath covariance(String first, String second) {
    return paths().covariance(indexOf(first), indexOf(second));
  }

  @Override
  public double[][] covariance(int step) {
    return matrices(step).covariance();
  }

  @Override
  public StatePath correlation(String first, String second) {
    return paths().correlation(indexOf(first), indexOf(second));
  }

  @Override
  public double[][] correlation(int step) {
    return matrices(step).correlation();
  }

  @Override
  public StatePath meanCorrelation() {
    StatePath known = meanCorrelation;
    if (known == null) {
      known = paths().meanCorrelation();
      meanCorrelation = known;
    }
    return known;
  }

  @Override
  public Map<String, Double> diagnostics() {
    return Collections.unmodifiableMap(sample.diagnostics());
  }

  @Override
  public Duration warmupTime() {
    return sample.warmupTime();
  }

  @Override
  public Duration samplingTime() {
    return sample.samplingTime();
  }

  private FactorPaths paths() {
    FactorPaths known = paths;
    if (known == null) {
      known = new FactorPaths(sample);
      paths = known;
    }
    return known;
  }

  private MeanMatrices matrices(int step) {
    if (Objects.checkIndex(step, panel().steps()) < panel().steps() - 1) {
      return new MeanMatrices(paths().at(step));
    }
    MeanMatrices known = lastMatrices;
    if (known == null) {
      known = new MeanMatrices(sample.spread(LAST_STEP_DRAWS));
      lastMatrices = known;
    }
    return known;
  }
}
