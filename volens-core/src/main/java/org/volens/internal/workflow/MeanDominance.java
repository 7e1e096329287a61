package org.volens.internal.workflow;

import java.util.List;
import java.util.Map;
import org.volens.Notice;
import org.volens.Risk;
import org.volens.internal.filter.Tails;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.notice.Catalogue;

/**
 * A mean grows with the horizon and the spread only with its root, so a long forecast is mostly the
 * sample's mean carried forward.
 */
public final class MeanDominance {
  /** Nearer the middle, a quantile says little of the spread. */
  private static final double WIDEST_TAIL = 0.25;

  private MeanDominance() {}

  /** A note if the mean of this sum of so many returns exceeds its spread. */
  public static List<Notice> of(int steps, Risk sum) {
    double ratio = Math.abs(sum.mean()) / spread(sum);
    return steps > 1 && ratio > 1
        ? List.of(Catalogue.MEAN_DOMINATES.notice(steps, ratio))
        : List.of();
  }

  /** The sd of a normal law with the most extreme value at risk, as the sd may not exist. */
  private static double spread(Risk sum) {
    double spread = sum.sd();
    double least = WIDEST_TAIL;
    for (Map.Entry<Double, Double> level : sum.valueAtRisk().entrySet()) {
      double chance = Tails.chance(level.getKey());
      if (chance < least) {
        least = chance;
        spread = Math.abs((level.getValue() - sum.mean()) / NormalLaw.quantile(chance));
      }
    }
    return spread;
  }
}
