package org.volens.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.volens.Forecast;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.model.Dynamics;
import org.volens.internal.pass.StateLaw;
import org.volens.internal.work.Workers;

/** Simulated futures, each with a parameter draw of its own, moved on one step at a time. */
final class Futures {
  private static final int GROUP = 4096;

  /** One parameter draw of one branch. */
  private static final class Draw {
    final Branch branch;
    final double[] theta;
    final StateLaw next;
    final Dynamics laws;
    double varianceTerms;

    Draw(Branch branch, int index) {
      this.branch = branch;
      theta = branch.thetas()[index];
      next = branch.next()[index];
      laws = new Dynamics(branch.model(), theta);
    }
  }

  private final List<Draw> draws = new ArrayList<>();

  /** For each future, its place among the draws. */
  private final int[] drawOf;

  private final int lagCount;
  private final double[] nextState;
  private final double[] state;
  private final double[] single;
  private final double[] cumulative;
  private final double[] lags;
  private final RandomStream[] streams;

  Futures(List<Branch> branches, int paths, long seed) {
    for (Branch branch : branches) {
      for (int i = 0; i < branch.thetas().length; i++) {
        draws.add(new Draw(branch, i));
      }
    }
    drawOf =
        Weights.resample(
            branches.stream().flatMapToDouble(branch -> Arrays.stream(branch.weights())).toArray(),
            paths,
            0.5);
    double[] lastReturns = branches.get(0).ahead().lastReturns;
    lagCount = lastReturns.length;
    nextState = new double[paths];
    state = new double[paths];
    single = new double[paths];
    cumulative = new double[paths];
    lags = new double[paths * lagCount];
    RandomStream random = new RandomStream(seed);
    for (int p = 0; p < paths; p++) {
      StateLaw law = draws.get(drawOf[p]).next;
      nextState[p] = law.states()[Weights.resample(law.masses(), 1, random.nextDouble())[0]];
      System.arraycopy(lastReturns, 0, lags, p * lagCount, lagCount);
    }
    streams = new RandomStream[(paths + GROUP - 1) / GROUP];
    for (int g = 0; g < streams.length; g++) {
      streams[g] = random.split();
    }
  }

  /** Draws the returns {@code step} steps after the first one ahead. */
  void advance(int step, Workers workers) {
    for (Draw draw : draws) {
      draw.varianceTerms = draw.branch.ahead().variance.at(step, draw.theta);
    }
    workers.forEachQuietly(
        streams.length,
        (worker, g) -> {
          for (int p = g * GROUP; p < Math.min(state.length, (g + 1) * GROUP); p++) {
            advance(p, step, streams[g]);
          }
        });
  }

  private void advance(int p, int step, RandomStream random) {
    Draw draw = draws.get(drawOf[p]);
    Dynamics laws = draw.laws;
    double h = nextState[p];
    double shock = laws.shock.sample(random);
    double next =
        laws.step
            .next(laws.state.meanAfter(h), laws.state.sigma(), laws.shock, shock)
            .sample(random);
    nextState[p] = Math.min(next, h + draw.branch.model().step().largestRise());
    state[p] = h + draw.varianceTerms;
    single[p] =
        shock * Math.exp(state[p] / 2)
            + draw.branch.ahead().mean(step, draw.theta, lags, p * lagCount);
    cumulative[p] += single[p];
    if (lagCount > 0) {
      System.arraycopy(lags, p * lagCount, lags, p * lagCount + 1, lagCount - 1);
      lags[p * lagCount] = single[p];
    }
  }

  /** The summary of the step last drawn. */
  Forecast.Step summary(int step, List<Double> levels) {
    Percentile states = percentiles(state);
    return new Forecast.Step(
        step + 1,
        Math.exp(states.evaluate(5) / 2),
        Math.exp(states.evaluate(50) / 2),
        Math.exp(states.evaluate(95) / 2),
        new Simulated(single).risk(levels),
        new Simulated(cumulative).risk(levels));
  }

  /** The law of the sum of the returns over this many steps. */
  static Simulated sum(List<Branch> branches, int steps, int paths, long seed, Workers workers) {
    Futures futures = new Futures(branches, paths, seed);
    for (int step = 0; step < steps; step++) {
      futures.advance(step, workers);
    }
    return new Simulated(futures.cumulative);
  }

  private static Percentile percentiles(double[] values) {
    Percentile percentiles = new Percentile();
    percentiles.setData(values);
    return percentiles;
  }
}
