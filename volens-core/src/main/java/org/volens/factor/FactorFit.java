package org.volens.factor;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.volens.Draws;
import org.volens.Notice;
import org.volens.ParameterSummary;
import org.volens.StatePath;

/**
 * A fitted factor model. Steps are those of {@link #panel()}, and they and the factors are counted
 * from 0. Variances are per step, in the returns' squared units. Each path is worked out when it is
 * asked for, from at most 512 draws, so keep one that you use often. Immutable; not for users to
 * implement.
 *
 * <p>A fit of {@link org.volens.ModelSpec#dynamic()} has no draws and no leaders. Its parameters
 * are the constants that all assets share, its paths use at each step only the returns up to it,
 * and its factors are the principal components of the last step.
 */
public interface FactorFit {
  /**
   * The panel as it was fitted: without the assets {@link #setAside()} and the steps on which the
   * markets were closed, and with NaN for each zero that marks a closed market.
   */
  Panel panel();

  /** The options that repeat this result, with its seed. */
  FactorOptions options();

  /** The assets that were fitted, in the order of every array here. */
  List<String> assets();

  int factors();

  /** One asset for each factor. It loads positively on that factor, and on no later one. */
  List<String> leaders();

  /** How the number of factors and the leaders were chosen. Empty if both were given. */
  Optional<String> choice();

  /** The assets that could not be used, each with the reason. */
  Map<String, String> setAside();

  /** By asset, the mean return per step that was taken away before the fit. */
  double[] subtractedMeans();

  /** Such as {@code loading[DAX,1]}, {@code phi[DAX]} and {@code sigma[factor1]}. */
  List<ParameterSummary> parameters();

  /** One of {@link #parameters()}. */
  ParameterSummary parameter(String name);

  Draws draws();

  /** The loadings' posterior means, by asset and factor. */
  double[][] loadings();

  /** The log of the asset's whole variance. A quantile q gives the volatility's as exp(q / 2). */
  StatePath logVariance(String asset);

  /** The log of the variance that the factors leave to the asset. */
  StatePath ownLogVariance(String asset);

  StatePath factorLogVariance(int factor);

  /** The share of the asset's variance that comes from the factors, from 0 to 1. */
  StatePath commonShare(String asset);

  StatePath covariance(String first, String second);

  /** The posterior mean of the covariance matrix at one step. */
  double[][] covariance(int step);

  StatePath correlation(String first, String second);

  /** The posterior mean of the correlation matrix at one step. */
  double[][] correlation(int step);

  /** The mean of the correlations of all pairs. */
  StatePath meanCorrelation();

  /** The sampler's own checks by name. */
  Map<String, Double> diagnostics();

  /** False if one of the {@link #notices()} is a doubt, which then says what to do. */
  boolean reliable();

  /** Doubts about the fit, and what was done with awkward data, in plain words. */
  List<String> warnings();

  /** The {@link #warnings()}, each with its code, severity and facts. */
  List<Notice> notices();

  Duration warmupTime();

  Duration samplingTime();
}
