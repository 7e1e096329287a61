package org.volens.internal.model;

import java.util.random.RandomGenerator;
import org.volens.Law;
import org.volens.StateSpaceModel;
import org.volens.internal.part.Autoregression;
import org.volens.internal.part.Composition;
import org.volens.internal.part.Shock;
import org.volens.internal.part.TransitionLaw;

/**
 * The laws at one theta of a composition whose state is h alone, for returns without their mean and
 * variance terms.
 */
public final class ScalarDynamics implements StateSpaceModel.Laws {
  public final Autoregression state;
  public final Shock shock;
  public final TransitionLaw.Innovation innovation;

  public ScalarDynamics(Composition model, double[] theta) {
    state = model.scalarState(theta);
    shock = model.shock(theta);
    innovation = model.innovation(theta);
  }

  /**
   * Roughly the sd of a state given the rest of its path and the data, in units of sigma and
   * relative to a plain model's. The lattice's spacing follows it. It is 1 in a plain model with a
   * small sigma, and leverage, a peaked innovation, a large sigma and a measure each shrink it.
   */
  public static double finestDetail(
      Autoregression state, TransitionLaw.Innovation innovation, double measuredInformation) {
    double variance = innovation.peakVariance();
    return Math.sqrt(
        variance
            / (1 + (1.7 + 1.5 * measuredInformation) * state.sigma() * state.sigma() * variance));
  }

  @Override
  public Law initial() {
    return state.initial();
  }

  @Override
  public Law observation(int t, double h) {
    return new Return(shock, h);
  }

  @Override
  public Law transition(int t, double h, double y) {
    return innovation.next(state.meanAfter(h), state.sigma(), shock, y * Math.exp(-h / 2));
  }

  private record Return(Shock shock, double h) implements Law {
    @Override
    public double logDensity(double y) {
      return shock.logDensity(y / sd()) - h / 2;
    }

    @Override
    public double sample(RandomGenerator random) {
      return sd() * shock.sample(random);
    }

    @Override
    public double mean() {
      return 0;
    }

    @Override
    public double sd() {
      return Math.exp(h / 2);
    }
  }
}
