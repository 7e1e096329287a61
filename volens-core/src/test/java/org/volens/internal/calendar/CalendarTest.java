package org.volens.internal.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CalendarTest {
  private static final LocalDate MONDAY = LocalDate.of(2024, 1, 8);

  private static long millis(LocalDateTime time) {
    return time.toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  /** Bars on weekdays, between each pair of clock times. */
  private static long[] bars(int days, int minutes, String... hours) {
    List<Long> times = new ArrayList<>();
    for (LocalDate day :
        MONDAY
            .datesUntil(MONDAY.plusYears(3))
            .filter(d -> d.getDayOfWeek().getValue() < 6)
            .limit(days)
            .toList()) {
      for (int k = 0; k < hours.length; k += 2) {
        for (var time = day.atTime(LocalTime.parse(hours[k]));
            !time.isAfter(day.atTime(LocalTime.parse(hours[k + 1])));
            time = time.plusMinutes(minutes)) {
          times.add(millis(time));
        }
      }
    }
    return times.stream().mapToLong(x -> x).toArray();
  }

  @Property(seed = "1", tries = 60)
  void theStepsToComeAreThoseThatCame(
      @ForAll @IntRange(min = 0, max = 4) int market,
      @ForAll @IntRange(min = 1, max = 30) int ahead,
      @ForAll @IntRange(min = 20, max = 80) int days) {
    long[] times =
        switch (market) {
          case 0 -> bars(days + 30, 1, "00:00", "00:00");
          case 1 -> bars(days, 5, "09:30", "15:55");
          case 2 -> bars(days, 60, "10:30", "11:30", "14:00", "15:00");
          case 3 -> bars(days, 30, "00:00", "23:30");
          default -> IntStream.range(0, 24 * days).mapToLong(t -> t * Sessions.HOUR).toArray();
        };
    assertThat(Upcoming.extend(Arrays.copyOf(times, times.length - ahead), ahead)).isEqualTo(times);
  }

  @Test
  void aFewDaysShowTheHoursAndTheWeekendIsAssumed() {
    long[] times = bars(6, 30, "10:00", "16:00");
    assertThat(Upcoming.extend(Arrays.copyOf(times, 3 * 13), 3 * 13)).isEqualTo(times);
  }

  @Test
  void theOpenTheBreakAndTheCloseHaveNodes() {
    long[] times = bars(40, 5, "09:35", "11:30", "13:05", "15:00");
    TimesOfDay cycle = new TimesOfDay(times);
    assertThat(cycle.nodes())
        .hasSize(13)
        .contains("overnight", "09:40", "11:30", "13:05", "14:55", "15:00");
    Slot[] slots = cycle.place(times);
    for (int t = 0; t < times.length; t++) {
      assertThat(slots[t].label().equals("overnight")).isEqualTo(t % 48 == 0);
    }
  }

  @Test
  void summerTimeInUniversalStampsMovesNoSeason() {
    long[] local = bars(60, 30, "10:00", "16:00");
    long[] universal =
        Arrays.stream(local)
            .map(
                time ->
                    LocalDateTime.ofEpochSecond(time / 1000, 0, ZoneOffset.UTC)
                        .atZone(ZoneId.of("America/New_York"))
                        .toInstant()
                        .toEpochMilli())
            .toArray();
    assertThat(Arrays.stream(new TimesOfDay(universal).place(universal)).map(Slot::node))
        .isEqualTo(Arrays.stream(new TimesOfDay(local).place(local)).map(Slot::node).toList());
    assertThat(Upcoming.extend(Arrays.copyOf(universal, local.length - 13), 13))
        .isEqualTo(universal);
  }

  @Test
  void aLoneSaturdayHasNoEffect() {
    long[] times = bars(101, 1, "00:00", "00:00");
    times[100] = times[99] + Sessions.DAY;
    Weekdays cycle = new Weekdays(times);
    assertThat(cycle.nodes()).containsExactly("Mon", "Tue", "Wed", "Thu", "Fri");
    assertThat(cycle.place(times)[100].node()).isEqualTo(-1);
  }

  @Test
  void timesThatCannotShowASeasonAreRefused() {
    long[] weekly = IntStream.range(0, 200).mapToLong(t -> 7L * t * Sessions.DAY).toArray();
    assertThatThrownBy(() -> new Weekdays(weekly)).hasMessageContaining("further apart");
    assertThatThrownBy(() -> new TimesOfDay(bars(200, 1, "16:00", "16:00")))
        .hasMessageContaining("several returns a day");
    assertThatThrownBy(() -> new TimesOfDay(bars(1, 5, "09:30", "15:55")))
        .hasMessageContaining("two or more days");
  }
}
