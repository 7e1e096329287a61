package org.volens.internal.calendar;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.function.Function;
import org.volens.Timeline;

/**
 * The time zone of an updated fit. Its seasons were learnt in the old series' local time, so that
 * is kept.
 */
public final class Clocks {
  private Clocks() {}

  /** The old clock, with the changes of summer time that the newer times show. */
  public static Function<Instant, ZoneOffset> continued(Timeline old, Timeline newer) {
    if (!old.hasClock()) {
      return old::offsetAt;
    }
    Instant end = Instant.ofEpochMilli(old.epochMillis(old.size() - 1));
    int last = old.offsetAt(end).getTotalSeconds();
    long apart = 1000L * Math.abs(newer.offsetAt(end).getTotalSeconds() - last);
    boolean overlaps = newer.epochMillis(0) <= end.toEpochMilli();
    boolean same = apart <= (overlaps || !newer.hasClock() ? 0 : Sessions.HOUR);
    boolean midnights = areMidnights(old);
    return instant -> {
      if (!instant.isAfter(end)) {
        return old.offsetAt(instant);
      }
      // A day that starts an hour off shows that summer time began or ended.
      long late =
          Math.floorMod(instant.toEpochMilli() + 1000L * last + Sessions.HOUR, Sessions.DAY)
              - Sessions.HOUR;
      if (midnights && Math.abs(late) == Sessions.HOUR) {
        return ZoneOffset.ofTotalSeconds(last - (int) (late / 1000));
      }
      return (same ? newer : old).offsetAt(instant);
    };
  }

  /** Whether the last two steps are days that are stamped at their start. */
  private static boolean areMidnights(Timeline times) {
    int last = times.size() - 1;
    return last > 0
        && times.localMillis(last) % Sessions.DAY == 0
        && times.localMillis(last - 1) % Sessions.DAY == 0;
  }
}
