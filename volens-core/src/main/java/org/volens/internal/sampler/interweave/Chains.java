package org.volens.internal.sampler.interweave;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.model.Problem;
import org.volens.internal.result.DrawTable;
import org.volens.internal.result.PathTable;
import org.volens.internal.sampler.PathAccumulator;
import org.volens.internal.work.Workers;

/** Runs the chains of a {@link Scheme} side by side, and keeps their draws. */
public final class Chains {
  private static final int MOST_PATHS = 1200;
  private static final int FEWEST_PATHS = 100;
  private static final int MOST_PATH_VALUES = 25_000_000;
  private static final int PATHS_PER_BATCH = 64;
  private static final int PROGRESS_REPORTS = 20;
  private static final int FEWEST_STEPS_PER_REPORT = 100_000;

  private final List<? extends Scheme> schemes;
  private final ParameterSpace space;
  private final int steps;
  private final Workers workers;
  private final Trace[] traces;

  public Chains(List<? extends Scheme> schemes, Problem problem, Workers workers) {
    this.schemes = schemes;
    this.workers = workers;
    space = problem.space();
    steps = problem.data().size();
    int paths = Math.max(FEWEST_PATHS, Math.min(MOST_PATHS, MOST_PATH_VALUES / steps));
    traces = new Trace[schemes.size()];
    for (int chain = 0; chain < traces.length; chain++) {
      traces[chain] = new Trace(space.size(), Math.max(2, paths / traces.length));
    }
  }

  /** Runs a part of the warm-up, and gives the values of eta in its second half. */
  public double[] warm(int iterations, double shareBefore, double shareAfter) {
    int half = iterations / 2;
    double[] etas = new double[half * traces.length];
    workers.announce("warming up", shareBefore, shareAfter);
    workers.forEach(
        traces.length,
        (worker, chain) -> {
          Scheme scheme = schemes.get(chain);
          for (int left = iterations - 1; left >= 0; left--) {
            workers.checkCancelled();
            scheme.iterate(worker);
            if (left < half) {
              etas[chain * half + left] = Coordinates.of(Coordinates.ETA, scheme.state().sigma());
            }
          }
        });
    return etas;
  }

  public void freeze() {
    for (Scheme scheme : schemes) {
      scheme.freeze();
    }
  }

  /** The draws that each chain has kept. */
  public int length() {
    return traces[0].length();
  }

  public void extendTo(int draws) {
    extendTo(draws, () -> false);
  }

  /** Stops short once that is futile, which is asked at the same draws on any number of threads. */
  public void extendTo(int draws, BooleanSupplier futile) {
    if (draws <= length()) {
      return;
    }
    for (Trace trace : traces) {
      trace.reserve(draws);
    }
    int slice = 1 + Math.max(FEWEST_STEPS_PER_REPORT / steps, draws / PROGRESS_REPORTS);
    while (length() < draws && !futile.getAsBoolean()) {
      int end = Math.min(draws, length() + slice);
      workers.announce("sampling", (double) length() / draws, (double) end / draws);
      workers.forEach(traces.length, (worker, chain) -> run(worker, chain, end));
    }
  }

  private void run(int worker, int chain, int end) {
    Scheme scheme = schemes.get(chain);
    while (traces[chain].length() < end) {
      workers.checkCancelled();
      scheme.iterate(worker);
      traces[chain].add(scheme.state(), scheme.logWeight());
    }
  }

  public DrawTable draws(boolean weighted) {
    double[][] columns = new double[space.freeCount()][];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = column(space.freeIndex(k));
    }
    return new DrawTable(
        space.freeNames(), traces.length, length(), columns, weighted ? logWeights() : null);
  }

  public double[] logWeights() {
    return column(space.size());
  }

  private double[] column(int index) {
    double[] column = new double[traces.length * length()];
    for (int chain = 0; chain < traces.length; chain++) {
      System.arraycopy(traces[chain].columns[index], 0, column, chain * length(), length());
    }
    return column;
  }

  /** The schemes' rates, averaged over the chains. */
  public Map<String, Double> rates() {
    Map<String, Double> means = new LinkedHashMap<>();
    for (Scheme scheme : schemes) {
      Map<String, Double> rates = new LinkedHashMap<>();
      scheme.report(rates);
      rates.forEach((name, rate) -> means.merge(name, rate / schemes.size(), Double::sum));
    }
    return means;
  }

  public PathTable summarisePaths() {
    List<Trace.Path> paths = new ArrayList<>();
    for (Trace trace : traces) {
      paths.addAll(trace.paths);
    }
    PathAccumulator accumulator = new PathAccumulator(steps, space, workers);
    // Each batch spans all the chains, for the first lays out the bins.
    int batches = (paths.size() + PATHS_PER_BATCH - 1) / PATHS_PER_BATCH;
    for (int batch = 0; batch < batches; batch++) {
      workers.checkCancelled();
      int count = (paths.size() - batch + batches - 1) / batches;
      float[] states = new float[steps * count];
      double[][] thetas = new double[count][];
      double[] logWeights = new double[count];
      for (int p = 0; p < count; p++) {
        Trace.Path path = paths.get(batch + p * batches);
        thetas[p] = path.theta();
        logWeights[p] = path.logWeight();
        for (int t = 0; t < steps; t++) {
          states[t * count + p] = path.h()[t];
        }
      }
      accumulator.add(states, thetas, logWeights);
    }
    return accumulator.summary();
  }
}
