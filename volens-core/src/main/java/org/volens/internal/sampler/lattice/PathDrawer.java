package org.volens.internal.sampler.lattice;

import java.util.List;
import org.volens.internal.law.RandomStream;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.PathSum;
import org.volens.internal.pass.Resolution;
import org.volens.internal.sampler.DrawnPath;
import org.volens.internal.work.Workers;

/** Shows a monitor whole paths, each on the lattice that its parameters were accepted with. */
final class PathDrawer {
  private static final long FLOATS_PER_THREAD = 1 << 19;

  private PathDrawer() {}

  static void show(
      LikelihoodEstimator estimator, List<Candidate> draws, Resolution resolution, long seed) {
    LatticeTarget target = estimator.target;
    Workers workers = estimator.workers;
    int[][] batches = estimator.batches(draws);
    int wave =
        workers.threads() * (int) Math.max(1, FLOATS_PER_THREAD / PathSum.BATCH / target.steps());
    for (int from = 0; from < batches.length; from += wave) {
      int first = from;
      float[][] paths = new float[Math.min(wave, batches.length - first)][];
      workers.announce(
          "drawing paths",
          (double) first / batches.length,
          (double) (first + paths.length) / batches.length);
      workers.forEach(
          paths.length,
          (worker, b) ->
              paths[b] =
                  target
                      .pathSum(worker)
                      .drawPaths(
                          LikelihoodEstimator.select(draws, batches[first + b]),
                          resolution,
                          RandomStream.seedFor(seed, first + b)));
      for (int b = 0; b < paths.length; b++) {
        int[] batch = batches[first + b];
        for (int p = 0; p < batch.length; p++) {
          double[] theta = draws.get(batch[p]).theta();
          workers
              .monitor()
              .pathDrawn(new DrawnPath(target.space(), theta, paths[b], p, batch.length, 0));
        }
      }
    }
  }
}
