package org.volens;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Variance terms as the tests work them out: s[t] is the sum of each parameter times its column.
 *
 * @param attach gives a series, no longer than the columns, the dates or regressors behind them
 * @param ask has a fit's options ask for the terms
 */
record Terms(
    Map<String, double[]> columns, UnaryOperator<Series> attach, UnaryOperator<FitOptions> ask) {
  static final Terms NONE = new Terms(Map.of(), series -> series, options -> options);

  /** Any of none, regressors, weekday and time-of-day, joined by plus signs. */
  static Terms named(String names, int steps) {
    return Stream.of(names.split("\\+"))
        .map(
            name ->
                switch (name) {
                  case "none" -> NONE;
                  case "regressors" -> regressors(steps);
                  case "weekday" -> weekday(steps);
                  case "time-of-day" -> timeOfDay(steps);
                  default -> throw new IllegalArgumentException(name);
                })
        .reduce(NONE, Terms::and);
  }

  /** An event every seventh step, and a quantity whose mean is not zero. */
  private static Terms regressors(int steps) {
    double[] event = IntStream.range(0, steps).mapToDouble(t -> t % 7 == 5 ? 1 : 0).toArray();
    double[] load = new SplittableRandom(1).doubles(steps, -0.5, 2).toArray();
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("delta_event", event);
    columns.put("delta_load", load);
    return new Terms(
        columns,
        series ->
            series
                .withVarianceRegressor("event", Arrays.copyOf(event, series.size()))
                .withVarianceRegressor("load", Arrays.copyOf(load, series.size())),
        options -> options);
  }

  /** From a Wednesday on, with one Monday a holiday: counting steps would give wrong weekdays. */
  private static Terms weekday(int steps) {
    List<LocalDateTime> days =
        workdays()
            .filter(day -> !day.equals(LocalDate.of(2021, 1, 11)))
            .map(LocalDate::atStartOfDay)
            .limit(steps)
            .toList();
    return season(
        Season.WEEKDAY,
        days,
        Timeline.Precision.DAY,
        List.of("Mon", "Tue", "Wed", "Thu", "Fri"),
        t -> days.get(t).getDayOfWeek().getValue() - 1);
  }

  /** Four hourly bars a day. The first spans the night, and the series starts at the second. */
  private static Terms timeOfDay(int steps) {
    List<LocalDateTime> bars =
        workdays()
            .limit(steps)
            .flatMap(day -> IntStream.range(10, 14).mapToObj(hour -> day.atTime(hour, 0)))
            .skip(1)
            .limit(steps)
            .toList();
    return season(
        Season.TIME_OF_DAY,
        bars,
        Timeline.Precision.TIME,
        List.of("overnight", "11:00", "12:00", "13:00"),
        t -> bars.get(t).getHour() - 10);
  }

  private static Stream<LocalDate> workdays() {
    return Stream.iterate(LocalDate.of(2021, 1, 6), day -> day.plusDays(1))
        .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0);
  }

  /** The last season has no parameter: its effect is minus the sum of the others. */
  private static Terms season(
      Season season,
      List<LocalDateTime> times,
      Timeline.Precision precision,
      List<String> labels,
      IntUnaryOperator seasonAt) {
    int last = labels.size() - 1;
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String label : labels.subList(0, last)) {
      columns.put(
          "season_" + label,
          IntStream.range(0, times.size())
              .map(seasonAt)
              .mapToDouble(k -> k == last ? -1 : labels.get(k).equals(label) ? 1 : 0)
              .toArray());
    }
    long[] millis =
        times.stream().mapToLong(time -> time.toInstant(ZoneOffset.UTC).toEpochMilli()).toArray();
    return new Terms(
        columns,
        series -> series.withTimeline(Timeline.of(Arrays.copyOf(millis, series.size()), precision)),
        options -> options.withSeason(season));
  }

  private Terms and(Terms other) {
    Map<String, double[]> both = new LinkedHashMap<>(columns);
    both.putAll(other.columns);
    return new Terms(
        both,
        series -> other.attach.apply(attach.apply(series)),
        options -> other.ask.apply(ask.apply(options)));
  }

  double at(int t, Map<String, Double> values) {
    double sum = 0;
    for (Map.Entry<String, double[]> column : columns.entrySet()) {
      sum += values.get(column.getKey()) * column.getValue()[t];
    }
    return sum;
  }
}
