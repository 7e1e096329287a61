package org.volens.internal.analysis;

import java.util.Arrays;
import org.volens.factor.FactorBacktest.Joint;
import org.volens.internal.diagnostics.Moments;

/**
 * One forecaster's record on all of a panel's assets together.
 *
 * @param lead the model's over it, in joint log score
 * @param realisedVariance of its minimum-variance portfolio's returns
 */
public record JointScores(String label, double logScore, Lead lead, double realisedVariance) {
  public static JointScores of(Joint model, Joint forecaster) {
    double[] scores = known(forecaster.logScores());
    double[] leads = known(model.logScores());
    Arrays.setAll(leads, t -> leads[t] - scores[t]);
    double[] returns = known(forecaster.minimumVarianceReturns());
    return new JointScores(
        forecaster.label(),
        Arrays.stream(scores).sum(),
        Lead.of(leads, Arrays.stream(leads).sum()),
        returns.length < 2 ? Double.NaN : Moments.variance(returns));
  }

  private static double[] known(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
  }
}
