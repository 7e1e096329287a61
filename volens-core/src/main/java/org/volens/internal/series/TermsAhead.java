package org.volens.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.volens.Fit;
import org.volens.ForecastOptions;
import org.volens.InvalidInputException;
import org.volens.Mean;
import org.volens.Series;
import org.volens.internal.common.Doubles;
import org.volens.internal.filter.KnownValues;
import org.volens.internal.model.Observations;
import org.volens.internal.part.MeanTerms;
import org.volens.internal.part.Terms;
import org.volens.internal.part.VarianceTerms;

/** The mean and the variance terms of the steps to be forecast, counted from 0. */
public final class TermsAhead {
  /** The last returns, newest first. A missing return is NaN. */
  final double[] lastReturns;

  final Terms variance;

  private final Observations data;
  private final MeanTerms mean;

  /** For each step, the values of the mean's regressors. */
  private final double[][] regressors;

  private TermsAhead(
      Series series, int end, Mean kind, Observations data, Terms variance, double[][] regressors) {
    this.data = data;
    this.variance = variance;
    this.regressors = regressors;
    mean = new MeanTerms(kind, series.regressorNames());
    double[] returns = series.slice(end - kind.lags(), end).returns();
    for (int k = 0; k < returns.length && !series.inputKind().addsUp(); k++) {
      returns[k] =
          Double.isNaN(returns[k]) ? lastKnown(series, end - returns.length + k) : returns[k];
    }
    lastReturns = Doubles.tabulate(returns.length, lag -> returns[returns.length - 1 - lag]);
  }

  /** A missing return may count as 0, but a level lies nearer to the one before. */
  private static double lastKnown(Series series, int end) {
    return Arrays.stream(series.returns(), 0, end)
        .filter(Double::isFinite)
        .reduce(Double.NaN, (earlier, later) -> later);
  }

  /** The steps from {@code from} on within a series, whose own dates and regressors are known. */
  static TermsAhead within(Series series, Mean kind, Observations data, int from, int steps) {
    Series coming = series.slice(from, from + steps);
    List<double[]> columns = coming.regressorNames().stream().map(coming::regressor).toList();
    return new TermsAhead(
        series,
        from,
        kind,
        data,
        data.variance().terms().slice(from, from + steps, 0),
        bySteps(columns, steps));
  }

  /**
   * The same steps as they can be foreseen, even past the series' end. Their dates are known, but
   * after the first each regressor counts at its mean since the step {@code start}.
   */
  static TermsAhead foreseen(
      Series series, Mean kind, Observations data, int start, int from, int steps) {
    VarianceTerms known = data.variance();
    int inside = Math.min(steps, series.size() - from);
    double[][] columns = known.terms().slice(from, from + inside, steps - inside).columns();
    if (inside < steps) {
      double[][] beyond = known.ahead(series, steps - inside, List.of()).columns();
      for (int k = 0; k < beyond.length; k++) {
        System.arraycopy(beyond[k], 0, columns[k], inside, steps - inside);
      }
    }
    for (int k = known.calendarColumns(); k < columns.length; k++) {
      columns[k] = foreseen(known.terms().columns()[k], start, from, steps);
    }
    List<double[]> regressors =
        series.regressorNames().stream()
            .map(name -> foreseen(series.regressor(name), start, from, steps))
            .toList();
    return new TermsAhead(
        series, from, kind, data, known.terms().withColumns(columns), bySteps(regressors, steps));
  }

  private static double[] foreseen(double[] column, int start, int from, int steps) {
    double usual = KnownValues.moment(column, start, from, 0, 1);
    return Doubles.tabulate(steps, k -> k > 0 || Double.isNaN(column[from]) ? usual : column[from]);
  }

  /** The steps after a fit's last, with the regressors' values that the options give. */
  static TermsAhead after(Fit fit, Observations data, ForecastOptions options) {
    Series series = fit.series();
    Set<String> names = new LinkedHashSet<>(series.regressorNames());
    names.addAll(series.varianceRegressorNames());
    for (String name : options.regressors().keySet()) {
      if (!names.contains(name)) {
        throw new InvalidInputException(
            "The fit has no regressor '%s'. Its regressors are %s.".formatted(name, names));
      }
    }
    Terms variance =
        data.variance()
            .ahead(series, options.steps(), futureValues(series.varianceRegressorNames(), options));
    return new TermsAhead(
        series,
        series.size(),
        fit.options().mean(),
        data,
        variance,
        bySteps(futureValues(series.regressorNames(), options), options.steps()));
  }

  private static double[][] bySteps(List<double[]> columns, int steps) {
    double[][] rows = new double[steps][columns.size()];
    for (int step = 0; step < steps; step++) {
      for (int k = 0; k < columns.size(); k++) {
        rows[step][k] = columns.get(k)[step];
      }
    }
    return rows;
  }

  private static List<double[]> futureValues(List<String> names, ForecastOptions options) {
    List<double[]> columns = new ArrayList<>();
    for (String name : names) {
      List<Double> given = options.regressors().getOrDefault(name, List.of());
      double[] values = new double[options.steps()];
      for (int step = 0; step < values.length; step++) {
        if (step >= given.size() || !Double.isFinite(given.get(step))) {
          throw new InvalidInputException(
              "The regressor '%s' has no value for step %s ahead. Give its future values, one for each step."
                  .formatted(name, step + 1));
        }
        values[step] = given.get(step);
      }
      columns.add(values);
    }
    return columns;
  }

  /** The lags, newest first, start at {@code newest}. */
  double mean(int step, double[] theta, double[] lags, int newest) {
    return data.subtractedMean()
        + (data.mean().isEmpty()
            ? 0
            : mean.at(theta, data.mean().first(), lags, newest, regressors[step]));
  }

  /** The mean of each return, after a shock of this size to the first. */
  double[] meanPath(double[] theta, int steps, double shock) {
    // Newest first, so that each step's lags follow it.
    double[] values = new double[steps + lastReturns.length];
    System.arraycopy(lastReturns, 0, values, steps, lastReturns.length);
    for (int k = 0; k < steps; k++) {
      values[steps - 1 - k] = mean(k, theta, values, steps - k) + (k == 0 ? shock : 0);
    }
    return Doubles.tabulate(steps, k -> values[steps - 1 - k]);
  }

  /** What a unit shock adds to its own return, and through the lags to each later one. */
  double[] response(double[] theta, int steps) {
    return lastReturns.length == 0
        ? Arrays.copyOf(new double[] {1}, steps)
        : Doubles.along(meanPath(theta, steps, 1), meanPath(theta, steps, 0), -1);
  }
}
