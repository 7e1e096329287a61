package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.volens.internal.law.RandomStream;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.Envelope;
import org.volens.internal.pass.Resolution;

/**
 * Saves work where it grows with the square of the support's width. A single width must suit the
 * worst step, so most likelihoods are summed on supports trimmed to what each step needs. A random
 * few are also summed untrimmed, and their gain is weighted up to keep the estimate unbiased.
 */
final class Trimming {
  /** One candidate in this many is summed untrimmed. */
  private static final int ODDS = 32;

  /** The chance beyond each side of the envelope, summed over the steps, for a surveyed draw. */
  private static final double LEFT_OUT = 0.01;

  private Trimming() {}

  /** Trims the resolution to where these posterior draws put the states, if that gains anything. */
  static Resolution suit(
      LikelihoodEstimator estimator, List<Candidate> draws, Resolution resolution) {
    Resolution whole = resolution.whole();
    double chance = LEFT_OUT / estimator.target.steps();
    int[][] batches = estimator.batches(draws);
    Queue<Envelope> parts = new ConcurrentLinkedQueue<>();
    estimator.workers.forEachQuietly(
        batches.length,
        (worker, b) ->
            estimator
                .target
                .pathSum(worker)
                .survey(LikelihoodEstimator.select(draws, batches[b]), whole, chance)
                .ifPresent(parts::add));
    return parts.stream().reduce(Envelope::union).map(whole::trimmedTo).orElse(whole);
  }

  /**
   * The logs of unbiased estimates of the sums on the untrimmed supports; NaN where there is none.
   */
  static double[] logLikelihoods(
      LikelihoodEstimator estimator, List<Candidate> candidates, Resolution resolution) {
    double[] logs = estimator.logLikelihoods(candidates, resolution);
    if (resolution.envelope() == null) {
      return logs;
    }
    List<Integer> chosen = new ArrayList<>();
    for (int i = 0; i < logs.length; i++) {
      if (Double.isNaN(logs[i]) || RandomStream.seedFor(candidates.get(i).seed(), 1) % ODDS == 0) {
        chosen.add(i);
      }
    }
    double[] wholes =
        estimator.logLikelihoods(chosen.stream().map(candidates::get).toList(), resolution.whole());
    for (int k = 0; k < wholes.length; k++) {
      int i = chosen.get(k);
      // A failed sum is always redone, so its gain must not be weighted up.
      double lost = logs[i] < wholes[k] ? -Math.expm1(logs[i] - wholes[k]) : 0;
      logs[i] = wholes[k] + Math.log1p((ODDS - 1) * lost);
    }
    return logs;
  }
}
