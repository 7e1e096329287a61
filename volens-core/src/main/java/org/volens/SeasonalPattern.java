package org.volens;

import java.util.List;

/** How volatility varies with a fit's {@link Season}. Immutable; not for users to implement. */
public interface SeasonalPattern {
  /** The regular seasons, in the order in which they come round. */
  List<Effect> effects();

  /**
   * The season of step {@code t}, counted from 0. Past the series' end the market is taken to keep
   * its recent weekly hours, without holidays.
   */
  String labelAt(int t);

  /** Posterior quantiles of one season's volatility, as a multiple of the deseasonalised one. */
  interface Effect {
    /** Such as Mon, 09:35 or overnight. */
    String label();

    /** How many of the series' steps fall in it. */
    int steps();

    double q5();

    double q50();

    double q95();
  }
}
