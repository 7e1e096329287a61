package org.volens.internal.fitting;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Monitor;
import org.volens.Posterior;
import org.volens.Season;
import org.volens.Series;
import org.volens.StatePath;
import org.volens.internal.calendar.TradingTime;
import org.volens.internal.model.Problem;
import org.volens.internal.model.Specification;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.part.Composition;
import org.volens.internal.pass.ComponentFilter;
import org.volens.internal.pass.Resolution;
import org.volens.internal.result.DrawTable;
import org.volens.internal.result.LazyPath;
import org.volens.internal.result.RunDiagnostics;
import org.volens.internal.result.Sample;
import org.volens.internal.result.VolatilityFit;
import org.volens.internal.sampler.ChainSampler;
import org.volens.internal.sampler.SamplingLoop;
import org.volens.internal.sampler.lattice.CredibleBands;
import org.volens.internal.sampler.lattice.LatticeTarget;
import org.volens.internal.sampler.lattice.VolatilityTarget;
import org.volens.internal.work.Workers;

/** Takes a model from its options to its posterior. The options must hold a seed. */
public final class Fitter {
  /**
   * A 5% quantile over a median: 0.09 for a half-normal law, and 0.3 if its peak is 2.2 sds from 0.
   */
  private static final double NEAR_ZERO = 0.3;

  private Fitter() {}

  public static Fit fit(Series series, FitOptions options, Monitor monitor) {
    FitOptions settled = settle(series, options);
    Problem problem = Problem.of(series, settled);
    ChainSampler sampler = Samplers.create(problem, settled, monitor);
    Posterior posterior =
        filterable(problem, noted(problem, SamplingLoop.run(sampler, settled, problem.notices())));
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
    ChainSampler sampler = Samplers.create(specification, options, monitor);
    return filterable(specification, SamplingLoop.run(sampler, options, specification.notices()));
  }

  /** The sample with its filtered path, which is worked out from the draws if it is ever read. */
  public static Sample filterable(Specification specification, Sample sample) {
    return sample.withFiltered(new LazyPath(() -> filtered(specification, sample)));
  }

  /** With a note if a component's scale may well be 0: its posterior then reaches down to there. */
  private static Sample noted(Problem problem, Sample sample) {
    Composition model = problem.model();
    List<String> scales =
        Arrays.stream(model.process().scales()).mapToObj(model.parameters()::get).toList();
    return sample.parameters().stream()
        .filter(
            each ->
                scales.size() > 1
                    && scales.contains(each.name())
                    && each.q5() < NEAR_ZERO * each.q50())
        .min(Comparator.comparingDouble(each -> each.q5() / each.q50()))
        .map(each -> sample.with(Catalogue.ONE_COMPONENT.notice(each.name())))
        .orElse(sample);
  }

  /** See {@link Fit#components()}. */
  public static List<StatePath> components(Fit fit) {
    Fit leader = fit.members().get(0).fit();
    if (Composition.of(leader.options().modelSpec()).components() == 1) {
      return List.of(fit.states());
    }
    Problem problem = Problem.of(fit);
    return Stream.of(ComponentFilter.Path.SLOW, ComponentFilter.Path.FAST)
        .<StatePath>map(
            path -> bands(new VolatilityTarget(problem, path), leader).smoothed().get(0))
        .toList();
  }

  /** The state at each step given the data up to it, from the draws of this posterior. */
  public static StatePath filtered(Specification specification, Posterior sample) {
    return bands(LatticeTarget.of(specification), sample).filtered();
  }

  private static CredibleBands bands(LatticeTarget target, Posterior sample) {
    target.centreOn(DrawTable.thin(sample.draws(), target.space(), 1)[0]);
    Workers workers =
        new Workers(Math.min(sample.options().threads(), target.mostWorkers()), Monitor.NONE);
    Resolution resolution =
        Objects.requireNonNullElse(
            RunDiagnostics.of(sample).lattice(), Resolution.forSteps(target.steps()));
    return new CredibleBands(
        target, workers, sample.draws(), resolution, sample.options().seed().orElse(0));
  }
}
