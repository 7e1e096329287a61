package org.volens.internal.pass;

import org.volens.internal.part.TwoComponents;

/** The path sum of a built-in model, with one candidate in each SIMD lane. */
public interface ModelPass extends PathSum {
  static ModelPass of(ScaledSeries series) {
    return series.model.process() instanceof TwoComponents
        ? new ComponentFilter(series)
        : new LanePass(series);
  }

  /** Says where the posterior is, to all passes on this series. No other may be running. */
  default void centreOn(double[] theta) {}

  /** About the most memory that it holds. */
  long bytes();

  /** After {@link #logLikelihoods}: the law of each lane's last state, given all the data. */
  StateLaw[] lastStates();
}
