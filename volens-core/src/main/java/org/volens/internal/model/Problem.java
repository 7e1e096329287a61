package org.volens.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Model;
import org.volens.Notice;
import org.volens.Series;
import org.volens.internal.notice.Catalogue;

/**
 * A built-in model with its data and priors, checked and ready for any sampler.
 *
 * @param notices what was done with awkward data, and why they cannot give a trustworthy fit
 */
public record Problem(
    Model model,
    Observations data,
    ParameterSpace space,
    LeastSquares regression,
    List<Notice> notices) {
  private static final int FEWEST_RETURNS = 10;
  private static final int STALE_AT_END = 10;

  public static Problem of(Series series, FitOptions options) {
    Zeros zeros = Zeros.treat(series.returns());
    double mean = Observations.constantToSubtract(series, options.mean(), zeros.values());
    return of(series, options, zeros, mean);
  }

  /** The problem with a given constant subtracted, as when a fit is reopened. */
  public static Problem of(Series series, FitOptions options, double subtractedMean) {
    return of(series, options, Zeros.treat(series.returns()), subtractedMean);
  }

  /** The problem of data that are already prepared, such as a window of a longer series. */
  public static Problem of(Observations data, FitOptions options) {
    ParameterSpace space = VolatilityPriors.of(options, data.coefficients());
    requireEnough(data, 0);
    LeastSquares regression = LeastSquares.of(data, space);
    return new Problem(options.model(), data, space, regression, regression.doubts());
  }

  private static Problem of(Series series, FitOptions options, Zeros zeros, double mean) {
    Observations data = Observations.of(series, options.mean(), zeros.values(), mean);
    ParameterSpace space = VolatilityPriors.of(options, data.coefficients());
    requireVariation(series);
    requireEnough(data, zeros.stale());
    LeastSquares regression = LeastSquares.of(data, space);
    List<Notice> notices = new ArrayList<>(regression.doubts());
    notices.addAll(Zeros.doubts(series.returns()));
    int unchanged = Zeros.unchangedAtEnd(series.returns());
    if (unchanged >= STALE_AT_END) {
      notices.add(Catalogue.UNCHANGED_AT_END.notice(unchanged));
    }
    notices.addAll(zeros.notes());
    return new Problem(options.model(), data, space, regression, List.copyOf(notices));
  }

  private static void requireVariation(Series series) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : series.returns()) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    double size = Math.max(most, -least);
    if (series.size() - series.missing() > 1 && most - least <= 1e-9 * size) {
      throw new InvalidInputException(
          (most == 0 ? "The price never changes" : "Every return is the same")
              + ", so there is no volatility to estimate. Choose a series that varies.");
    }
    if (size > 1e100 || (size > 0 && size < 1e-100)) {
      throw new InvalidInputException(
          "The largest return has size %s, too extreme to square. Correct it, or change the units."
              .formatted(size));
    }
  }

  /** The usable returns that a fit with this mean needs. */
  public static int fewestReturns(Observations data) {
    return FEWEST_RETURNS + data.coefficients().size();
  }

  private static void requireEnough(Observations data, int stale) {
    int needed = fewestReturns(data);
    if (data.observed() < needed) {
      throw new InvalidInputException(
          "Too few values: a fit needs at least %s usable returns, but there are %s%s. Give a longer series."
              .formatted(
                  needed,
                  data.observed(),
                  stale > 0 ? " besides " + stale + " unchanged prices" : ""));
    }
  }

  /** The same model, priors and starting values, on a part of the data. */
  public Problem on(Observations part) {
    return new Problem(model, part, space, regression, notices);
  }

  public Dynamics dynamics(double[] theta) {
    return new Dynamics(model, theta);
  }
}
