package org.volens;

import java.util.List;
import java.util.Optional;

/**
 * Simulated futures from a fit's last step on, drawn from the law that its forecast summarises. The
 * paths are independent and equally weighted, so the first few are a fair sample too. They are
 * drawn as they are iterated, the same each time, and memory does not grow with their number.
 * Immutable; not for users to implement.
 */
public interface Scenarios extends Iterable<Scenarios.Scenario> {
  /** One future. Its arrays have a value for each step ahead. */
  interface Scenario {
    /** Of the asset at this place in {@link Scenarios#assets()}, in the units of the fit's data. */
    double[] returns(int asset);

    /** The volatility of each of a series' returns, not annualised. Empty for a panel. */
    Optional<double[]> volatility();
  }

  /** A panel's assets, or the name of the one series. */
  List<String> assets();

  int steps();

  int paths();

  long seed();

  /**
   * What the fit's data were. Prices give returns that are 100 times log returns, so that a path's
   * simple return is {@code Math.expm1(sum / 100)}. All others keep the units that they came in.
   */
  InputKind inputKind();

  /** What to know beside the fit's own warnings. One is a doubt if the fit is not reliable. */
  List<Notice> notices();

  boolean reliable();
}
