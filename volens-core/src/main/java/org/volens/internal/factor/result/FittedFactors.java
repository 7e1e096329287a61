package org.volens.internal.factor.result;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.volens.Draws;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.ParameterSummary;
import org.volens.StatePath;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.factor.model.FactorSample;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;

/** The only implementation of {@link FactorFit}: a panel, and the sampler's draws for it. */
public final class FittedFactors implements FactorFit {
  /** How many draws the last step's covariance and correlation matrices average over. */
  private static final int LAST_STEP_DRAWS = 4096;

  private final FittedPanel fitted;
  private final FactorOptions options;
  private final FactorSample sample;
  private final List<Notice> notices;
  private final Map<String, ParameterSummary> parameters = new LinkedHashMap<>();

  // Computed at first use. A race is harmless, as both threads get the same value.
  private volatile @Nullable FactorPaths paths;
  private volatile @Nullable MeanMatrices lastMatrices;
  private volatile @Nullable StatePath meanCorrelation;

  public FittedFactors(FittedPanel fitted, FactorOptions options, FactorSample sample) {
    this.fitted = fitted;
    this.options = options;
    this.sample = sample;
    List<Notice> all = new ArrayList<>(sample.notices());
    all.addAll(fitted.notices());
    notices = Notices.doubtsFirst(all);
    sample.parameters().forEach(parameter -> parameters.put(parameter.name(), parameter));
  }

  public static FittedFactors of(FactorFit fit) {
    if (fit instanceof FittedFactors ours) {
      return ours;
    }
    throw new InvalidInputException("This fit was not made by Volens. Use one from Factors.fit.");
  }

  /** The same fit, which also lists these series as set aside. Their reader has warned of them. */
  public FittedFactors withUnread(Map<String, String> unread) {
    Map<String, String> all = new LinkedHashMap<>(setAside());
    all.putAll(unread);
    return new FittedFactors(
        new FittedPanel(panel(), fitted.means(), all, fitted.notices()), options, sample);
  }

  public FittedPanel fitted() {
    return fitted;
  }

  public FactorSample sample() {
    return sample;
  }

  @Override
  public Panel panel() {
    return fitted.panel();
  }

  @Override
  public FactorOptions options() {
    return options;
  }

  @Override
  public List<String> assets() {
    return panel().assets();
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
  public Map<String, String> setAside() {
    return fitted.setAside();
  }

  @Override
  public double[] subtractedMeans() {
    return fitted.means().clone();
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
  public boolean reliable() {
    return Notices.reliable(notices);
  }

  @Override
  public List<String> warnings() {
    return Warnings.of(notices);
  }

  @Override
  public List<Notice> notices() {
    return notices;
  }

  @Override
  public Duration warmupTime() {
    return sample.warmupTime();
  }

  @Override
  public Duration samplingTime() {
    return sample.samplingTime();
  }

  private int indexOf(String asset) {
    String reason = setAside().get(asset);
    if (reason != null) {
      throw new InvalidInputException(
          "'%s' was set aside and is not in the fit (%s).".formatted(asset, reason));
    }
    return panel().indexOf(asset);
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
