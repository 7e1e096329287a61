package org.volens;

import java.util.Optional;

/** A fitted stochastic volatility model. Immutable; not for users to implement. */
public interface Fit extends Posterior {
  /** The series as it was given. */
  Series series();

  /** The constant taken from the returns before the fit: 0 unless the mean is robust or demean. */
  double subtractedMean();

  /**
   * The log-variance of each return, h + s: the state with any season, variance regressors and
   * uneven spans of time. Without those it is {@link #states()}.
   */
  default StatePath logVariance() {
    return states();
  }

  /**
   * {@link #logVariance()} with the season's effect on the variance replaced by its average over
   * the series, and every step as long as the latest: the one to annualise.
   */
  default StatePath deseasonalised() {
    return logVariance();
  }

  /** Empty without a season. */
  default Optional<SeasonalPattern> seasonalPattern() {
    return Optional.empty();
  }

  /** The posterior median of the volatility of the return at step {@code t}, per period. */
  default double volatility(int t) {
    return Math.exp(logVariance().q50(t) / 2);
  }
}
