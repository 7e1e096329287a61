package org.volens.internal.part;

import java.util.List;
import org.volens.Law;
import org.volens.Parameter;
import org.volens.Prior;
import org.volens.Priors;
import org.volens.internal.law.NormalLaw;

/**
 * A normal innovation that has correlation {@code rho} with the normal part of the return's shock.
 */
public final class Leverage implements TransitionLaw {
  public static final Leverage LAW = new Leverage(List.of(correlation("rho", "leverage", -0.5)));

  /** For {@link TwoComponents}, which reads both correlations itself. */
  static final Leverage OF_TWO =
      new Leverage(
          List.of(
              correlation("rho", "leverage of the slow part", -0.4),
              correlation("rho_fast", "leverage of the fast part", -0.6)));

  private final List<ParameterSpec> correlations;

  private Leverage(List<ParameterSpec> correlations) {
    this.correlations = correlations;
  }

  private static ParameterSpec correlation(String name, String meaning, double typical) {
    return ParameterSpec.plain(new Parameter(name, -1, 1, Prior.beta(4, 4)), meaning, 0, typical);
  }

  @Override
  public String suffix() {
    return "-leverage";
  }

  @Override
  public List<String> features() {
    return List.of("leverage");
  }

  @Override
  public List<ParameterSpec> parameters(Priors preset) {
    return correlations;
  }

  @Override
  public Correlated at(double[] theta, int first) {
    return new Correlated(theta[first]);
  }

  /** The innovation at one correlation. */
  public record Correlated(double rho) implements Innovation {
    @Override
    public Law next(double mean, double sigma, Shock shock, double e) {
      return rho == 0 || Double.isNaN(e)
          ? new NormalLaw(mean, sigma)
          : shock
              .multiplier()
              .shifted(mean, sigma * rho * shock.normalPart(e), sigma * Math.sqrt(peakVariance()));
    }

    @Override
    public double peakVariance() {
      return (1 - rho) * (1 + rho);
    }
  }
}
