package org.volens.internal.calendar;

import java.time.LocalTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A market's hours, as its steps' times show them. The day is counted from the usual open, in
 * buckets one bar long. A session that opens just an hour off is moved back by that hour, as when
 * times are in UTC and the market keeps summer time.
 */
final class Sessions {
  static final long MINUTE = 60_000;
  static final long HOUR = 60 * MINUTE;
  static final long DAY = 24 * HOUR;

  /** Longer than any lunch break, and shorter than any night. */
  static final long SHORTEST_NIGHT = 3 * HOUR;

  /** The usual time from one step to the next. */
  final long bar;

  final long bucketLength;
  final int buckets;
  final int days;

  /** Whether the market closes most nights. */
  final boolean closesDaily;

  private final long open;

  /** For each bucket, its commonest time after the open. */
  private final long[] offsets;

  Sessions(long[] times) {
    bar = barOf(times);
    bucketLength = Math.min(DAY, Math.max(MINUTE, bar));
    buckets = (int) ((DAY + bucketLength - 1) / bucketLength);
    Map<Long, Integer> opens = new TreeMap<>();
    int nights = 0;
    for (int t = 1; t < times.length; t++) {
      if (isNight(times[t] - times[t - 1])) {
        opens.merge(Math.floorMod(times[t], DAY) / MINUTE * MINUTE, 1, Integer::sum);
        nights++;
      }
    }
    open =
        opens.isEmpty()
            ? 0
            : Collections.max(opens.entrySet(), Map.Entry.comparingByValue()).getKey();
    long[] aligned = aligned(times);
    int count = 0;
    Map<Long, Integer> offsetCounts = new TreeMap<>();
    for (int t = 0; t < aligned.length; t++) {
      count += t == 0 || day(aligned[t]) != day(aligned[t - 1]) ? 1 : 0;
      offsetCounts.merge(
          Math.floorDiv(aligned[t] - open - day(aligned[t]) * DAY, MINUTE) * MINUTE,
          1,
          Integer::sum);
    }
    days = count;
    closesDaily = 2 * nights >= days - 1 && nights > 0;
    offsets = new long[buckets];
    Arrays.setAll(offsets, bucket -> bucket * bucketLength);
    int[] most = new int[buckets];
    offsetCounts.forEach(
        (offset, steps) -> {
          int bucket = bucket(open + offset);
          offsets[bucket] = steps > most[bucket] ? offset : offsets[bucket];
          most[bucket] = Math.max(most[bucket], steps);
        });
  }

  /**
   * The length of a bar: the lower quartile of the gaps, which nights and weekends do not affect.
   */
  static long barOf(long[] times) {
    long[] gaps = new long[Math.max(0, times.length - 1)];
    Arrays.setAll(gaps, t -> times[t + 1] - times[t]);
    Arrays.sort(gaps);
    return gaps.length == 0 ? DAY : gaps[gaps.length / 4];
  }

  boolean isNight(long gap) {
    return gap >= bar + SHORTEST_NIGHT;
  }

  /** The times on a clock by which every session opens at the same hour. */
  long[] aligned(long[] times) {
    long[] aligned = times.clone();
    long shift = 0;
    for (int t = 1; t < times.length; t++) {
      if (isNight(times[t] - times[t - 1])) {
        long late = Math.floorMod(times[t] - open + DAY / 2, DAY) / MINUTE * MINUTE - DAY / 2;
        shift = Math.abs(late) == HOUR || late == 0 ? late : shift;
      }
      aligned[t] -= shift;
    }
    return aligned;
  }

  /** The trading day of an {@link #aligned} time. */
  long day(long time) {
    return Math.floorDiv(time - open + bucketLength / 2, DAY);
  }

  int bucket(long time) {
    return (int) (Math.floorMod(time - open + bucketLength / 2, DAY) / bucketLength);
  }

  /** The aligned time at which a step in this bucket usually falls. */
  long time(long day, int bucket) {
    return day * DAY + open + offsets[bucket];
  }

  /** Such as 09:35. */
  String label(int bucket) {
    return LocalTime.ofSecondOfDay(Math.floorMod(time(0, bucket), DAY) / 1000).toString();
  }
}
