package org.volens.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.volens.Monitor;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.result.DrawTable;
import org.volens.internal.result.PathTable;
import org.volens.internal.work.Workers;

/** Runs chains side by side, and keeps their draws. */
public final class Chains {
  public static final String WARMING_UP = "warming up";

  private static final int MOST_PATHS = 1200;
  private static final int FEWEST_PATHS = 100;
  private static final int MOST_PATH_VALUES = 25_000_000;
  private static final int PATHS_PER_BATCH = 64;
  private static final int PROGRESS_REPORTS = 20;
  private static final int FEWEST_STEPS_PER_REPORT = 100_000;

  private final List<? extends Chain> members;
  private final ParameterSpace space;
  private final int steps;
  private final Workers workers;
  private final Trace[] traces;

  public Chains(List<? extends Chain> members, ParameterSpace space, int steps, Workers workers) {
    this.members = members;
    this.workers = workers;
    this.space = space;
    this.steps = steps;
    int paths = Math.max(FEWEST_PATHS, Math.min(MOST_PATHS, MOST_PATH_VALUES / steps));
    traces = new Trace[members.size()];
    Arrays.setAll(traces, chain -> new Trace(space.size(), Math.max(2, paths / traces.length)));
  }

  /** Runs a part of the warm-up, and gives the thetas of its second half. */
  public List<double[]> warm(int iterations, double shareBefore, double shareAfter) {
    int half = iterations / 2;
    double[][] thetas = new double[half * traces.length][];
    workers.announce(WARMING_UP, shareBefore, shareAfter);
    workers.forEach(
        traces.length,
        (worker, chain) -> {
          Chain member = members.get(chain);
          for (int left = iterations - 1; left >= 0; left--) {
            workers.checkCancelled();
            member.iterate(worker);
            if (left < half) {
              thetas[chain * half + left] = member.theta().clone();
            }
          }
        });
    return List.of(thetas);
  }

  /** Where each chain stands. */
  public List<double[]> thetas() {
    return members.stream().map(member -> member.theta().clone()).toList();
  }

  public void freeze() {
    members.forEach(Chain::freeze);
  }

  /** The draws that each chain has kept. */
  public int length() {
    return traces[0].length();
  }

  public void extendTo(int draws) {
    extendTo(draws, () -> false);
  }

  /**
   * Stops early once {@code futile} holds. That is tested at the same draws on any number of
   * threads.
   */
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
    Chain member = members.get(chain);
    while (traces[chain].length() < end) {
      workers.checkCancelled();
      member.iterate(worker);
      traces[chain].add(member);
    }
  }

  public DrawTable draws(boolean weighted) {
    double[][] columns = new double[space.freeCount()][];
    Arrays.setAll(columns, k -> column(space.freeIndex(k)));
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

  /** The rates, averaged over the chains. */
  public Map<String, Double> rates() {
    Map<String, Double> means = new LinkedHashMap<>();
    for (Chain member : members) {
      Map<String, Double> rates = new LinkedHashMap<>();
      member.report(rates);
      rates.forEach((name, rate) -> means.merge(name, rate / members.size(), Double::sum));
    }
    return means;
  }

  public PathTable summarisePaths() {
    return summarisePaths(List.of(), false).get(0);
  }

  /**
   * The summary of the paths, and then one for each shift that a theta gives to every step.
   *
   * @param few whether nobody will read them, so that a few paths are enough
   */
  public List<PathTable> summarisePaths(List<UnaryOperator<double[]>> shifts, boolean few) {
    List<Trace.Path> paths = Arrays.stream(traces).flatMap(trace -> trace.paths.stream()).toList();
    List<PathAccumulator> accumulators = new ArrayList<>();
    while (accumulators.size() <= shifts.size()) {
      Workers told = accumulators.isEmpty() ? workers : new Workers(1, Monitor.NONE);
      accumulators.add(new PathAccumulator(steps, space, told));
    }
    // Each batch draws on all the chains, for the first lays out the bins.
    int batches = (paths.size() + PATHS_PER_BATCH - 1) / PATHS_PER_BATCH;
    for (int batch = 0; batch < (few ? 1 : batches); batch++) {
      List<Trace.Path> chosen = new ArrayList<>();
      for (int p = batch; p < paths.size(); p += batches) {
        chosen.add(paths.get(p));
      }
      add(chosen, shifts, accumulators);
    }
    return accumulators.stream().map(PathAccumulator::summary).toList();
  }

  private void add(
      List<Trace.Path> paths, List<UnaryOperator<double[]>> shifts, List<PathAccumulator> sums) {
    int count = paths.size();
    float[][] states = new float[sums.size()][steps * count];
    workers.forEachQuietly(
        count,
        (worker, p) -> {
          float[] path = paths.get(p).states().get();
          for (int k = 0; k < states.length; k++) {
            double[] shift =
                k == 0 ? new double[steps] : shifts.get(k - 1).apply(paths.get(p).theta());
            for (int t = 0; t < steps; t++) {
              states[k][t * count + p] = (float) (path[t] + shift[t]);
            }
          }
        });
    double[][] thetas = paths.stream().map(Trace.Path::theta).toArray(double[][]::new);
    double[] logWeights = paths.stream().mapToDouble(Trace.Path::logWeight).toArray();
    for (int k = 0; k < states.length; k++) {
      sums.get(k).add(states[k], thetas, logWeights);
    }
  }
}
