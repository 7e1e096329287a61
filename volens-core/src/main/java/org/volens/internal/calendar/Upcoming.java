package org.volens.internal.calendar;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** The times of the steps to come, if the market keeps the hours of its last weeks. */
public final class Upcoming {
  private static final int WEEKS = 8;

  private final Sessions sessions;
  private final Set<Long> seen = new HashSet<>();
  private final int[] counts;
  private final long firstKey;
  private final long lastKey;
  private boolean tradesAtWeekends;

  private Upcoming(Sessions sessions, long[] aligned) {
    this.sessions = sessions;
    counts = new int[sessions.buckets];
    lastKey = key(aligned[aligned.length - 1]);
    firstKey = Math.max(key(aligned[0]), lastKey - WEEKS * week() + 1);
    for (long time : aligned) {
      counts[sessions.bucket(time)]++;
      tradesAtWeekends |= Weekdays.of(time) >= Weekdays.SATURDAY;
      if (key(time) >= firstKey) {
        seen.add(key(time));
      }
    }
  }

  /** These times, and then {@code count} more. */
  public static long[] extend(long[] times, int count) {
    Sessions sessions = new Sessions(times);
    long[] aligned = sessions.aligned(times);
    Upcoming upcoming = new Upcoming(sessions, aligned);
    long time = aligned[times.length - 1];
    long shift = times[times.length - 1] - time;
    long[] all = Arrays.copyOf(times, times.length + count);
    for (int t = times.length; t < all.length; t++) {
      time = upcoming.after(time);
      all[t] = time + shift;
    }
    return all;
  }

  private long after(long time) {
    long soonest = time + sessions.bar;
    if (key(soonest) == key(time)) {
      return soonest;
    }
    for (long key = key(time) + 1; key <= key(time) + week(); key++) {
      long next =
          sessions.time(Math.floorDiv(key, sessions.buckets), Math.floorMod(key, sessions.buckets));
      if (isOpen(key, next)) {
        return Math.max(next, time + 1);
      }
    }
    return soonest;
  }

  /**
   * Whether most earlier weeks had a step at this time. Without such weeks, whether most days had.
   */
  private boolean isOpen(long key, long time) {
    int weeks = 0;
    int open = 0;
    for (long earlier = lastKey - Math.floorMod(lastKey - key, week());
        earlier >= firstKey;
        earlier -= week()) {
      weeks++;
      open += seen.contains(earlier) ? 1 : 0;
    }
    return weeks > 0
        ? 2 * open >= weeks
        : 2 * counts[sessions.bucket(time)] >= sessions.days
            && (tradesAtWeekends || Weekdays.of(time) < Weekdays.SATURDAY);
  }

  /** Counts buckets since the epoch. */
  private long key(long time) {
    return sessions.day(time) * sessions.buckets + sessions.bucket(time);
  }

  private long week() {
    return 7L * sessions.buckets;
  }
}
