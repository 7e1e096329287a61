package org.volens.factor;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.volens.Notice;
import org.volens.Risk;

/**
 * The steps after a factor fit's last, counted from 1, with the uncertainty about the parameters
 * included. Arrays are in the order of {@link #assets()}, and in the units of the panel's returns.
 * Immutable; not for users to implement.
 */
public interface FactorForecast {
  List<String> assets();

  int steps();

  /** The simulated futures of the variances. */
  int paths();

  /** By asset, the 5% quantile of the step's volatility. */
  double[] volatilityQ5(int step);

  double[] volatilityQ50(int step);

  double[] volatilityQ95(int step);

  /**
   * Of this step's returns. It is worked out when it is asked for. Far ahead, an asset whose
   * variance a few draws would decide has NaN.
   */
  double[][] covariance(int step);

  /** The correlations in {@link #covariance}. */
  double[][] correlation(int step);

  /** Of the sums of the returns up to and including this step. */
  double[][] cumulativeCovariance(int step);

  /**
   * The returns at the first step on which every figure here is conditional, by the assets' full
   * names. A given asset has no variance at that step, and so its correlations are NaN.
   */
  default Map<String, Double> given() {
    return Map.of();
  }

  /**
   * Each asset's return at the first step, in the panel's own terms; empty unless some are {@link
   * #given}. Its values at risk are its quantiles, at the forecast's levels and at 0.05, 0.5 and
   * 0.95.
   */
  default Map<String, Risk> stressedReturns() {
    return Map.of();
  }

  /**
   * The weights that sum to 1 and give the least variance over all the steps, within the options'
   * bounds. Assets that have ended are left out. Empty if a variance is NaN or 0.
   */
  Map<String, Double> minimumVarianceWeights();

  /** Empty unless a {@link Portfolio} was given. */
  Optional<PortfolioForecast> portfolio();

  /** False if one of the {@link #notices()} is a doubt. */
  boolean reliable();

  /** What to keep in mind when reading it. */
  List<String> warnings();

  /** The {@link #warnings()}, each with its code, severity and facts. */
  List<Notice> notices();
}
