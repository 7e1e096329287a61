package org.volens.factor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.volens.Series;
import org.volens.Timeline;

class AlignmentTest {
  private static final LocalDate MONDAY = LocalDate.of(2020, 1, 6);

  private static Series series(String name, double[] returns, IntFunction<LocalDate> date) {
    long[] times =
        IntStream.range(0, returns.length)
            .mapToLong(t -> date.apply(t).toEpochDay() * 86_400_000L)
            .toArray();
    return Series.ofReturns(returns)
        .withName(name)
        .withTimeline(Timeline.of(times, Timeline.Precision.DAY));
  }

  private static double[] noise(int seed, int size) {
    Random random = new Random(seed);
    return IntStream.range(0, size).mapToDouble(t -> random.nextGaussian()).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 100})
  void weeksMatchWhicheverDayDatesThem(int size) {
    double[] returns = noise(1, size);
    Panel panel =
        Panel.of(
            IntStream.of(-1, 0, 4, 5, 6)
                .mapToObj(
                    day -> series("day " + day, returns, t -> MONDAY.plusWeeks(t).plusDays(day)))
                .toList());
    for (double[] each : panel.returns()) {
      assertThat(each).isEqualTo(returns);
    }
  }

  @Test
  void returnsOverruleWhereASundaySeriesStartsAndEnds() {
    double[] returns = noise(2, 101);
    double[] later = Arrays.copyOfRange(returns, 1, 101);
    Panel panel =
        Panel.of(
            List.of(
                series(
                    "Fridays", Arrays.copyOf(returns, 100), t -> MONDAY.plusWeeks(t).plusDays(4)),
                series("first Sundays", later, t -> MONDAY.plusWeeks(t).plusDays(6))));
    assertThat(panel.returns()[1][50]).isEqualTo(panel.returns()[0][50]);
  }

  @Test
  void monthsMatchByTheirFirstOrLastDay() {
    double[] returns = noise(3, 30);
    LocalDate first = MONDAY.withDayOfMonth(1);
    Panel panel =
        Panel.of(
            List.of(
                series("first", returns, first::plusMonths),
                series("last", returns, t -> first.plusMonths(t + 1L).minusDays(1))));
    assertThat(panel.returns()).isEqualTo(new double[][] {returns, returns});
  }

  @Test
  void daysMatchByEachMarketsOwnClock() {
    double[] returns = noise(4, 5);
    Panel panel =
        Panel.of(List.of(zoned("Asia/Tokyo", 0, returns), zoned("America/New_York", 16, returns)));
    assertThat(panel.returns()).isEqualTo(new double[][] {returns, returns});
    assertThat(panel.timeline().orElseThrow().label(0)).isEqualTo("2020-01-06");
  }

  private static Series zoned(String name, int hour, double[] returns) {
    ZoneId zone = ZoneId.of(name);
    long[] times =
        IntStream.range(0, returns.length)
            .mapToLong(t -> 1000 * MONDAY.plusDays(t).atTime(hour, 0).atZone(zone).toEpochSecond())
            .toArray();
    return Series.ofReturns(returns)
        .withName(name)
        .withTimeline(
            Timeline.of(times, Timeline.Precision.TIME).withClock(zone.getRules()::getOffset));
  }
}
