package org.volens.internal.experiment;

import java.util.List;
import java.util.Map;
import org.volens.Estimate;
import org.volens.FitOptions;
import org.volens.Sampler;

/**
 * One row of the experiment: a sampler at one setting.
 *
 * @param iterations the length of each run, burn-in included
 * @param quantities those of c, gamma and eta that are not fixed
 */
public record Outcome(
    FitOptions options,
    int iterations,
    double secondsPerIteration,
    List<Quantity> quantities,
    Map<String, Double> diagnostics,
    List<String> warnings) {

  /** How well one coordinate was sampled. */
  public record Quantity(String name, Estimate mean, double autocorrelationTime) {}

  /** The paper's measure: the seconds that one independent draw costs. */
  public double cost(Quantity quantity) {
    return quantity.autocorrelationTime() * secondsPerIteration;
  }

  public boolean hasPools() {
    return options.samplerSpec() == Sampler.ENS1 || options.samplerSpec() == Sampler.ENS2;
  }

  /** Such as {@code ens1 (50, 10)}. */
  public String label() {
    String pools =
        " (" + options.paperSettings().poolX() + ", " + options.paperSettings().poolEta() + ")";
    return options.samplerSpec().label() + (hasPools() ? pools : "");
  }
}
