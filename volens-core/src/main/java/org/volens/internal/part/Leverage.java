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
  public static final Leverage LAW = new Leverage();

  private Leverage() {}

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
    return List.of(
        ParameterSpec.plain(new Parameter("rho", -1, 1, Prior.beta(4, 4)), "leverage", 0, -0.5));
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
