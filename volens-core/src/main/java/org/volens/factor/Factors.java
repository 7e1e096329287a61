package org.volens.factor;

import java.util.List;
import java.util.Map;
import org.volens.Monitor;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.factor.model.FactorSetting;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.internal.factor.panel.Preparation;
import org.volens.internal.factor.result.FittedFactors;
import org.volens.internal.factor.result.FittedSetting;
import org.volens.internal.factor.sampler.FactorSampler;
import org.volens.internal.law.RandomStream;

/**
 * The entry points of the factor model. They are safe to call from several threads, never print or
 * exit, and throw {@link org.volens.InvalidInputException} for data or options that cannot be used.
 */
public final class Factors {
  private Factors() {}

  /** Fits with the default options, choosing the number of factors and their leaders. */
  public static FactorFit fit(Panel panel) {
    return fit(panel, FactorOptions.defaults());
  }

  public static FactorFit fit(Panel panel, FactorOptions options) {
    return fit(panel, options, Monitor.NONE);
  }

  /** Marks the closed markets, sets aside the assets that cannot be used, and fits the others. */
  public static FactorFit fit(Panel panel, FactorOptions options, Monitor monitor) {
    FactorOptions seeded = seeded(options);
    FittedPanel fitted = Preparation.of(panel, seeded);
    FactorOptions asNamed =
        seeded.withLeaders(seeded.leaders().stream().map(FactorNames::asset).toList());
    return new FittedFactors(fitted, seeded, FactorSampler.sample(fitted.data(), asNamed, monitor));
  }

  private static FactorOptions seeded(FactorOptions options) {
    return options.fit().seed().isPresent()
        ? options
        : options.withFit(options.fit().withSeed(RandomStream.freshSeed()));
  }

  /**
   * Simulates at parameters named as in a fit, such as {@code loading[DAX,1]}, which also give the
   * number of factors. A name without brackets, such as {@code phi}, sets the rest of its kind. A
   * loading that is left out is zero, and so is an asset's mean, {@code intercept[DAX]}.
   */
  public static FactorSimulation simulate(
      List<String> assets, Map<String, Double> parameters, int steps, long seed) {
    FactorSetting blank = FactorSetting.blank(assets, FactorSetting.factorsIn(parameters.keySet()));
    return new FactorSimulation(assets, blank.with(parameters).simulate(steps, seed));
  }

  /** Simulates a new history, not the fit's future, at its posterior means and subtracted means. */
  public static FactorSimulation simulate(FactorFit fit, int steps, long seed) {
    return new FactorSimulation(fit.assets(), FittedSetting.of(fit).simulate(steps, seed));
  }
}
