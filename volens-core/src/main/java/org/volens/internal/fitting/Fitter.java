package org.volens.internal.fitting;

import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Monitor;
import org.volens.Posterior;
import org.volens.Season;
import org.volens.Series;
import org.volens.internal.calendar.TradingTime;
import org.volens.internal.model.Problem;
import org.volens.internal.model.Specification;
import org.volens.internal.result.VolatilityFit;
import org.volens.internal.sampler.ChainSampler;
import org.volens.internal.sampler.SamplingLoop;

/** Takes a model from its options to its posterior. The options must hold a seed. */
public final class Fitter {
  private Fitter() {}

  public static Fit fit(Series series, FitOptions options, Monitor monitor) {
    FitOptions settled = settle(series, options);
    Problem problem = Problem.of(series, settled);
    ChainSampler sampler = Samplers.create(problem, settled, monitor);
    Posterior posterior = SamplingLoop.run(sampler, settled, problem.notices());
    return VolatilityFit.of(
        series, problem.data().subtractedMean(), posterior, sampler.shiftedPaths());
  }

  /**
   * The options with what they leave open decided. A sampler that takes no variance terms gets none
   * unasked; the fit then says what that costs.
   */
  public static FitOptions settle(Series series, FitOptions options) {
    FitOptions suited = options.withSeason(Problem.season(series, options));
    return Samplers.acceptsTerms(options.samplerSpec())
        ? suited
        : options
            .withSeason(options.season().orElse(Season.NONE))
            .withEqualSteps(
                options.equalSteps()
                    || TradingTime.of(series).filter(time -> time.unevenSteps() > 0).isPresent());
  }

  /** For a caller who needs no summary of the path, which then rests on only a few draws. */
  public static Posterior sampleParameters(
      Specification specification, FitOptions options, Monitor monitor) {
    ChainSampler sampler = Samplers.create(specification, options, monitor);
    sampler.drawFewPaths();
    return SamplingLoop.run(sampler, options, specification.notices());
  }

  public static Posterior sample(Specification specification, FitOptions options, Monitor monitor) {
    return SamplingLoop.run(
        Samplers.create(specification, options, monitor), options, specification.notices());
  }
}
