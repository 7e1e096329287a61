package org.volens.internal.sampler.particle;

import org.volens.Law;
import org.volens.StateSpaceModel;
import org.volens.internal.model.OwnProblem;

/** The laws of a user's own model. */
final class OwnLaws implements Conditionals {
  private final StateSpaceModel.Laws laws;
  private final double[] y;

  OwnLaws(OwnProblem problem, double[] theta) {
    laws = problem.model().laws(problem.space().named(theta));
    y = problem.y();
  }

  @Override
  public Law initial() {
    return laws.initial();
  }

  @Override
  public double logObservation(int t, double x) {
    return Double.isNaN(y[t]) ? 0 : laws.observation(t, x).logDensity(y[t]);
  }

  @Override
  public double origin(int t, double x) {
    return 0;
  }

  @Override
  public Law innovation(int t, double x) {
    return laws.transition(t, x, y[t]);
  }
}
