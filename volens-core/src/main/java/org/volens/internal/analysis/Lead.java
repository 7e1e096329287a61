package org.volens.internal.analysis;

import org.volens.Backtest;
import org.volens.Estimate;

/**
 * How a backtest's model fared against one baseline.
 *
 * @param estimate the model's log score minus the baseline's. The standard error takes the steps'
 *     differences as independent, and is NaN for a single step
 * @param standing 1 if the model is clearly ahead, -1 if clearly behind, else 0
 */
public record Lead(Estimate estimate, int standing) {
  // With fewer steps, a sum of skewed scores is too far from normal to name a winner.
  private static final int FEWEST_STEPS_TO_RANK = 30;

  public static Lead of(Backtest.Track model, Backtest.Track baseline) {
    int scored = model.coverage().get(0).days();
    double lead = model.logScore() - baseline.logScore();
    double squares = 0;
    for (int i = 0; i < model.days().size(); i++) {
      Backtest.Day day = model.days().get(i);
      if (!Double.isNaN(day.actual())) {
        squares += Math.pow(day.logScore() - baseline.days().get(i).logScore() - lead / scored, 2);
      }
    }
    double error = Math.sqrt(squares * scored / (scored - 1.0));
    boolean clear = scored >= FEWEST_STEPS_TO_RANK && Math.abs(lead) > 2 * error;
    return new Lead(new Estimate(lead, error), clear ? (int) Math.signum(lead) : 0);
  }
}
