package org.volens.internal.part;

import java.util.List;
import org.volens.Law;
import org.volens.Priors;
import org.volens.internal.law.NormalLaw;

/** A normal innovation that is independent of the return. */
public final class NormalInnovations implements TransitionLaw, TransitionLaw.Innovation {
  public static final NormalInnovations LAW = new NormalInnovations();

  private NormalInnovations() {}

  @Override
  public String suffix() {
    return "";
  }

  @Override
  public List<ParameterSpec> parameters(Priors preset) {
    return List.of();
  }

  @Override
  public Innovation at(double[] theta, int first) {
    return this;
  }

  @Override
  public boolean followsShock() {
    return false;
  }

  @Override
  public Law next(double mean, double sigma, Shock shock, double e) {
    return new NormalLaw(mean, sigma);
  }
}
