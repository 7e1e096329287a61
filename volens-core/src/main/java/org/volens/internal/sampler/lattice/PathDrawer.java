package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.volens.Monitor;
import org.volens.internal.law.RandomStream;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.PathSum;
import org.volens.internal.pass.Resolution;
import org.volens.internal.result.PathTable;
import org.volens.internal.sampler.PathAccumulator;
import org.volens.internal.work.Workers;

/**
 * Draws a path for each of some posterior draws, on the lattice that the draw was accepted with.
 */
public final class PathDrawer {
  private static final long FLOATS_PER_THREAD = 1 << 19;

  private PathDrawer() {}

  /** The state's summary, and then one for each of the target's shifts. */
  public static List<PathTable> summarise(
      Target target, Workers workers, List<Candidate> draws, Resolution resolution, long seed) {
    List<Candidate[]> batches = batches(new Estimator(target, workers), draws);
    PathAccumulator accumulator = new PathAccumulator(target.steps(), target.space(), workers);
    List<UnaryOperator<double[]>> shifts = target.pathShifts();
    List<PathAccumulator> shifted = new ArrayList<>();
    while (shifted.size() < shifts.size()) {
      shifted.add(
          new PathAccumulator(target.steps(), target.space(), new Workers(1, Monitor.NONE)));
    }
    int wave =
        workers.threads() * (int) Math.max(1, FLOATS_PER_THREAD / PathSum.BATCH / target.steps());
    for (int from = 0; from < batches.size(); from += wave) {
      int first = from;
      float[][] paths = new float[Math.min(wave, batches.size() - first)][];
      workers.announce(
          "drawing paths",
          (double) first / batches.size(),
          (double) (first + paths.length) / batches.size());
      workers.forEach(
          paths.length,
          (worker, b) ->
              paths[b] =
                  target
                      .pathSum(worker)
                      .drawPaths(
                          batches.get(first + b),
                          resolution,
                          RandomStream.seedFor(seed, first + b)));
      for (int b = 0; b < paths.length; b++) {
        Candidate[] batch = batches.get(first + b);
        double[][] thetas = new double[batch.length][];
        for (int i = 0; i < batch.length; i++) {
          thetas[i] = batch[i].theta();
        }
        float[] states = paths[b];
        accumulator.add(states, thetas, new double[batch.length]);
        workers.forEachQuietly(
            shifts.size(),
            (worker, k) ->
                shifted
                    .get(k)
                    .add(shift(states, thetas, shifts.get(k)), thetas, new double[thetas.length]));
      }
    }
    List<PathTable> summaries = new ArrayList<>(List.of(accumulator.summary()));
    for (PathAccumulator other : shifted) {
      summaries.add(other.summary());
    }
    return summaries;
  }

  private static float[] shift(float[] states, double[][] thetas, UnaryOperator<double[]> shiftOf) {
    float[] shifted = states.clone();
    for (int p = 0; p < thetas.length; p++) {
      double[] shift = shiftOf.apply(thetas[p]);
      for (int t = 0; t < shift.length; t++) {
        shifted[t * thetas.length + p] += (float) shift[t];
      }
    }
    return shifted;
  }

  /** The first batch is spread over the whole run, as it lays out the summary's bins. */
  private static List<Candidate[]> batches(Estimator estimator, List<Candidate> draws) {
    int stride = (draws.size() + PathSum.BATCH - 1) / PathSum.BATCH;
    List<Candidate> spread = new ArrayList<>();
    List<Candidate> rest = new ArrayList<>();
    for (int i = 0; i < draws.size(); i++) {
      (i % stride == 0 ? spread : rest).add(draws.get(i));
    }
    List<Candidate[]> batches = new ArrayList<>();
    batches.add(spread.toArray(new Candidate[0]));
    for (int[] batch : estimator.batches(rest)) {
      batches.add(Estimator.select(rest, batch));
    }
    return batches;
  }
}
