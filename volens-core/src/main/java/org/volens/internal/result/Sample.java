package org.volens.internal.result;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.volens.Draws;
import org.volens.Estimate;
import org.volens.FitOptions;
import org.volens.Notice;
import org.volens.ParameterSummary;
import org.volens.Posterior;
import org.volens.StatePath;
import org.volens.internal.common.ListWith;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;

/** The posterior of any model. */
public record Sample(
    FitOptions options,
    List<ParameterSummary> parameters,
    Draws draws,
    StatePath states,
    @Nullable Estimate evidence,
    RunDiagnostics run,
    List<Notice> notices,
    Duration warmupTime,
    Duration samplingTime,
    @Nullable StatePath filteredPath)
    implements Posterior {

  public Sample {
    parameters = ListWith.copyOf(parameters);
    notices = List.copyOf(notices);
  }

  /**
   * From what a saved or public fit shows, without its filtered path. The warnings keep their
   * notices if they are {@link Warnings}.
   */
  public Sample(
      FitOptions options,
      List<ParameterSummary> parameters,
      Draws draws,
      StatePath states,
      @Nullable Estimate evidence,
      Map<String, Double> diagnostics,
      boolean reliable,
      List<String> warnings,
      Duration warmupTime,
      Duration samplingTime) {
    this(
        options,
        parameters,
        draws,
        states,
        evidence,
        RunDiagnostics.fromMap(diagnostics),
        Notices.behind(warnings, reliable),
        warmupTime,
        samplingTime,
        null);
  }

  /** With one more notice, after the others. */
  public Sample with(Notice note) {
    return new Sample(
        options,
        parameters,
        draws,
        states,
        evidence,
        run,
        Stream.concat(notices.stream(), Stream.of(note)).toList(),
        warmupTime,
        samplingTime,
        filteredPath);
  }

  public Sample withFiltered(StatePath path) {
    return new Sample(
        options, parameters, draws, states, evidence, run, notices, warmupTime, samplingTime, path);
  }

  @Override
  public StatePath filtered() {
    return filteredPath == null ? Posterior.super.filtered() : filteredPath;
  }

  @Override
  public Map<String, Double> diagnostics() {
    return run.toMap();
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
  public ParameterSummary parameter(String name) {
    for (ParameterSummary parameter : parameters) {
      if (parameter.name().equals(name)) {
        return parameter;
      }
    }
    throw DrawTable.unknown(name, draws.names());
  }

  @Override
  public Optional<Estimate> logMarginalLikelihood() {
    return Optional.ofNullable(evidence);
  }
}
