package org.volens.io.internal.read;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.volens.Timeline;

/** The offsets from UTC that a series' rows were written with, by which its days are counted. */
final class UtcOffsets {
  private static final int MINUTE = 60_000;

  /** An entry holds an instant above these bits, and its offset in minutes within them. */
  private static final int BITS = 12;

  private static final int ZERO = 1 << (BITS - 1);

  private long[] entries = {};
  private int size;
  private boolean sorted = true;
  private boolean local;

  /** Notes a row's offset, in milliseconds. */
  void add(long time, int offset) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, 64 + size + size / 2);
    }
    entries[size++] = (time << BITS) + ZERO + offset / MINUTE;
    local |= offset != 0;
    sorted = false;
  }

  /** Whether the times are known to be instants, and not the readings of some unnamed clock. */
  boolean isZoned() {
    return size > 0;
  }

  /** Whether any row is ahead of UTC or behind it. */
  boolean isLocal() {
    return local;
  }

  /** What the clock read at this instant, by the offset of the last row up to it. */
  long local(long time) {
    if (!local) {
      return time;
    }
    if (!sorted) {
      Arrays.sort(entries, 0, size);
      sorted = true;
    }
    int after = -Arrays.binarySearch(entries, 0, size, (time + 1) << BITS) - 1;
    return time + (Math.floorMod(entries[Math.max(0, after - 1)], 2 * ZERO) - ZERO) * (long) MINUTE;
  }

  Timeline timeline(long[] times, TimeAxis axis) {
    boolean wholeDays = !local;
    for (long time : times) {
      wholeDays &= time % DateText.DAY == 0;
    }
    Timeline timeline = Timeline.of(times, axis.precision(wholeDays));
    return local ? timeline.withClock(this::offsetAt) : timeline;
  }

  private ZoneOffset offsetAt(Instant instant) {
    long time = instant.toEpochMilli();
    return ZoneOffset.ofTotalSeconds((int) ((local(time) - time) / 1000));
  }
}
