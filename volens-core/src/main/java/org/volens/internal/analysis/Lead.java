package org.volens.internal.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.volens.Backtest;
import org.volens.Estimate;

/**
 * How a backtest's model fared against one baseline.
 *
 * @param estimate the model's log score minus the baseline's. The standard error is Newey and
 *     West's, which allows for autocorrelation, and is NaN for a single step
 * @param standing 1 if the model is clearly ahead, -1 if clearly behind, else 0
 */
public record Lead(Estimate estimate, int standing) {
  // With fewer steps, a sum of skewed scores is too far from normal to name a winner.
  public static final int FEWEST_STEPS_TO_RANK = 30;
  private static final int FEWEST_HORIZONS = 5;

  public static Lead of(Backtest.Track model, Backtest.Track baseline) {
    double[] leads =
        IntStream.range(0, model.days().size())
            .filter(i -> !Double.isNaN(model.days().get(i).actual()))
            .mapToDouble(i -> model.days().get(i).logScore() - baseline.days().get(i).logScore())
            .toArray();
    return of(leads, model.logScore() - baseline.logScore());
  }

  /**
   * A baseline's mean loss minus the model's. Neighbouring days share most of their returns, so the
   * error is NaN unless the test spans several horizons.
   */
  public static Estimate inLoss(Backtest.Horizon model, Backtest.Horizon baseline) {
    double[] leads =
        IntStream.range(0, model.losses().size())
            .mapToDouble(i -> baseline.losses().get(i) - model.losses().get(i))
            .filter(lead -> !Double.isNaN(lead))
            .toArray();
    double mean = Arrays.stream(leads).average().orElse(Double.NaN);
    int overlap = model.steps() - 1;
    if (leads.length < FEWEST_HORIZONS * model.steps()) {
      return new Estimate(mean, Double.NaN);
    }
    // Centring on the sample's own mean takes about this share from the variance.
    double lost = 2.0 * overlap / leads.length;
    return new Estimate(
        mean, errorOfSum(leads, mean, overlap) / leads.length / Math.sqrt(1 - lost));
  }

  /** From each step's lead, and their sum. */
  static Lead of(double[] leads, double lead) {
    double error = errorOfSum(leads, lead / leads.length, 0);
    boolean clear = leads.length >= FEWEST_STEPS_TO_RANK && Math.abs(lead) > 2 * error;
    return new Lead(new Estimate(lead, error), clear ? (int) Math.signum(lead) : 0);
  }

  /** With Bartlett's weights, over the lags of Newey and West (1994) and twice the overlap. */
  private static double errorOfSum(double[] values, double mean, int overlap) {
    int n = values.length;
    int lags = 2 * overlap + (int) (4 * Math.pow(n / 100.0, 2.0 / 9));
    double variance = 0;
    for (int lag = 0; lag <= lags; lag++) {
      double weight = lag == 0 ? 1 : 2 * (1 - lag / (lags + 1.0));
      for (int t = lag; t < n; t++) {
        variance += weight * (values[t] - mean) * (values[t - lag] - mean);
      }
    }
    return n < 2 ? Double.NaN : Math.sqrt(Math.max(0, variance) * n / (n - 1.0));
  }
}
