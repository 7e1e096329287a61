package org.volens.internal.sampler.lattice;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.model.Problem;
import org.volens.internal.part.TwoComponents;
import org.volens.internal.pass.ComponentFilter;
import org.volens.internal.pass.ComponentLattice;
import org.volens.internal.pass.LanePass;
import org.volens.internal.pass.ModelPass;
import org.volens.internal.pass.ScaledSeries;

/** A built-in model, whose paths are summed in SIMD lanes. */
public final class VolatilityTarget implements LatticeTarget {
  private final Problem problem;

  private final ScaledSeries series;
  private final ComponentFilter.Path path;
  private final Parameterisation parameterisation;
  private final Map<Integer, ModelPass> passes = new ConcurrentHashMap<>();

  public VolatilityTarget(Problem problem) {
    this(problem, ComponentFilter.Path.WHOLE);
  }

  /** With two components, the path may be one of them alone. */
  public VolatilityTarget(Problem problem, ComponentFilter.Path path) {
    this.path = path;
    this.problem = problem;
    double[] theta = problem.start();
    series = new ScaledSeries(problem.model(), problem.data(), theta);
    // The level that the data show, free of any prior or fixed value.
    problem
        .model()
        .process()
        .putPersistent(theta, series.meanLogVariance() - series.meanVarianceTerms(theta));
    centreOn(theta);
    parameterisation = new VolatilityParameterisation(problem, series, theta);
  }

  ScaledSeries series() {
    return series;
  }

  @Override
  public List<List<double[]>> starts() {
    double[] common = problem.start();
    double level = series.meanLogVariance() - series.meanVarianceTerms(common);
    return problem.model().process().starts(common, level, problem::allowed);
  }

  @Override
  public List<UnaryOperator<double[]>> pathShifts() {
    return problem.data().variance().pathShifts(problem.data().y());
  }

  @Override
  public String adviceOnFailure() {
    return "The priors or fixed values may be far from the data's scale: check them, and the data's units.";
  }

  @Override
  public ParameterSpace space() {
    return problem.space();
  }

  @Override
  public int steps() {
    return problem.data().size();
  }

  @Override
  public Parameterisation parameterisation() {
    return parameterisation;
  }

  @Override
  public ModelPass pathSum(int worker) {
    return passes.computeIfAbsent(
        worker,
        unused ->
            path == ComponentFilter.Path.WHOLE
                ? ModelPass.of(series)
                : new ComponentFilter(series, path));
  }

  @Override
  public Optional<Likelihoods> exact() {
    Map<Integer, ComponentLattice> lattices = new ConcurrentHashMap<>();
    return problem.model().components() == 1
        ? Optional.empty()
        : Optional.of(
            (worker, batch, resolution) ->
                lattices
                    .computeIfAbsent(worker, unused -> new ComponentLattice(series))
                    .logLikelihoods(batch, resolution));
  }

  @Override
  public int mostWorkers() {
    long bands = (long) BandSums.BYTES_PER_STEP * steps() * (1 + pathShifts().size());
    long room = Runtime.getRuntime().maxMemory() / 2 / (pathSum(0).bytes() + bands);
    return (int) Math.max(1, Math.min(4096, room));
  }

  @Override
  public double width(double[] theta) {
    return problem.model().process().at(theta) instanceof TwoComponents.Dynamics two
        ? ComponentLattice.width(two)
        : LanePass.width(problem.model(), problem.data(), theta);
  }

  @Override
  public void centreOn(double[] theta) {
    pathSum(0).centreOn(theta);
  }
}
