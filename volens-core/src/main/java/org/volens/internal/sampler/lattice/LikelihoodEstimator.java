package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.Resolution;
import org.volens.internal.work.Workers;

/** Estimates many likelihoods on all threads, in batches that do not depend on their number. */
final class LikelihoodEstimator {
  final LatticeTarget target;
  final Workers workers;

  private final LatticeTarget.Likelihoods likelihoods;

  /** Added to each log-likelihood, once it has been measured. */
  ToDoubleFunction<double[]> correction = theta -> 0;

  LikelihoodEstimator(LatticeTarget target, Workers workers) {
    this(
        target,
        workers,
        (worker, batch, resolution) -> target.pathSum(worker).logLikelihoods(batch, resolution));
  }

  LikelihoodEstimator(
      LatticeTarget target, Workers workers, LatticeTarget.Likelihoods likelihoods) {
    this.likelihoods = likelihoods;
    this.target = target;
    this.workers = workers;
  }

  /** NaN where an estimate could not be computed. */
  double[] logLikelihoods(List<Candidate> candidates, Resolution resolution) {
    int[][] batches = batches(candidates);
    double[] logLikelihoods = new double[candidates.size()];
    workers.forEach(
        batches.length,
        (worker, b) -> {
          double[] values = likelihoods.of(worker, select(candidates, batches[b]), resolution);
          for (int i = 0; i < values.length; i++) {
            logLikelihoods[batches[b][i]] =
                values[i] + correction.applyAsDouble(candidates.get(batches[b][i]).theta());
          }
        });
    return logLikelihoods;
  }

  /**
   * The candidates' indices, in batches by the width of their supports, as a batch is as slow as
   * its widest lane.
   */
  int[][] batches(List<Candidate> candidates) {
    long[] order = new long[candidates.size()];
    for (int i = 0; i < order.length; i++) {
      long width = Float.floatToRawIntBits((float) target.width(candidates.get(i).theta()));
      order[i] = (-width << 32) | i;
    }
    Arrays.sort(order);
    int size = target.pathSum(0).batchSize(order.length);
    List<int[]> batches = new ArrayList<>();
    for (int from = 0; from < order.length; from += size) {
      int[] batch = new int[Math.min(size, order.length - from)];
      for (int i = 0; i < batch.length; i++) {
        batch[i] = (int) order[from + i];
      }
      batches.add(batch);
    }
    return batches.toArray(new int[0][]);
  }

  static Candidate[] select(List<Candidate> candidates, int[] indices) {
    return Arrays.stream(indices).mapToObj(candidates::get).toArray(Candidate[]::new);
  }
}
