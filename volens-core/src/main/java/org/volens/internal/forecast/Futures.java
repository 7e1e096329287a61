package org.volens.internal.forecast;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.volens.Forecast;
import org.volens.Risk;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.model.Dynamics;
import org.volens.internal.pass.StateLaw;
import org.volens.internal.work.Workers;

/** Simulated futures, each with a parameter draw of its own, moved on one step at a time. */
final class Futures {
  private static final int GROUP = 4096;

  private final double[][] thetas;
  private final Dynamics[] dynamics;
  private final TermsAhead ahead;
  private final double largestRise;
  private final double[] varianceTerms;
  private final int lagCount;
  private final double[] nextState;
  private final double[] state;
  private final double[] single;
  private final double[] cumulative;
  private final double[] lags;
  private final RandomStream[] streams;

  Futures(Particles particles, StateLaw[] next, TermsAhead ahead, int paths, long seed) {
    thetas = particles.thetas;
    this.ahead = ahead;
    largestRise = particles.model.step().largestRise();
    varianceTerms = new double[thetas.length];
    lagCount = ahead.lastReturns.length;
    dynamics = new Dynamics[thetas.length];
    for (int i = 0; i < dynamics.length; i++) {
      dynamics[i] = new Dynamics(particles.model, thetas[i]);
    }
    nextState = new double[paths];
    state = new double[paths];
    single = new double[paths];
    cumulative = new double[paths];
    lags = new double[paths * lagCount];
    RandomStream random = new RandomStream(seed);
    for (int p = 0; p < paths; p++) {
      StateLaw law = next[p % next.length];
      nextState[p] = law.states()[Weights.resample(law.masses(), 1, random.nextDouble())[0]];
      System.arraycopy(ahead.lastReturns, 0, lags, p * lagCount, lagCount);
    }
    streams = new RandomStream[(paths + GROUP - 1) / GROUP];
    for (int g = 0; g < streams.length; g++) {
      streams[g] = random.split();
    }
  }

  /** Draws the returns {@code step} steps after the first one ahead. */
  void advance(int step, Workers workers) {
    Arrays.setAll(varianceTerms, i -> ahead.variance.at(step, thetas[i]));
    workers.forEachQuietly(
        streams.length,
        (worker, g) -> {
          for (int p = g * GROUP; p < Math.min(state.length, (g + 1) * GROUP); p++) {
            advance(p, step, streams[g]);
          }
        });
  }

  private void advance(int p, int step, RandomStream random) {
    Dynamics laws = dynamics[p % dynamics.length];
    double h = nextState[p];
    double shock = laws.shock.sample(random);
    double next =
        laws.step
            .next(laws.state.meanAfter(h), laws.state.sigma(), laws.shock, shock)
            .sample(random);
    nextState[p] = Math.min(next, h + largestRise);
    state[p] = h + varianceTerms[p % thetas.length];
    single[p] =
        shock * Math.exp(state[p] / 2)
            + ahead.mean(step, thetas[p % thetas.length], lags, p * lagCount);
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
        risk(single, levels),
        risk(cumulative, levels));
  }

  private static Risk risk(double[] returns, List<Double> levels) {
    Percentile percentiles = percentiles(returns);
    Map<Double, Double> valueAtRisk = new HashMap<>();
    Map<Double, Double> shortfall = new HashMap<>();
    for (double level : levels) {
      double quantile = percentiles.evaluate(100 * level);
      double excess = 0;
      for (double value : returns) {
        excess += Math.min(0, value - quantile);
      }
      valueAtRisk.put(level, quantile);
      shortfall.put(level, quantile + excess / (level * returns.length));
    }
    return new Risk(
        Moments.mean(returns), Math.sqrt(Moments.variance(returns)), valueAtRisk, shortfall);
  }

  private static Percentile percentiles(double[] values) {
    Percentile percentiles = new Percentile();
    percentiles.setData(values);
    return percentiles;
  }
}
