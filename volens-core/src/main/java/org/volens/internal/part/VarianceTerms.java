package org.volens.internal.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.volens.Parameter;
import org.volens.Prior;
import org.volens.Series;
import org.volens.internal.calendar.Slot;
import org.volens.internal.calendar.TradingTime;
import org.volens.internal.common.Doubles;

/**
 * What is added to the state in a return's log-variance. Its slice of theta is the seasons, then a
 * fixed power of the steps' spans if those are uneven, then the regressors.
 */
public record VarianceTerms(Optional<Seasons> seasons, boolean uneven, Terms terms) {
  private static final String SPAN = "span_power";
  private static final String REGRESSOR = "delta_";
  private static final double VAGUE_SD = 10;

  /** The name of a regressor's coefficient. */
  public static String coefficientOf(String regressor) {
    return REGRESSOR + regressor;
  }

  /** Its columns for this series, whose seasons may have been learnt from a part of it. */
  public static VarianceTerms over(
      Series series, Optional<Seasons> seasons, boolean equalSteps, int first) {
    List<ParameterSpec> coefficients =
        new ArrayList<>(seasons.isPresent() ? seasons.get().coefficients() : List.of());
    List<double[]> columns = seasonColumns(series, seasons, 0, series.size());
    TradingTime time = equalSteps ? null : TradingTime.of(series).orElse(null);
    boolean uneven = time != null && time.unevenSteps() > 0;
    if (time != null && uneven) {
      // Variance grows in proportion to trading time.
      coefficients.add(
          new ParameterSpec(
              Parameter.real(SPAN, Prior.fixed(1)), "", ParameterSpec.Kind.COEFFICIENT, 1, 1));
      columns.add(
          IntStream.range(0, series.size())
              .mapToDouble(t -> StrictMath.log(time.span(t)))
              .toArray());
    }
    for (String name : series.varianceRegressorNames()) {
      coefficients.add(ParameterSpec.coefficient(coefficientOf(name), VAGUE_SD));
      columns.add(series.varianceRegressor(name));
    }
    return new VarianceTerms(
        seasons,
        uneven,
        new Terms(
            "a season, uneven steps or variance regressors",
            first,
            coefficients,
            columns.toArray(new double[0][]),
            VAGUE_SD));
  }

  private static List<double[]> seasonColumns(
      Series series, Optional<Seasons> seasons, int from, int to) {
    List<double[]> columns = new ArrayList<>();
    if (seasons.isPresent()) {
      Slot[] slots = seasons.get().place(series, to - series.size());
      for (int k = 0; k < seasons.get().size(); k++) {
        double[] column = new double[to - from];
        for (int t = from; t < to; t++) {
          column[t - from] = seasons.get().value(slots[t], k);
        }
        columns.add(column);
      }
    }
    return columns;
  }

  /** The terms of the steps after the series' last, given each regressor's values there. */
  public Terms ahead(Series series, int steps, List<double[]> regressors) {
    List<double[]> columns = seasonColumns(series, seasons, series.size(), series.size() + steps);
    if (uneven) {
      columns.add(new double[steps]);
    }
    columns.addAll(regressors);
    return terms.withColumns(columns.toArray(new double[0][]));
  }

  public VarianceTerms slice(int from, int to, int ahead) {
    return new VarianceTerms(seasons, uneven, terms.slice(from, to, ahead));
  }

  /** Whether these terms, of a longer series, are the same model as those of its first steps. */
  public boolean continues(VarianceTerms earlier) {
    boolean sameSeasons =
        seasons.isPresent()
            ? earlier.seasons.filter(seasons.get()::isLaidOutAs).isPresent()
            : earlier.seasons.isEmpty();
    if (!sameSeasons || uneven != earlier.uneven) {
      return false;
    }
    double[] spans = uneven ? terms.columns()[calendarColumns() - 1] : new double[0];
    double[] before = uneven ? earlier.terms.columns()[calendarColumns() - 1] : spans;
    return Arrays.equals(spans, 0, before.length, before, 0, before.length);
  }

  /** How many of the first columns the dates give. */
  public int calendarColumns() {
    return (seasons.isPresent() ? seasons.get().size() : 0) + (uneven ? 1 : 0);
  }

  /**
   * What turns a path of the state into the returns' log-variance, and then, if the dates give
   * terms, into the same for an average season and a span of 1. Each gives a theta's shift at every
   * step. A missing regressor counts at its mean over the steps where y is known.
   */
  public List<UnaryOperator<double[]>> pathShifts(double[] y) {
    if (terms.isEmpty()) {
      return List.of();
    }
    double[] centres = terms.centres(y);
    UnaryOperator<double[]> whole = theta -> sum(theta, 0, 0, centres);
    return calendarColumns() == 0
        ? List.of(whole)
        : List.of(
            whole,
            theta ->
                sum(
                    theta,
                    calendarColumns(),
                    seasons.isPresent() ? seasons.get().logMeanFactor(theta, terms.first()) : 0,
                    centres));
  }

  private double[] sum(double[] theta, int firstColumn, double constant, double[] centres) {
    double[] sum = Doubles.filled(terms.columns()[0].length, constant);
    for (int k = firstColumn; k < terms.size(); k++) {
      double[] column = terms.columns()[k];
      for (int t = 0; t < sum.length; t++) {
        sum[t] += theta[terms.first() + k] * (Double.isNaN(column[t]) ? centres[k] : column[t]);
      }
    }
    return sum;
  }
}
