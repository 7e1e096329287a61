package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.volens.internal.calendar.TradingTime;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.Observations;

/** Made-up series whose daily volatility is 1, and so 16% a year. */
class TradingTimeTest {
  private static final LocalDateTime MONDAY = LocalDateTime.of(2021, 1, 4, 0, 0);
  private static final FitOptions STEADY =
      Fixtures.AS_IS.withMean(Mean.ROBUST).withFixed("phi", 0.9).withFixed("sigma", 0.05);

  private static Series series(NavigableMap<LocalDateTime, Double> rows) {
    long[] times =
        rows.keySet().stream()
            .mapToLong(time -> time.toInstant(ZoneOffset.UTC).toEpochMilli())
            .toArray();
    boolean daily = rows.keySet().stream().allMatch(time -> time.getHour() == 0);
    return Series.ofReturns(rows.values().stream().mapToDouble(x -> x).toArray())
        .withTimeline(Timeline.of(times, daily ? Timeline.Precision.DAY : Timeline.Precision.TIME));
  }

  /** With a holiday on one day in thirty. */
  private static NavigableMap<LocalDateTime, Double> days(int count, int weekend, long seed) {
    RandomStream random = new RandomStream(seed);
    NavigableMap<LocalDateTime, Double> rows = new TreeMap<>();
    for (int day = 0; rows.size() < count; day++) {
      if (day % 7 != weekend && day % 7 != weekend + 1 && day % 30 != 17) {
        rows.put(MONDAY.plusDays(day), random.nextGaussian());
      }
    }
    return rows;
  }

  /** Thirteen bars a day, of which the first holds half the variance. */
  private static NavigableMap<LocalDateTime, Double> bars(int days) {
    RandomStream random = new RandomStream(1);
    NavigableMap<LocalDateTime, Double> rows = new TreeMap<>();
    for (LocalDateTime day : days(days, 5, 1).keySet()) {
      for (int bar = 0; bar < 13; bar++) {
        rows.put(
            day.plusMinutes(600 + 30 * bar),
            random.nextGaussian() * Math.sqrt(bar == 0 ? 0.5 : 0.5 / 12));
      }
    }
    return rows;
  }

  private static Series filled(
      NavigableMap<LocalDateTime, Double> rows, int minutes, double filler) {
    NavigableMap<LocalDateTime, Double> all = new TreeMap<>(rows);
    for (var time = rows.firstKey();
        time.isBefore(rows.lastKey());
        time = time.plusMinutes(minutes)) {
      all.putIfAbsent(time, filler);
    }
    return series(all);
  }

  private static double annual(Fit fit) {
    return Math.exp(fit.deseasonalised().q50(fit.series().size() - 1) / 2)
        * Math.sqrt(fit.series().periodsPerYear());
  }

  private static List<String> codes(Fit fit) {
    return fit.notices().stream().map(Notice::code).toList();
  }

  @Property(seed = "1", tries = 100)
  void fillingInClosedDaysChangesNothing(
      @ForAll @IntRange(min = 15, max = 600) int count,
      @ForAll @IntRange(min = 4, max = 5) int weekend,
      @ForAll boolean empty,
      @ForAll long seed) {
    var rows = days(count, weekend, seed);
    Series open = filled(rows, 24 * 60, empty ? Double.NaN : 0).withoutClosedSteps();
    assertThat(open.timeline()).isEqualTo(series(rows).timeline());
    assertThat(open.returns()).isEqualTo(series(rows).returns());
    assertThat(series(rows).withoutClosedSteps().size()).isEqualTo(count);
  }

  @Test
  void filledNightsAreDroppedToo() {
    assertThat(filled(bars(30), 30, 0).withoutClosedSteps().timeline())
        .isEqualTo(series(bars(30)).timeline());
  }

  @Test
  void anInterpolatedWeekendIsMondaysMove() {
    var rows = days(200, 5, 2);
    var lines = new TreeMap<>(rows);
    rows.forEach(
        (day, value) -> {
          for (int back = 0;
              back < 3 && day.getDayOfWeek() == DayOfWeek.MONDAY && day.isAfter(MONDAY);
              back++) {
            lines.put(day.minusDays(back), value / 3);
          }
        });
    assertThat(series(lines).withoutClosedSteps().returns())
        .containsExactly(series(rows).returns(), org.assertj.core.data.Offset.offset(1e-12));
  }

  @Test
  void closedDaysThatAreKeptStayOutOfTheYear() {
    Fit fit = Volens.fit(filled(days(1000, 5, 3), 24 * 60, 0), STEADY);
    assertThat(annual(fit)).isCloseTo(15.9, withinPercentage(8));
    assertThat(codes(fit)).contains("closed-steps-kept");
  }

  @Test
  void aFewFilledRowsContinueAFitWithoutThem() {
    var rows = days(305, 5, 4);
    Fit fit = Volens.fit(series(rows).slice(0, 300), STEADY);
    Series all = filled(rows, 24 * 60, 0);
    Update update = Volens.update(fit, all.slice(all.size() - 10, all.size()), Monitor.NONE);
    assertThat(update.fit().series().timeline()).isEqualTo(series(rows).timeline());
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "false, 2.2"})
  void weeklyAndDailyRowsShareOneYear(boolean weeklyFirst, double nextSd) {
    var rows = days(2400, 5, 5);
    NavigableMap<LocalDateTime, Double> mixed = new TreeMap<>();
    rows.forEach(
        (day, value) -> {
          boolean weekly =
              weeklyFirst
                  ? day.isBefore(MONDAY.plusWeeks(400))
                  : !day.isBefore(MONDAY.plusWeeks(80));
          mixed.merge(weekly ? day.with(DayOfWeek.FRIDAY) : day, value, Double::sum);
        });
    Fit fit = Volens.fit(series(mixed), STEADY);
    assertThat(annual(fit)).isCloseTo(16, withinPercentage(10));
    assertThat(Volens.forecast(fit, ForecastOptions.defaults()).steps().get(0).single().sd())
        .isCloseTo(nextSd, withinPercentage(10));
    assertThat(codes(fit)).containsExactly("uneven-steps");
    assertThat(codes(Volens.fit(series(mixed), STEADY.withEqualSteps(true))))
        .contains("uneven-steps-ignored");
  }

  @Test
  void regularSeriesHaveEvenSteps() {
    NavigableMap<LocalDateTime, Double> months = new TreeMap<>();
    NavigableMap<LocalDateTime, Double> weeks = new TreeMap<>();
    var rows = days(1500, 5, 6);
    rows.forEach(
        (day, value) -> {
          months.put(rows.lowerKey(day.withDayOfMonth(1).plusMonths(1)), value);
          weeks.put(rows.floorKey(day.with(DayOfWeek.FRIDAY)), value);
        });
    months.pollLastEntry();
    weeks.pollLastEntry();
    Map.of(12.0, months, 52.2, weeks, 252.0, rows, 3280.0, bars(60))
        .forEach(
            (periods, each) -> {
              assertThat(TradingTime.of(series(each)).orElseThrow().unevenSteps()).isZero();
              assertThat(series(each).periodsPerYear()).isCloseTo(periods, withinPercentage(2));
            });
    assertThat(series(bars(3)).periodsPerYear()).isCloseTo(13 * 261, withinPercentage(5));
    assertThat(Series.ofReturns(new double[9]).withPeriodsPerYear(12).slice(0, 5).periodsPerYear())
        .isEqualTo(12);
  }

  @Test
  void barsGetTheRiskOfTheNextOpen() {
    Fit fit = Volens.fit(series(bars(200)), STEADY);
    assertThat(fit.options().season()).contains(Season.TIME_OF_DAY);
    assertThat(Volens.forecast(fit, ForecastOptions.defaults()).steps().get(0).single().sd())
        .isCloseTo(0.707, withinPercentage(15));
    assertThat(annual(fit)).isCloseTo(15.9, withinPercentage(12));
    Fit without = Volens.fit(series(bars(40)), STEADY.withSeason(Season.NONE));
    assertThat(without.reliable()).isFalse();
    assertThat(codes(without)).contains("overnight-ignored");
  }

  @Test
  void daysFollowedByBarsAreDoubted() {
    var rows = new TreeMap<>(bars(110).tailMap(MONDAY.plusWeeks(20)));
    rows.putAll(days(110, 5, 1).headMap(MONDAY.plusWeeks(20)));
    assertThat(codes(Volens.fit(series(rows), STEADY))).contains("days-and-bars");
  }

  @Test
  void oneDevaluationDoesNotMakeTheMean() {
    double[] y =
        Arrays.stream(series(days(500, 5, 7)).returns()).map(value -> 0.05 * value).toArray();
    y[100] = -60;
    FitOptions heavy = FitOptions.defaults().withModel(Model.SV_T).withSeed(1);
    assertThat(Volens.fit(Series.ofReturns(y), heavy).volatility(499))
        .isCloseTo(0.05, withinPercentage(35));
    Fit demeaned =
        Volens.fit(Series.ofReturns(y), STEADY.withModel(Model.SV_T).withMean(Mean.DEMEAN));
    assertThat(demeaned.subtractedMean())
        .isCloseTo(Arrays.stream(y).average().orElseThrow(), withinPercentage(1e-9));
  }

  @Property(seed = "2", tries = 30)
  void anOrdinarySeriesKeepsItsSampleMean(@ForAll long seed) {
    Series series = Series.ofReturns(Fixtures.returns(Model.SV, 2000, seed));
    assertThat(Observations.constantToSubtract(series, Mean.ROBUST, series.returns()))
        .isEqualTo(Observations.constantToSubtract(series, Mean.DEMEAN, series.returns()));
  }
}
