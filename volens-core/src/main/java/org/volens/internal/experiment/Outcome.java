package org.volens.internal.experiment;

import java.util.List;
import java.util.Map;
import org.volens.Estimate;
import org.volens.FitOptions;
import org.volens.SamplerSpec;

/**
 * One row of the experiment: a sampler at one setting.
 *
 * @param iterations the length of each run, burn-in included
 * @param quantities those of c, gamma, eta and any further parameters that are not fixed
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
    return hasPools(options.samplerSpec());
  }

  static boolean hasPools(SamplerSpec sampler) {
    return sampler.equals(SamplerSpec.ENS1) || sampler.equals(SamplerSpec.ENS2);
  }

  /** Such as {@code ens1 (50, 10)}, or {@code pgas (16)} with its particles. */
  public String label() {
    String name = options.samplerSpec().label();
    if (hasPools()) {
      return "%s (%s, %s)"
          .formatted(name, options.paperSettings().poolX(), options.paperSettings().poolEta());
    }
    Double particles = diagnostics.get("particles");
    return particles == null ? name : name + " (" + particles.intValue() + ")";
  }
}
