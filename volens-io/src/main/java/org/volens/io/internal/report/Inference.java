package org.volens.io.internal.report;

import java.util.Map;
import org.volens.factor.FactorFit;
import org.volens.internal.factor.dynamic.DynamicFit;

/** What a factor report says differently of a posterior sample and of a filter. */
interface Inference {
  /**
   * How to read the figures.
   *
   * @param model the model's name
   * @param correlations a sentence on what the last step's correlations are
   * @param paths a sentence on the returns behind each step's estimate
   * @param loadings what a loading is
   * @param unit what a factor's volatility is a multiple of
   * @param sharesAreAveraged whether a factor's shares are means over the steps, or the last step's
   */
  record Reading(
      String model,
      String correlations,
      String paths,
      String loadings,
      String unit,
      boolean sharesAreAveraged) {}

  static Inference of(FactorFit fit) {
    return fit instanceof DynamicFit filtered
        ? new FilteredInference(filtered)
        : new SampledInference(fit);
  }

  Reading reading();

  /** Why a fit that passed its checks can be believed. */
  String soundness();

  /** How the factors came about. */
  String choice();

  /** The checks, and the parameters. */
  void addChecks(Page page);

  /** Adds how the fit was computed. */
  void addMethod(Map<String, String> facts);
}
