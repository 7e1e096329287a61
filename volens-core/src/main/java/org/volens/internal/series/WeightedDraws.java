package org.volens.internal.series;

import java.util.Arrays;
import org.volens.internal.part.Composition;
import org.volens.internal.pass.StateLaw;

/**
 * One model's share of a forecast: weighted draws, each with the law of its next state.
 *
 * @param weights they sum to the model's weight in its pool, which is 1 for a lone model
 */
@SuppressWarnings("ArrayRecordComponent")
public record WeightedDraws(
    Composition model, double[][] thetas, double[] weights, StateLaw[] next, TermsAhead ahead) {
  public WeightedDraws scaled(double weight) {
    return new WeightedDraws(
        model, thetas, Arrays.stream(weights).map(own -> own * weight).toArray(), next, ahead);
  }

  /** The same, with the next return's log-variance held to at most this. */
  WeightedDraws capped(double logVariance) {
    StateLaw[] laws = new StateLaw[next.length];
    for (int draw = 0; draw < laws.length; draw++) {
      double cap = logVariance - ahead.variance.at(0, thetas[draw]);
      double[] states = next[draw].states().clone();
      Arrays.setAll(states, j -> Math.min(states[j], cap));
      laws[draw] = new StateLaw(states, next[draw].masses());
    }
    return new WeightedDraws(model, thetas, weights, laws, ahead);
  }

  /** The law of the next return's log-variance under one draw. */
  StateLaw logVariance(int draw) {
    return next[draw].shifted(ahead.variance.at(0, thetas[draw]));
  }

  double mean(int draw) {
    return ahead.mean(0, thetas[draw], ahead.lastReturns, 0);
  }
}
