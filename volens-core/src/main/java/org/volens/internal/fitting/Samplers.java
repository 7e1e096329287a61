package org.volens.internal.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.SamplerSpec;
import org.volens.internal.common.Words;
import org.volens.internal.model.Problem;
import org.volens.internal.model.Specification;
import org.volens.internal.sampler.ChainSampler;
import org.volens.internal.sampler.ensemble.EnsembleSampler;
import org.volens.internal.sampler.interweave.HeavyTails;
import org.volens.internal.sampler.kalman.KalmanSampler;
import org.volens.internal.sampler.lattice.LatticeSampler;
import org.volens.internal.sampler.lattice.LatticeTarget;
import org.volens.internal.sampler.particle.GibbsSampler;
import org.volens.internal.sampler.particle.MarginalSampler;
import org.volens.internal.work.Memory;
import org.volens.internal.work.Workers;

/**
 * The one place that knows every sampler, and what each accepts. Whatever is not listed is refused.
 */
public final class Samplers {
  private interface Factory {
    ChainSampler create(Specification specification, FitOptions options, Monitor monitor);
  }

  private record Entry(
      SamplerSpec sampler, boolean general, Predicate<Specification> accepts, Factory factory) {}

  private Samplers() {}

  private static List<Entry> register() {
    Predicate<Specification> withOneTail =
        exactly(HeavyTails.NONE, HeavyTails.RETURNS, HeavyTails.INNOVATIONS);
    Predicate<Specification> scalar =
        any -> !(any instanceof Problem problem) || problem.model().components() == 1;
    Factory ensemble =
        (problem, options, monitor) ->
            new EnsembleSampler(
                (Problem) problem, options, new Workers(options.threads(), monitor));
    Factory kalman =
        (problem, options, monitor) ->
            new KalmanSampler((Problem) problem, options, new Workers(options.threads(), monitor));
    Factory pmmh =
        (model, options, monitor) ->
            new MarginalSampler(model, options, new Workers(options.threads(), monitor));
    Factory pgas =
        (model, options, monitor) ->
            new GibbsSampler(model, options, new Workers(options.threads(), monitor));
    return List.of(
        new Entry(SamplerSpec.LATTICE, true, any -> true, Samplers::lattice),
        new Entry(SamplerSpec.ENS1, false, withOneTail, ensemble),
        new Entry(SamplerSpec.ENS2, false, withOneTail, ensemble),
        new Entry(SamplerSpec.KF, false, exactly(HeavyTails.NONE), kalman),
        new Entry(SamplerSpec.PMMH, true, scalar, pmmh),
        new Entry(SamplerSpec.PGAS, true, scalar, pgas));
  }

  private static Predicate<Specification> exactly(HeavyTails... models) {
    return specification -> Arrays.stream(models).anyMatch(tails -> tails.describes(specification));
  }

  private static ChainSampler lattice(
      Specification specification, FitOptions options, Monitor monitor) {
    return new LatticeSampler(LatticeTarget.of(specification), options, monitor);
  }

  public static boolean accepts(SamplerSpec sampler, Specification specification) {
    return register().stream()
        .anyMatch(entry -> entry.sampler().equals(sampler) && entry.accepts().test(specification));
  }

  /** The sampler that the options name. They must hold a seed. */
  public static ChainSampler create(
      Specification specification, FitOptions options, Monitor monitor) {
    Memory.requireRoomForDraws(
        options.draws().orElse(0), options.chains(), specification.space().freeNames().size());
    return accepting(specification, options.samplerSpec())
        .factory()
        .create(specification, options, monitor);
  }

  /** Whether it takes every part, and so the terms that Volens adds unasked. */
  static boolean acceptsTerms(SamplerSpec sampler) {
    return register().stream()
        .anyMatch(entry -> entry.sampler().equals(sampler) && entry.general());
  }

  private static Entry accepting(Specification specification, SamplerSpec sampler) {
    List<String> able = new ArrayList<>();
    for (Entry entry : register()) {
      if (entry.accepts().test(specification)) {
        if (entry.sampler().equals(sampler)) {
          return entry;
        }
        able.add(entry.sampler().label());
      }
    }

    throw new InvalidInputException(
        "The sampler %s cannot fit %s. Use the sampler %s."
            .formatted(sampler.label(), specification.name(), Words.listed(able, "or")));
  }
}
