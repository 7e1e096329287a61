package org.volens.internal.sampler.particle;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.volens.internal.model.OwnProblem;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.model.Problem;
import org.volens.internal.model.Specification;

/** Any model with its data, at coordinates z that put each free parameter on the whole line. */
final class ParticleModel {
  final ParameterSpace space;
  final int steps;
  private final Function<double[], Conditionals> laws;

  ParticleModel(Specification specification, int steps) {
    space = specification.space();
    this.steps = steps;
    laws =
        specification instanceof Problem builtIn
            ? theta -> new CompositionLaws(builtIn, theta)
            : theta -> new OwnLaws((OwnProblem) specification, theta);
  }

  Conditionals at(double[] z) {
    return laws.apply(space.fromLine(z));
  }

  /** The log of an unbiased estimate of the posterior density, up to a constant. */
  double estimate(double[] z, int particles, long seed) {
    return logPosterior(z, at -> BootstrapFilter.logLikelihood(at, steps, particles, seed));
  }

  /** The log prior of z plus a log likelihood, which is never asked outside the prior's support. */
  double logPosterior(double[] z, ToDoubleFunction<Conditionals> logLikelihood) {
    double[] theta = space.fromLine(z);
    double sum = space.logPriorOnLine(theta);
    if (Double.isFinite(sum)) {
      sum += logLikelihood.applyAsDouble(laws.apply(theta));
    }
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }
}
