package org.volens.internal.analysis;

import java.util.Arrays;
import java.util.List;
import org.volens.Fit;
import org.volens.ParameterSummary;
import org.volens.Prior;
import org.volens.internal.part.Composition;

/** How long a shock to the log-variance lasts, from the 5%, 50% and 95% quantiles of phi. */
public record Persistence(double low, double median, double high) {
  /** One for each of the fit's components, slowest first. */
  public static List<Persistence> of(Fit fit) {
    Composition model = Composition.of(fit.members().get(0).fit().options().modelSpec());
    return Arrays.stream(model.process().persistences())
        .mapToObj(index -> of(fit, model.parameters().get(index)))
        .toList();
  }

  private static Persistence of(Fit fit, String name) {
    Prior prior = fit.options().priorOverrides().get(name);
    if (prior != null && prior.family() == Prior.Family.FIXED) {
      double phi = prior.arguments().get(0);
      return new Persistence(phi, phi, phi);
    }
    ParameterSummary phi = fit.parameter(name);
    return new Persistence(phi.q5(), phi.q50(), phi.q95());
  }

  /** Whether shocks may not last at all. The half-life then has no interval. */
  public boolean unclear() {
    return low < 0 && high > 0;
  }

  /** Whether a shock changes sign at every step. */
  public boolean alternates() {
    return median < 0;
  }

  /** The steps in which half of a shock fades: log(1/2) / log |phi|. */
  public double halfLife() {
    return halfLife(median);
  }

  public double shortestHalfLife() {
    return halfLife(alternates() ? high : low);
  }

  public double longestHalfLife() {
    return halfLife(alternates() ? low : high);
  }

  private static double halfLife(double phi) {
    return Math.log(0.5) / Math.log(Math.abs(phi));
  }
}
