package org.volens;

import java.util.List;
import java.util.Optional;
import org.volens.internal.fitting.Fitter;
import org.volens.internal.result.PoolMember;

/** A fitted stochastic volatility model. Immutable; not for users to implement. */
public interface Fit extends Posterior {
  /** One of the models that a fit's forecasts come from. */
  interface Member {
    /** Such as "sv-skew-t-leverage with the range and weekdays". */
    String label();

    /** Its share of each forecast. The members' weights sum to 1. */
    double weight();

    Fit fit();
  }

  /**
   * The models behind its forecasts, heaviest first. For {@link ModelSpec#auto()} these are the
   * pool, and the parameters, draws and paths shown here are the first one's. Any other fit is its
   * own only member.
   */
  default List<Member> members() {
    return List.of(new PoolMember(this, 1));
  }

  /** For {@link ModelSpec#auto()}: what it chose and why, in a sentence. */
  default Optional<String> choice() {
    return Optional.empty();
  }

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

  /**
   * The parts that sum to {@link #states()}: itself alone, or with two components the slow one,
   * which includes mu, and the fast one. Each call works those two out afresh from the draws.
   */
  default List<StatePath> components() {
    return Fitter.components(this);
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
