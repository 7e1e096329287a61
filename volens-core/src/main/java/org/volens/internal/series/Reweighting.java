package org.volens.internal.series;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.volens.Draws;
import org.volens.Estimate;
import org.volens.Fit;
import org.volens.Monitor;
import org.volens.Series;
import org.volens.StatePath;
import org.volens.internal.diagnostics.MonteCarloErrors;
import org.volens.internal.diagnostics.Summaries;
import org.volens.internal.fitting.Fitter;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.model.Problem;
import org.volens.internal.notice.Notices;
import org.volens.internal.result.DrawTable;
import org.volens.internal.result.PathTable;
import org.volens.internal.result.RunDiagnostics;
import org.volens.internal.result.Sample;
import org.volens.internal.result.VolatilityFit;
import org.volens.internal.sampler.lattice.CredibleBands;
import org.volens.internal.sampler.lattice.VolatilityTarget;
import org.volens.internal.work.Workers;

/** Brings a fit up to new steps by weighting each draw with its likelihood of them. */
public final class Reweighting {
  // Down to this the parameters have moved too little to matter for the path's older part.
  private static final double LEAST_EFFICIENCY = 0.7;

  private final Fit fit;
  private final Series series;
  private final Problem old;
  private final Problem problem;
  private final Workers workers;
  private final long seed;

  private Reweighting(Fit fit, Series series, Monitor monitor) {
    this.fit = fit;
    this.series = series;
    old = Problem.of(fit);
    problem = Problem.of(series, fit.options());
    workers = new Workers(fit.options().threads(), monitor);
    seed = RandomStream.seedFor(fit.options().seed().orElse(0), series.size());
  }

  /** Empty if the old draws cannot serve. */
  public static Optional<Fit> of(Fit fit, Series series, Monitor monitor) {
    return new Reweighting(fit, series, monitor).reweighted();
  }

  private Optional<Fit> reweighted() {
    long start = System.nanoTime();
    if (!problem.data().variance().continues(old.data().variance())) {
      return Optional.empty();
    }

    double[][] thetas = DrawTable.thetas(fit.draws(), problem.space());
    Optional<double[]> shift = MeanShift.logRatios(old, problem.data(), thetas, workers, seed);
    if (shift.isEmpty() || problem.data().isFarFrom(fit.subtractedMean(), 0, series.size())) {
      return Optional.empty();
    }
    ParameterParticles particles =
        new ParameterParticles(problem.model(), problem.data(), thetas, workers);
    double[] logWeights = fit.draws().logWeights().orElse(new double[thetas.length]);
    LatticeFilter filter =
        new LatticeFilter(
            particles,
            logWeights,
            0,
            fit.series().size(),
            (t, steps) -> TermsAhead.within(series, fit.options().mean(), problem.data(), t, steps),
            LatticeFilter.Segments.once(seed));
    int from = filter.tailStart();
    double logRatio =
        ParameterParticles.reweight(logWeights, shift.get()) + filter.observeUpTo(series.size());
    double efficiency = filter.efficiency();
    if (efficiency < LEAST_EFFICIENCY) {
      return Optional.empty();
    }
    double logMean = Weights.logSum(logWeights) - Math.log(thetas.length);
    for (int i = 0; i < logWeights.length; i++) {
      logWeights[i] -= logMean;
    }
    Draws draws = DrawTable.of(problem.space(), fit.draws().chains(), List.of(thetas), logWeights);
    List<PathTable> paths = paths(draws, particles.memory(from, 0), from);
    Sample sample =
        new Sample(
            fit.options(),
            MonteCarloErrors.attach(Summaries.of(draws), draws, Map.of()),
            draws,
            paths.get(0),
            fit.logMarginalLikelihood()
                .map(before -> evidence(before, logRatio, efficiency, thetas.length))
                .orElse(null),
            RunDiagnostics.of(fit).reweighted(efficiency),
            Notices.afterUpdate(fit.notices(), problem.notices()),
            Duration.ZERO,
            Duration.ofNanos(System.nanoTime() - start),
            null);
    return Optional.of(
        VolatilityFit.of(
            series,
            problem.data().subtractedMean(),
            Fitter.filterable(problem, sample),
            paths.subList(1, paths.size())));
  }

  /** Updates telescope, so only the growth in the weights' variance adds to the error. */
  private Estimate evidence(Estimate before, double logRatio, double efficiency, int draws) {
    double growth = 1 / efficiency - 1 / RunDiagnostics.of(fit).effectiveShare();
    double variance = before.standardError() * before.standardError() + Math.max(0, growth) / draws;
    return new Estimate(before.value() + logRatio, Math.sqrt(variance));
  }

  /**
   * New returns change the path only within memory of them. The lattice runs in from further back.
   */
  private List<PathTable> paths(Draws draws, int runFrom, int changedFrom) {

    VolatilityTarget target =
        new VolatilityTarget(problem.on(problem.data().slice(runFrom, series.size(), 0)));
    target.centreOn(DrawTable.thin(draws, problem.space(), 1)[0]);
    List<PathTable> recent =
        new CredibleBands(target, workers, draws, ParameterParticles.RESOLUTION, seed).smoothed();
    List<StatePath> before = List.of(fit.states(), fit.logVariance(), fit.deseasonalised());
    List<PathTable> joined = new ArrayList<>();
    for (int k = 0; k < recent.size(); k++) {
      joined.add(PathTable.join(before.get(k), changedFrom, recent.get(k), changedFrom - runFrom));
    }
    return joined;
  }
}
