package org.volens.internal.workflow;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.volens.Backtest;
import org.volens.internal.filter.Tails;

/**
 * Sums up a predictor's days: the log score, and the standard tests of value at risk.
 *
 * <p>The Basel zone is yellow from the 95% point of the hits' binomial law, and red from its 99.99%
 * point. A hit's depth is minus the log of the share of its forecast's tail that lay beyond it.
 * Under right forecasts the depths' sum has a gamma law, which gives {@code es_p} exactly; it is
 * small when the hits went too deep. The quantile loss is the mean of (return - VaR) times the
 * level, less 1 where the return is below the VaR. Lower is better.
 *
 * <p>The standard error of a lead is Newey and West's, with 4 (n/100)^(2/9) lags for n forecasts.
 */
final class Scoring {
  private Scoring() {}

  static Backtest.Track track(String label, List<Backtest.Day> days, List<Double> levels) {
    List<Backtest.Day> scored = days.stream().filter(day -> !Double.isNaN(day.actual())).toList();
    List<Backtest.Coverage> coverage = new ArrayList<>();
    for (double level : levels) {
      boolean[] hits = new boolean[scored.size()];
      for (int i = 0; i < hits.length; i++) {
        hits[i] = Tails.isHit(scored.get(i), level);
      }
      coverage.add(coverage(hits, level));
    }
    return new Backtest.Track(
        label, days, scored.stream().mapToDouble(Backtest.Day::logScore).sum(), coverage);
  }

  /** The likelihood-ratio tests of Kupiec (1995) and Christoffersen (1998). */
  static Backtest.Coverage coverage(boolean[] hits, double level) {
    int count = 0;
    int[][] pairs = new int[2][2];
    for (int i = 0; i < hits.length; i++) {
      count += hits[i] ? 1 : 0;
      if (i > 0) {
        pairs[hits[i - 1] ? 1 : 0][hits[i] ? 1 : 0]++;
      }
    }
    int misses = hits.length - count;
    double chance = Tails.chance(level);
    double rate =
        2 * (bestFit(misses, count) - misses * Math.log1p(-chance) - count * Math.log(chance));
    double independence =
        2
            * (bestFit(pairs[0][0], pairs[0][1])
                + bestFit(pairs[1][0], pairs[1][1])
                - bestFit(pairs[0][0] + pairs[1][0], pairs[0][1] + pairs[1][1]));
    return new Backtest.Coverage(
        level,
        hits.length,
        count,
        pValue(rate, 1),
        pValue(independence, 1),
        pValue(rate + independence, 2),
        zone(hits.length, count, chance));
  }

  /** The highest log-likelihood that one chance gives to these counts. */
  private static double bestFit(int misses, int hits) {
    double all = (double) misses + hits;
    return (misses == 0 ? 0 : misses * Math.log(misses / all))
        + (hits == 0 ? 0 : hits * Math.log(hits / all));
  }

  private static double pValue(double statistic, int degrees) {
    return ChiSquaredDistribution.of(degrees).survivalProbability(statistic);
  }

  private static Backtest.Zone zone(int days, int hits, double level) {
    // In a very short test even no hit at all passes the 95% point, which is no fault.
    double chance =
        hits == 0 ? 0 : BinomialDistribution.of(days, level).cumulativeProbability(hits);
    return chance < 0.95
        ? Backtest.Zone.GREEN
        : chance < 0.9999 ? Backtest.Zone.YELLOW : Backtest.Zone.RED;
  }
}
