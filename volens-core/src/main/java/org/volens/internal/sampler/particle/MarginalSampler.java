package org.volens.internal.sampler.particle;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.Specification;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.sampler.particle.MarginalChain.Tuning;
import org.volens.internal.work.Workers;

/**
 * Chains of {@link MarginalChain}. Far from the posterior the likelihood is too noisy for them, so
 * particle Gibbs finds it first. The particles and the proposals are then fitted to its draws.
 */
public final class MarginalSampler extends ParticleSampler {
  static final String WALKS = "acceptance_walk";
  static final String INDEPENDENTS = "acceptance_independent";

  private static final double PILOT_SHARE = 0.3;
  private static final int STAGES = 2;
  private static final int STAGE_LENGTH = 150;
  private static final int FEWEST_PARTICLES = 16;
  private static final int MOST_PARTICLES = 4096;

  /** The variance of the log likelihood that costs least (Pitt, Silva, Giordani and Kohn, 2012). */
  private static final double BEST_VARIANCE = 1;

  /** Beyond it a chain rests so long on lucky estimates that its diagnostics may miss them. */
  private static final double ALARMING_VARIANCE = 4;

  private static final int PROBED_DRAWS = 16;
  private static final int RUNS_PER_DRAW = 4;

  private final GibbsSampler pilot;
  private int particles = FEWEST_PARTICLES;
  private double variance = Double.NaN;

  public MarginalSampler(Specification specification, FitOptions options, Workers workers) {
    super(specification, options, workers);
    pilot = new GibbsSampler(specification, options.withSeed(random.nextLong()), workers);
  }

  @Override
  public void warmUp() {
    List<double[]> seen = new ArrayList<>(coordinates(pilot.warm(PILOT_SHARE)));
    chooseParticles(seen);
    Tuning tuning = new Tuning(new Ellipsoid(seen), 0.5);
    List<MarginalChain> members = new ArrayList<>();
    for (double[] start : coordinates(pilot.chains().thetas())) {
      members.add(new MarginalChain(model, start, particles, tuning, random.split()));
    }
    run(members);
    double share = (1 - PILOT_SHARE) / STAGES;
    for (int stage = 0; stage < STAGES && doubts().isEmpty(); stage++) {
      double before = PILOT_SHARE + stage * share;
      seen.addAll(coordinates(chains().warm(STAGE_LENGTH, before, before + share)));
      Map<String, Double> rates = chains().rates();
      // An accepted independent draw goes further than the walk's, so it counts double. Both kinds
      // stay in use.
      boolean preferIndependent =
          2 * rates.getOrDefault(INDEPENDENTS, 0.0) > rates.getOrDefault(WALKS, 0.0);
      Tuning better = new Tuning(new Ellipsoid(seen), preferIndependent ? 0.8 : 0.2);
      members.forEach(member -> member.retune(better));
    }
    if (!members.stream().allMatch(MarginalChain::isPossible)) {
      throw new InvalidInputException(
          "Too few of %s particles explain the data. Use the sampler lattice."
              .formatted(particles));
    }
  }

  private List<double[]> coordinates(List<double[]> thetas) {
    return thetas.stream().map(model.space::toLine).toList();
  }

  private void chooseParticles(List<double[]> draws) {
    variance = measureVariance(draws);
    while (variance > 1.25 * BEST_VARIANCE && particles < MOST_PARTICLES) {
      rescale(draws);
    }
    // With few particles the variance falls faster than one over their number, so growth
    // overshoots.
    if (variance < 0.75 * BEST_VARIANCE && particles > FEWEST_PARTICLES) {
      rescale(draws);
    }
  }

  private void rescale(List<double[]> draws) {
    double wanted = particles * Math.max(0.5, Math.min(4, variance / BEST_VARIANCE));
    particles = (int) Math.max(FEWEST_PARTICLES, Math.min(MOST_PARTICLES, Math.ceil(wanted)));
    variance = measureVariance(draws);
  }

  /** Averaged over draws from the posterior. Infinite if an estimate is zero. */
  private double measureVariance(List<double[]> draws) {
    double[] variances = new double[PROBED_DRAWS];
    long seeds = random.nextLong();
    workers.forEachQuietly(
        PROBED_DRAWS,
        (worker, i) -> {
          double[] z = draws.get(i * draws.size() / PROBED_DRAWS);
          double[] estimates = new double[RUNS_PER_DRAW];
          for (int run = 0; run < RUNS_PER_DRAW; run++) {
            long seed = RandomStream.seedFor(seeds, (long) i * RUNS_PER_DRAW + run);
            estimates[run] = model.estimate(z, particles, seed);
          }
          variances[i] = Moments.variance(estimates);
        });
    double mean = Moments.mean(variances);
    return Double.isNaN(mean) ? Double.POSITIVE_INFINITY : mean;
  }

  @Override
  public double drawsPerEffectiveDraw() {
    return 8;
  }

  @Override
  void report(Map<String, Double> diagnostics) {
    diagnostics.put("particles", (double) particles);
    if (Double.isFinite(variance)) {
      diagnostics.put("log_likelihood_variance", variance);
    }
  }

  @Override
  List<Notice> doubts() {
    return variance > ALARMING_VARIANCE
        ? List.of(Catalogue.NOISY_LIKELIHOOD.notice(particles))
        : List.of();
  }
}
