package org.volens.internal.analysis;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.volens.ForecastOptions;
import org.volens.Series;
import org.volens.internal.common.Words;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Warnings;

/** What to assume for a series' variance regressors, where a forecast is not given their values. */
public final class NextValues {
  private static final int FEWEST_PRECEDENTS = 3;

  private NextValues() {}

  /** A value for each, by name. */
  public static Map<String, Double> of(Series series) {
    Map<String, Double> assumed = new LinkedHashMap<>();
    for (String name : series.varianceRegressorNames()) {
      assumed.put(name, after(series.varianceRegressor(name)));
    }
    return assumed;
  }

  /**
   * The value that mostly followed the last one; else the value at most steps; else the last. So an
   * event is taken not to recur, while a regime or a continuous level is taken to last.
   */
  static double after(double[] column) {
    double[] values = Arrays.stream(column).filter(Double::isFinite).toArray();
    double last = values[values.length - 1];
    double[] followers =
        IntStream.range(1, values.length)
            .filter(t -> values[t - 1] == last)
            .mapToDouble(t -> values[t])
            .toArray();
    return majority(followers).orElse(majority(values).orElse(last));
  }

  /** A value that holds more than half of the places also holds the middle one. */
  private static OptionalDouble majority(double[] values) {
    if (values.length < FEWEST_PRECEDENTS) {
      return OptionalDouble.empty();
    }
    double middle = Arrays.stream(values).sorted().toArray()[values.length / 2];
    long count = Arrays.stream(values).filter(value -> value == middle).count();
    return 2 * count > values.length ? OptionalDouble.of(middle) : OptionalDouble.empty();
  }

  /** The options, with each assumed value held for all their steps. */
  public static ForecastOptions assume(Map<String, Double> assumed, ForecastOptions options) {
    ForecastOptions known = options;
    for (Map.Entry<String, Double> value : assumed.entrySet()) {
      known =
          known.withRegressor(
              value.getKey(), Collections.nCopies(options.steps(), value.getValue()));
    }
    return known;
  }

  /** The note that must go with such a forecast, if anything was assumed. */
  public static List<String> warnings(Map<String, Double> assumed) {
    return Warnings.of(
        assumed.isEmpty()
            ? List.of()
            : List.of(Catalogue.REGRESSORS_ASSUMED.notice(describe(assumed))));
  }

  /** Such as "earnings = 0, vix = 17.5". */
  public static String describe(Map<String, Double> assumed) {
    StringJoiner text = new StringJoiner(", ");
    assumed.forEach((name, value) -> text.add(name + " = " + Words.number(value)));
    return text.toString();
  }
}
