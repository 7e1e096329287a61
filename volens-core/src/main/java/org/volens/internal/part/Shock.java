package org.volens.internal.part;

import java.util.random.RandomGenerator;
import org.volens.internal.law.Multiplier;
import org.volens.internal.law.NormalLaw;

/** The law of a return in units of its volatility: mean 0 and variance 1. */
public interface Shock {
  double logDensity(double e);

  /** The chance of a value below e. */
  double cumulative(double e);

  /** The chance of a value above e, with all its digits. */
  default double survival(double e) {
    return cumulative(-e);
  }

  /** The integral of x times the density, up to e. */
  double partialMean(double e);

  double sample(RandomGenerator random);

  /**
   * Leverage acts on a standard normal z behind the shock. Given e, z is this number times a {@link
   * #multiplier}. Unless a law says otherwise, z is the normal score of e.
   */
  default double normalPart(double e) {
    double tail = Math.max(1e-300, e < 0 ? cumulative(e) : survival(e));
    return e < 0 ? NormalLaw.quantile(tail) : -NormalLaw.quantile(tail);
  }

  default Multiplier multiplier() {
    return Multiplier.ONE;
  }
}
