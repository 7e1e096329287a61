package org.volens.internal.sampler.particle;

import org.jspecify.annotations.Nullable;
import org.volens.Law;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.model.Observations;
import org.volens.internal.model.Problem;
import org.volens.internal.model.ScalarDynamics;
import org.volens.internal.part.Measure;
import org.volens.internal.part.Terms;

/** The laws of a built-in model, with its mean, its variance terms and its measure. */
final class CompositionLaws implements Conditionals {
  private final ScalarDynamics dynamics;
  private final double[] returns;
  private final double[] varianceTerms;
  private final @Nullable Law commonInnovation;
  private final @Nullable Measured measured;

  private record Measured(Measure values, Measure.Equation equation, Law noise) {}

  CompositionLaws(Problem problem, double[] theta) {
    dynamics = problem.dynamics(theta);
    Observations data = problem.data();
    Terms terms = data.variance().terms();
    returns = data.parts().isEmpty() ? data.y() : data.standardised(theta, terms);
    varianceTerms = new double[returns.length];
    for (int t = 0; t < returns.length && !terms.isEmpty(); t++) {
      varianceTerms[t] = terms.at(t, theta);
    }
    commonInnovation = dynamics.innovation.followsShock() ? null : innovationAfter(Double.NaN);
    Measure measure = data.measure().orElse(null);
    measured =
        measure == null
            ? null
            : new Measured(measure, measure.at(theta), new NormalLaw(0, measure.at(theta).sd()));
  }

  @Override
  public Law initial() {
    return dynamics.initial();
  }

  @Override
  public double logObservation(int t, double h) {
    if (Double.isNaN(returns[t])) {
      return 0;
    }
    double e = shock(t, h);
    double logVariance = h + varianceTerms[t];
    double logDensity = dynamics.shock.logDensity(e) - logVariance / 2;
    if (measured != null && measured.values.isMeasured(t)) {
      logDensity +=
          measured.noise.logDensity(
              measured.values.logs()[t] - measured.equation.mean(logVariance, e));
    }
    return logDensity;
  }

  @Override
  public double origin(int t, double h) {
    return dynamics.state.meanAfter(h);
  }

  @Override
  public Law innovation(int t, double h) {
    return commonInnovation != null ? commonInnovation : innovationAfter(shock(t, h));
  }

  private double shock(int t, double h) {
    return returns[t] * Math.exp(-h / 2);
  }

  private Law innovationAfter(double e) {
    return dynamics.innovation.next(0, dynamics.state.sigma(), dynamics.shock, e);
  }
}
