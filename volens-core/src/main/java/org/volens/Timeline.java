package org.volens;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The strictly increasing times of a series' steps. Times of day may have a clock: each step's
 * offset from UTC, by which its day, weekday and hour are counted. Immutable.
 */
public final class Timeline {
  /** How much of each time is known, from the least to the most. */
  public enum Precision {
    MONTH,
    DAY,
    TIME
  }

  private static final long MILLIS_PER_DAY = 86_400_000;
  private static final double MILLIS_PER_YEAR = 365.25 * MILLIS_PER_DAY;

  private static final DateTimeFormatter OFFSET = DateTimeFormatter.ofPattern("xxxxx");

  private final long[] epochMillis;
  private final Precision precision;

  /** In seconds; null if all are 0. */
  private final int @Nullable [] offsets;

  private Timeline(long[] epochMillis, Precision precision, int @Nullable [] offsets) {
    this.offsets = offsets;
    this.epochMillis = epochMillis;
    this.precision = precision;
  }

  /** Times as milliseconds since 1970-01-01T00:00. What is finer than the precision is cut off. */
  public static Timeline of(long[] epochMillis, Precision precision) {
    long[] times = new long[epochMillis.length];
    Timeline timeline = new Timeline(times, Objects.requireNonNull(precision, "precision"), null);
    for (int t = 0; t < times.length; t++) {
      times[t] = start(epochMillis[t], precision);
      if (t > 0 && times[t] <= times[t - 1]) {
        throw new InvalidInputException(
            "Times must increase, but %s follows %s. Sort the rows and remove repeated times."
                .formatted(timeline.label(t), timeline.label(t - 1)));
      }
    }
    return timeline;
  }

  /** A saved fit keeps only the labels, so a time must hold no more than its label does. */
  private static long start(long millis, Precision precision) {
    long day = Math.floorDiv(millis, MILLIS_PER_DAY);
    return switch (precision) {
      case MONTH -> LocalDate.ofEpochDay(day).withDayOfMonth(1).toEpochDay() * MILLIS_PER_DAY;
      case DAY -> day * MILLIS_PER_DAY;
      case TIME -> millis;
    };
  }

  /**
   * The same instants on a market's clock, such as {@code zone.getRules()::getOffset}. Days and
   * months have no clock, and stay as they are.
   */
  public Timeline withClock(Function<Instant, ZoneOffset> clock) {
    if (precision != Precision.TIME) {
      return this;
    }
    int[] seconds = new int[size()];
    boolean any = false;
    for (int t = 0; t < seconds.length; t++) {
      seconds[t] = clock.apply(Instant.ofEpochMilli(epochMillis[t])).getTotalSeconds();
      any |= seconds[t] != 0;
    }
    return new Timeline(epochMillis, precision, any ? seconds : null);
  }

  /** Whether any step is ahead of UTC or behind it. */
  public boolean hasClock() {
    return offsets != null;
  }

  /** The offset of the last step up to this instant, or else of the first. */
  public ZoneOffset offsetAt(Instant instant) {
    if (offsets == null) {
      return ZoneOffset.UTC;
    }
    int t = Arrays.binarySearch(epochMillis, instant.toEpochMilli());
    return ZoneOffset.ofTotalSeconds(offsets[t >= 0 ? t : Math.max(0, -t - 2)]);
  }

  public int size() {
    return epochMillis.length;
  }

  public Precision precision() {
    return precision;
  }

  /** The time of step {@code t}, counted from 0. */
  public long epochMillis(int t) {
    return epochMillis[t];
  }

  /** What the clock read at step {@code t}, as if in UTC. It goes back when summer time ends. */
  public long localMillis(int t) {
    return epochMillis[t] + (offsets == null ? 0 : 1000L * offsets[t]);
  }

  /**
   * The time of step {@code t} in ISO form: 2020-04, 2020-04-17, 2020-04-17T16:00:00 or, with a
   * clock, 2020-04-17T16:00:00+10:00.
   */
  public String label(int t) {
    LocalDateTime time =
        LocalDateTime.ofInstant(Instant.ofEpochMilli(localMillis(t)), ZoneOffset.UTC);
    return switch (precision) {
      case MONTH -> YearMonth.from(time).toString();
      case DAY -> time.toLocalDate().toString();
      case TIME ->
          DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
              + (offsets == null ? "" : OFFSET.format(ZoneOffset.ofTotalSeconds(offsets[t])));
    };
  }

  /**
   * The steps in a year, as the times show them: about 252 for trading days, 52 for weeks.
   * Suspensions are left out of the count. NaN with fewer than two times. {@link
   * Series#periodsPerYear()} also knows of closed days and uneven steps.
   */
  public double periodsPerYear() {
    if (size() < 2) {
      return Double.NaN;
    }
    long[] gaps = new long[size() - 1];
    Arrays.setAll(gaps, t -> epochMillis[t + 1] - epochMillis[t]);
    Arrays.sort(gaps);
    double longestClosure = Math.max(MILLIS_PER_YEAR / 24, 5.0 * gaps[gaps.length / 2]);
    int steps = 0;
    double millis = 0;
    while (steps < gaps.length && gaps[steps] <= longestClosure) {
      millis += (double) gaps[steps++];
    }
    return steps * MILLIS_PER_YEAR / millis;
  }

  Timeline select(int[] steps) {
    long[] selected = Arrays.stream(steps).mapToLong(t -> epochMillis[t]).toArray();
    Timeline plain = new Timeline(selected, precision, null);
    return hasClock() ? plain.withClock(this::offsetAt) : plain;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Timeline that
        && precision == that.precision
        && Arrays.equals(epochMillis, that.epochMillis)
        && Arrays.equals(offsets, that.offsets);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(epochMillis);
  }
}
