package org.volens.internal.sampler.particle;

import java.util.Map;
import java.util.function.Supplier;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.RandomStream;
import org.volens.internal.sampler.Chain;
import org.volens.internal.sampler.interweave.Rate;

/**
 * Particle marginal Metropolis-Hastings (Andrieu, Doucet and Holenstein, 2010). A proposal comes
 * from a random walk, or else independently from a Student t fitted to the posterior.
 */
final class MarginalChain implements Chain {
  /** The best scale for a noisy likelihood (Sherlock, Thiery, Roberts and Rosenthal, 2015). */
  private static final double WALK_SCALE = 2.56;

  private static final double DEGREES = 5;

  /** What warm-up learns of the proposals. */
  record Tuning(Ellipsoid posterior, double independentShare) {}

  private final ParticleModel model;
  private final int particles;
  private final RandomStream random;
  private final Rate walks = new Rate();
  private final Rate independents = new Rate();
  private Tuning tuning;
  private Point present;

  /** A theta with the run of the filter that it was accepted with. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Point(double[] z, long seed, double logPosterior) {}

  /** The start's own estimate may be zero, in which case any other replaces it. */
  MarginalChain(
      ParticleModel model, double[] z, int particles, Tuning tuning, RandomStream random) {
    this.model = model;
    this.particles = particles;
    this.tuning = tuning;
    this.random = random;
    present = estimated(z);
  }

  private Point estimated(double[] z) {
    long seed = random.nextLong();
    return new Point(z, seed, model.estimate(z, particles, seed));
  }

  @Override
  public void iterate(int worker) {
    int size = present.z.length;
    boolean independent = random.nextDouble() < tuning.independentShare;
    double scale =
        independent
            ? Math.sqrt(DEGREES / (2 * RandomStream.gamma(random, DEGREES / 2)))
            : WALK_SCALE / Math.sqrt(size);
    double[] standard = Doubles.tabulate(size, k -> scale * random.nextGaussian());
    Ellipsoid posterior = tuning.posterior;
    Point proposal =
        estimated(posterior.from(independent ? posterior.centre : present.z, standard));
    double logRatio = proposal.logPosterior - present.logPosterior;
    if (independent) {
      logRatio += logProposal(present.z) - logProposal(proposal.z);
    }
    boolean accepted = Math.log(random.nextDouble()) < logRatio;
    (independent ? independents : walks).count(accepted);
    present = accepted ? proposal : present;
  }

  private double logProposal(double[] z) {
    return -(DEGREES + z.length) / 2 * Math.log1p(tuning.posterior.squaredDistance(z) / DEGREES);
  }

  /** Whether it has found a run of the filter with any likelihood. */
  boolean isPossible() {
    return Double.isFinite(present.logPosterior);
  }

  void retune(Tuning tuning) {
    this.tuning = tuning;
    freeze();
  }

  @Override
  public double[] theta() {
    return model.space.fromLine(present.z);
  }

  @Override
  public Supplier<float[]> path() {
    Point at = present;
    return () ->
        Particles.rounded(BootstrapFilter.path(model.at(at.z), model.steps, particles, at.seed));
  }

  @Override
  public void freeze() {
    walks.reset();
    independents.reset();
  }

  @Override
  public void report(Map<String, Double> rates) {
    walks.report(MarginalSampler.WALKS, rates);
    independents.report(MarginalSampler.INDEPENDENTS, rates);
  }
}
