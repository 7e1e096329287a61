package org.volens.internal.analysis;

import java.util.List;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.volens.Backtest;
import org.volens.internal.filter.Tails;

/**
 * How far a forecaster's hits, the losses beyond its value at risk, exceeded it at one level.
 *
 * <p>The test follows McNeil and Frey (2000) in judging the hits alone, whatever their number. It
 * measures each one's depth in its own forecast: minus the log of the share of the tail that lay
 * beyond it. Under right forecasts these depths are standard exponential, so their sum has a gamma
 * law and the p-value is exact, even for a single hit.
 */
public record TailScores(
    @Override double quantileLoss,
    @Override double meanHit,
    @Override double meanShortfall,
    @Override double shortfallP)
    implements Backtest.Tail {
  /** 1 - p is rounding error below this. The same floor serves both tails, to treat them alike. */
  private static final double LEAST_CHANCE = 1e-16;

  public static TailScores of(List<Backtest.Day> days, double level) {
    double chance = Tails.chance(level);
    int scored = 0;
    int hits = 0;
    double loss = 0;
    double returns = 0;
    double shortfalls = 0;
    double depth = 0;
    for (Backtest.Day day : days) {
      if (!Double.isNaN(day.actual())) {
        scored++;
        loss += quantileLoss(day, level);
      }
      if (Tails.isHit(day, level)) {
        hits++;
        returns += day.actual();
        shortfalls += Outlook.shortfall(day.forecast(), level);
        double beyond = Tails.isUpper(level) ? 1 - day.pit() : day.pit();
        depth += Math.log(chance / Math.max(LEAST_CHANCE, beyond));
      }
    }
    double p = hits == 0 ? Double.NaN : GammaDistribution.of(hits, 1).survivalProbability(depth);
    return new TailScores(loss / scored, returns / hits, shortfalls / hits, p);
  }

  private static double quantileLoss(Backtest.Day day, double level) {
    double excess = day.actual() - Outlook.valueAtRisk(day.forecast(), level);
    return excess * (excess < 0 ? level - 1 : level);
  }
}
