package org.volens.internal.result;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.volens.Draws;
import org.volens.Estimate;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.ParameterSummary;
import org.volens.Posterior;
import org.volens.SeasonalPattern;
import org.volens.Series;
import org.volens.StatePath;

/** The posterior of a built-in model, with the series that it came from. */
public record VolatilityFit(
    Series series,
    double subtractedMean,
    Posterior posterior,
    @Override StatePath logVariance,
    @Override StatePath deseasonalised)
    implements Fit {
  /** For a model without variance terms. */
  public VolatilityFit(Series series, double subtractedMean, Posterior posterior) {
    this(series, subtractedMean, posterior, posterior.states(), posterior.states());
  }

  /**
   * With the paths of {@code VarianceTerms.pathShifts}. One that is absent equals the one before.
   */
  public static VolatilityFit of(
      Series series,
      double subtractedMean,
      Posterior posterior,
      List<? extends StatePath> shifted) {
    return shifted.isEmpty()
        ? new VolatilityFit(series, subtractedMean, posterior)
        : new VolatilityFit(
            series, subtractedMean, posterior, shifted.get(0), shifted.get(shifted.size() - 1));
  }

  /** For a fit that was saved without its filtered path, which is worked out if it is ever read. */
  public static VolatilityFit unfiltered(
      Series series,
      double subtractedMean,
      Sample sample,
      StatePath logVariance,
      StatePath deseasonalised) {
    VolatilityFit saved =
        new VolatilityFit(series, subtractedMean, sample, logVariance, deseasonalised);
    return new VolatilityFit(
        series,
        subtractedMean,
        sample.withFiltered(new LazyPath(saved::filterAfresh)),
        logVariance,
        deseasonalised);
  }

  private StatePath filterAfresh() {
    return Fit.super.filtered();
  }

  @Override
  public Optional<SeasonalPattern> seasonalPattern() {
    return SeasonTable.of(this);
  }

  @Override
  public FitOptions options() {
    return posterior.options();
  }

  @Override
  public List<ParameterSummary> parameters() {
    return posterior.parameters();
  }

  @Override
  public ParameterSummary parameter(String name) {
    return posterior.parameter(name);
  }

  @Override
  public StatePath filtered() {
    return posterior.filtered();
  }

  @Override
  public Draws draws() {
    return posterior.draws();
  }

  @Override
  public StatePath states() {
    return posterior.states();
  }

  @Override
  public Optional<Estimate> logMarginalLikelihood() {
    return posterior.logMarginalLikelihood();
  }

  @Override
  public Map<String, Double> diagnostics() {
    return posterior.diagnostics();
  }

  @Override
  public boolean reliable() {
    return posterior.reliable();
  }

  @Override
  public List<String> warnings() {
    return posterior.warnings();
  }

  @Override
  public Duration warmupTime() {
    return posterior.warmupTime();
  }

  @Override
  public Duration samplingTime() {
    return posterior.samplingTime();
  }
}
