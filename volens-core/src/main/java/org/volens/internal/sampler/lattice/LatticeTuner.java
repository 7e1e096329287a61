package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.Resolution;

/** Measures what a lattice costs in noise and in lost mass at posterior draws, and sizes it. */
final class LatticeTuner {
  /** The variance of the log estimate that is accepted: it lowers acceptance by about 4%. */
  private static final double QUIET = 0.006;

  private static final double WIDER = 1.4;
  private static final int MOST_REFINEMENTS = 14;
  private static final int MOST_WIDENINGS = 7;

  private final LikelihoodEstimator estimator;
  private final RandomGenerator random;

  LatticeTuner(LikelihoodEstimator estimator, RandomGenerator random) {
    this.estimator = estimator;
    this.random = random;
  }

  /** The lost mass that is aimed at. The second term is the floats' own rounding. */
  double negligibleMass() {
    return 1e-3 + 2e-9 * estimator.target.steps();
  }

  /** Refines the spacing until the estimate is quiet. */
  Resolution refine(List<double[]> thetas, Resolution start) {
    Resolution resolution = start;
    double noise = noise(thetas, resolution);
    for (int i = 0; i < MOST_REFINEMENTS && noise > QUIET; i++) {
      Resolution finer = resolution.scaled(noise > 1 ? 0.7 : noise > 5 * QUIET ? 0.86 : 0.93, 1, 1);
      double finerNoise = noise(thetas, finer);
      // Noise that a finer lattice does not cure comes from the support's edge.
      if (i >= 2 && noise < 1 && finerNoise > 0.8 * noise) {
        break;
      }
      resolution = finer;
      noise = finerNoise;
    }
    return resolution;
  }

  /** Sizes the supports for these posterior draws: wide enough for every step, and then trimmed. */
  Resolution cover(List<double[]> thetas, Resolution start) {
    List<Candidate> candidates = withFreshShifts(thetas);
    return Trimming.suit(estimator, candidates, widen(candidates, start.whole()));
  }

  /**
   * Widens the support or the reach, or raises the precision, until what they cut off is
   * negligible.
   */
  private Resolution widen(List<Candidate> candidates, Resolution start) {
    Resolution resolution = start;
    for (int i = 0; i < MOST_WIDENINGS; i++) {
      double[] kept = estimator.logLikelihoods(candidates, resolution);
      double lost = lostTo(widest(resolution), candidates, kept);
      if (lost <= negligibleMass()) {
        break;
      }
      if (lostTo(resolution.roundedUp(), candidates, kept) > negligibleMass() / 2) {
        resolution = resolution.with(Resolution.Precision.LOGS);
        continue;
      }
      double bySupport = lostTo(resolution.scaled(1, WIDER, 1), candidates, kept);
      resolution =
          resolution.scaled(
              1,
              growth(resolution.support(), bySupport, i),
              growth(resolution.reach(), lost - bySupport, i));
    }
    return resolution;
  }

  /** A normal tail says how far to go. Each new attempt takes the tail to be heavier. */
  private double growth(double sds, double lost, int attempt) {
    double excess = Math.log(Math.max(1, 2 * lost / negligibleMass()));
    return Math.min(WIDER, Math.sqrt(1 + (3 + 3 * attempt) * excess / (sds * sds)));
  }

  /**
   * The posterior probability that a path leaves the support or the reach, or underflows, at any
   * time, measured as the share of the likelihood that a wider lattice on the same points gains.
   */
  double edgeMass(List<double[]> thetas, Resolution resolution) {
    List<Candidate> candidates = withFreshShifts(thetas);
    double[] kept = estimator.logLikelihoods(candidates, resolution.whole());
    return lostTo(widest(resolution), candidates, kept);
  }

  private static Resolution widest(Resolution resolution) {
    return resolution.scaled(1, WIDER, WIDER).roundedUp();
  }

  private double lostTo(Resolution wide, List<Candidate> candidates, double[] kept) {
    double[] wider = estimator.logLikelihoods(candidates, wide);
    double lost = 0;
    for (int i = 0; i < kept.length; i++) {
      // A wider lattice can only gain, so a loss is as alarming.
      lost += Double.isNaN(kept[i] - wider[i]) ? 1 : -Math.expm1(-Math.abs(wider[i] - kept[i]));
    }
    return lost / kept.length;
  }

  private double noise(List<double[]> thetas, Resolution resolution) {
    List<Candidate> candidates = new ArrayList<>(withFreshShifts(thetas));
    candidates.addAll(withFreshShifts(thetas));
    double[] estimates = estimator.logLikelihoods(candidates, resolution);
    double squares = 0;
    for (int i = 0; i < thetas.size(); i++) {
      double difference = estimates[i] - estimates[thetas.size() + i];
      squares += Double.isFinite(difference) ? difference * difference : 100;
    }
    return squares / (2 * thetas.size());
  }

  private List<Candidate> withFreshShifts(List<double[]> thetas) {
    return thetas.stream().map(theta -> new Candidate(theta, random.nextLong())).toList();
  }
}
