package org.volens.io.internal.read;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Rows a day or more apart that bear a time of day. East of Greenwich, a day that is stamped at its
 * start but written in UTC bears the date before. A close at the same hour does not, and only the
 * calendar tells them apart: such a week runs from Sunday to Thursday.
 */
final class DailyStamps {
  private static final long DAY = DateText.DAY;
  private static final int HOUR = DateText.HOUR;

  /** Offsets of markets that are not whole hours, in minutes: Iran, India, Nepal and Myanmar. */
  private static final Set<Long> ODD_OFFSETS = Set.of(210L, 270L, 330L, 345L, 390L);

  private final TimedValues rows;
  private final long[] times;

  /** How many rows with a value bear each time of day. */
  private final Map<Long, Integer> counts = new HashMap<>();

  private DailyStamps(TimedValues rows) {
    this.rows = rows;
    times =
        IntStream.range(0, rows.size)
            .filter(i -> !Double.isNaN(rows.values[i]))
            .mapToLong(i -> rows.times[i])
            .toArray();
    for (long time : times) {
      counts.merge(Math.floorMod(time, DAY), 1, Integer::sum);
    }
  }

  /** Drops the rows of other markets from these sorted ones, and finds a clock that UTC hides. */
  static void settle(TimedValues rows, List<String> notes) {
    if (!areDaily(rows)) {
      return;
    }
    DailyStamps stamps = new DailyStamps(rows);
    stamps.dropOtherMarkets();
    if (!rows.clock.isLocal() && stamps.findMidnights()) {
      notes.add("stamped at midnight east of Greenwich, so dated by the local day");
    }
  }

  /** A download may end in a row for the day so far. */
  private static boolean areDaily(TimedValues rows) {
    boolean timed = false;
    int values = 0;
    int close = 0;
    for (int i = 0, last = -1; i < rows.size && close <= 1; i++) {
      timed |= rows.times[i] % DAY != 0;
      if (!Double.isNaN(rows.values[i])) {
        close += last >= 0 && rows.times[i] - rows.times[last] < DAY - HOUR ? 1 : 0;
        values++;
        last = i;
      }
    }
    return timed && close <= (values > 10 ? 1 : 0) && values > 1;
  }

  /** In a table of several markets, each has empty cells at the others' hours. */
  private void dropOtherMarkets() {
    int kept = 0;
    for (int i = 0; i < rows.size; i++) {
      long time = rows.times[i];
      if (!Double.isNaN(rows.values[i]) || !sharesDay(time)) {
        rows.copy(i, kept++);
      }
    }
    rows.size = kept;
  }

  /**
   * Whether no value bears this time of day, or one is too near for this to be a day of its own.
   */
  private boolean sharesDay(long time) {
    int next = -Arrays.binarySearch(times, time) - 1;
    return (next > 0 && time - times[next - 1] < DAY - HOUR)
        || (next < times.length && times[next] - time < DAY - HOUR)
        || (counts.size() <= 2 && !counts.containsKey(Math.floorMod(time, DAY)));
  }

  private boolean findMidnights() {
    long usual = offset(Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey());
    int atUsual = 0;
    int inSummerTime = 0;
    int weekends = 0;
    int localWeekends = 0;
    int firsts = 0;
    for (long time : times) {
      if (isMidnight(time, usual)) {
        long local = time + offset(time);
        atUsual += offset(time) == usual ? 1 : 0;
        inSummerTime += offset(time) == usual ? 0 : 1;
        weekends += isWeekend(time) ? 1 : 0;
        localWeekends += isWeekend(local) ? 1 : 0;
        firsts += date(local).getDayOfMonth() == 1 ? 1 : 0;
      }
    }
    int midnights = atUsual + inSummerTime;
    // Markets that trade from Sunday to Thursday close at noon UTC, or at 15:00 on their own clock.
    boolean inUtc = inSummerTime > 0 || (rows.clock.isZoned() && usual != 12 * HOUR);
    boolean early = weekends > 0 && (localWeekends <= 0.6 * weekends || firsts == midnights);
    if (!inUtc || !early || midnights < 0.8 * times.length) {
      return false;
    }
    rows.clock = new UtcOffsets();
    for (long time : times) {
      if (isMidnight(time, usual)) {
        rows.clock.add(time, (int) offset(time));
      }
    }
    return rows.clock.isLocal();
  }

  private static LocalDate date(long time) {
    return LocalDate.ofEpochDay(Math.floorDiv(time, DAY));
  }

  private static boolean isWeekend(long time) {
    return date(time).getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
  }

  /** The offset of the clock east of Greenwich on which this is midnight. */
  private static long offset(long time) {
    return Math.floorMod(-time, DAY);
  }

  private static boolean isMidnight(long time, long usual) {
    long offset = offset(time);
    return (offset == usual || Math.abs(offset - usual) == HOUR)
        && offset <= 13 * HOUR
        && (offset % HOUR == 0 || (offset % 60_000 == 0 && ODD_OFFSETS.contains(offset / 60_000)));
  }
}
