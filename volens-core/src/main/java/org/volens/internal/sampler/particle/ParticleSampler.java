package org.volens.internal.sampler.particle;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.volens.FitOptions;
import org.volens.Notice;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.Specification;
import org.volens.internal.result.DrawTable;
import org.volens.internal.result.PathTable;
import org.volens.internal.sampler.Chain;
import org.volens.internal.sampler.ChainSampler;
import org.volens.internal.sampler.Chains;
import org.volens.internal.sampler.Findings;
import org.volens.internal.sampler.lattice.LatticeTarget;
import org.volens.internal.work.Workers;

/** What the two kinds of particle MCMC share, once their warm-up has made the chains. */
abstract class ParticleSampler implements ChainSampler {
  private static final int PATIENCE = 500;

  final ParticleModel model;

  /**
   * Used only for starting values, path shifts and advice in messages: there is no lattice here.
   */
  final LatticeTarget target;

  final FitOptions options;
  final Workers workers;
  final RandomStream random;
  private @Nullable Chains chains;
  private boolean fewPaths;
  private List<PathTable> shiftedPaths = List.of();

  ParticleSampler(Specification specification, FitOptions options, Workers workers) {
    target = LatticeTarget.of(specification);
    this.options = options;
    this.workers = workers;
    model = new ParticleModel(specification, target.steps());
    random = new RandomStream(options.seed().orElseThrow());
  }

  abstract void report(Map<String, Double> diagnostics);

  /** Faults that a longer run would not cure. */
  abstract List<Notice> doubts();

  final void run(List<? extends Chain> members) {
    chains = new Chains(members, model.space, model.steps, workers);
  }

  final Chains chains() {
    return Objects.requireNonNull(chains, "warmUp comes first");
  }

  @Override
  public final void extendTo(int drawsPerChain) {
    chains().extendTo(drawsPerChain);
  }

  @Override
  public final DrawTable draws() {
    return chains().draws(false);
  }

  @Override
  public final int patience() {
    return doubts().isEmpty() ? PATIENCE : 0;
  }

  @Override
  public final void drawFewPaths() {
    fewPaths = true;
  }

  @Override
  public final Findings finish() {
    Map<String, Double> diagnostics = chains().rates();
    report(diagnostics);
    List<PathTable> paths = chains().summarisePaths(target.pathShifts(), fewPaths);
    shiftedPaths = paths.subList(1, paths.size());
    return new Findings(paths.get(0), diagnostics, doubts());
  }

  @Override
  public final List<PathTable> shiftedPaths() {
    return shiftedPaths;
  }
}
