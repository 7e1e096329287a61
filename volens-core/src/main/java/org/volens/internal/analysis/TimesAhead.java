package org.volens.internal.analysis;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.volens.Timeline;
import org.volens.internal.calendar.Upcoming;

/** The dates of a forecast's steps, for an axis. They know nothing of holidays. */
public final class TimesAhead {
  private static final long DAY = 86_400_000;
  private static final double MONTH = 365.25 / 12 * DAY;

  private TimesAhead() {}

  /** These times, and then {@code count} more on the last one's clock. */
  public static Timeline extend(Timeline past, int count) {
    int last = past.size() - 1;
    long[] local = new long[past.size()];
    Arrays.setAll(local, past::localMillis);
    long[] all = extend(local, count);
    long offset = local[last] - past.epochMillis(last);
    Arrays.setAll(all, t -> t <= last ? past.epochMillis(t) : all[t] - offset);
    return Timeline.of(all, past.precision()).withClock(past::offsetAt);
  }

  private static long[] extend(long[] times, int count) {
    int last = times.length - 1;
    long[] gaps = new long[last];
    Arrays.setAll(gaps, t -> times[t + 1] - times[t]);
    Arrays.sort(gaps);
    long usual = gaps[last / 2];
    if (usual < 2 * DAY) {
      return Upcoming.extend(times, count);
    }
    long months = Math.round(usual / MONTH);
    boolean monthly = Math.abs(usual - months * MONTH) < 4 * DAY && months > 0;
    long[] all = Arrays.copyOf(times, times.length + count);
    for (int k = 1; k <= count; k++) {
      all[last + k] = monthly ? plusMonths(times[last], k * months) : times[last] + k * usual;
    }
    return all;
  }

  private static long plusMonths(long time, long months) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(time), ZoneOffset.UTC)
        .plusMonths(months)
        .toInstant(ZoneOffset.UTC)
        .toEpochMilli();
  }
}
