package org.volens.bench;

import java.util.Map;
import org.volens.FitOptions;
import org.volens.ModelSpec;
import org.volens.Priors;
import org.volens.SamplerSpec;
import org.volens.Series;
import org.volens.Volens;
import org.volens.internal.model.Problem;

/** A series like the paper's, under its priors, for one chain of ENS1 (50, 10). */
final class PaperProblem {
  static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

  static final FitOptions OPTIONS =
      FitOptions.defaults()
          .withSampler(SamplerSpec.ENS1)
          .withPriors(Priors.SN2014)
          .withChains(1)
          .withThreads(1)
          .withSeed(1);

  private PaperProblem() {}

  static Problem create() {
    Map<String, Double> truth = Map.of("mu", 0.5, "phi", 0.98, "sigma", 0.15);
    return Problem.of(
        Series.ofReturns(Volens.simulate(ModelSpec.parse("sv"), truth, 1000, 1).observations()),
        OPTIONS);
  }
}
