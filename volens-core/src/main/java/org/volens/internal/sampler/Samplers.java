package org.volens.internal.sampler;

import org.volens.FitOptions;
import org.volens.Monitor;
import org.volens.internal.model.Problem;
import org.volens.internal.sampler.ensemble.EnsembleSampler;
import org.volens.internal.sampler.kalman.KalmanSampler;
import org.volens.internal.sampler.lattice.LatticeSampler;
import org.volens.internal.sampler.lattice.VolatilityTarget;
import org.volens.internal.work.Workers;

/** The one place that knows every sampler. */
public final class Samplers {
  private Samplers() {}

  /** The sampler that the options name. They must hold a seed. */
  public static ChainSampler create(Problem problem, FitOptions options, Monitor monitor) {
    return switch (options.sampler()) {
      case LATTICE -> new LatticeSampler(new VolatilityTarget(problem), options, monitor);
      case ENS1, ENS2 ->
          new EnsembleSampler(problem, options, new Workers(options.threads(), monitor));
      case KF -> new KalmanSampler(problem, options, new Workers(options.threads(), monitor));
    };
  }
}
