package org.volens;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.volens.internal.diagnostics.MonteCarloErrors;
import org.volens.internal.fitting.Fitter;
import org.volens.internal.model.Problem;
import org.volens.internal.notice.Warnings;

/** The result of sampling. Immutable; not for users to implement. */
public interface Posterior {
  /** The options that repeat this result, as far as {@link FitOptions#withSeed a seed} can. */
  FitOptions options();

  /** The parameters that are not fixed, in the model's order. */
  List<ParameterSummary> parameters();

  /** One of {@link #parameters()}. */
  ParameterSummary parameter(String name);

  /** The same mean, sd and quantiles, each with its Monte Carlo standard error. */
  default ParameterEstimates estimates(String name) {
    return MonteCarloErrors.of(parameter(name), parameters(), draws());
  }

  Draws draws();

  /** The state at each step, given all the data. */
  StatePath states();

  /**
   * The state at each step, given the data up to that step alone; for a {@link Fit}, its {@link
   * Fit#logVariance()}. The parameters are still those of the whole series. It is worked out when
   * first read.
   */
  default StatePath filtered() {
    if (this instanceof Fit fit) {
      return Fitter.filtered(Problem.of(fit), fit);
    }
    throw new UnsupportedOperationException("Only a result of Volens has a filtered path.");
  }

  /** With every constant; the likelihood if all is fixed. Only the lattice sampler gives it. */
  Optional<Estimate> logMarginalLikelihood();

  /** The sampler's own checks by name, such as {@code pareto_k} and {@code edge_mass}. */
  Map<String, Double> diagnostics();

  /** False if one of the {@link #notices()} is a doubt, which then says what to do. */
  boolean reliable();

  /** Doubts about the fit, and what was done with awkward data, in plain words. */
  List<String> warnings();

  /** The {@link #warnings()}, each with its code, severity and facts. */
  default List<Notice> notices() {
    return Warnings.copyOf(warnings(), reliable()).notices();
  }

  Duration warmupTime();

  Duration samplingTime();
}
