package org.volens.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.internal.calendar.Weekdays;

/**
 * Some sources date a week by the Sunday that starts it, and others by the Sunday that ends it. The
 * dates cannot tell which, so each such series is compared with those dated by other days.
 */
final class SundayWeeks {
  private static final long DAY = 86_400_000;
  private static final int SUNDAY = 6;

  /** The lead that settles it, in squared standard errors. Chance gives it once in 200 times. */
  private static final double CLEAR_LEAD = 8;

  private SundayWeeks() {}

  /** The times of weekly series, with each Sunday that starts its week moved to the Monday. */
  static List<Timeline> redated(List<Series> series, LongUnaryOperator week) {
    List<Weeks> others = new ArrayList<>();
    for (Series each : series) {
      Timeline times = each.timeline().orElseThrow();
      if (times.size() > 0 && !onSundays(times)) {
        others.add(Weeks.of(each, times, week));
      }
    }
    List<Timeline> all = new ArrayList<>();
    for (Series each : series) {
      Timeline times = each.timeline().orElseThrow();
      Timeline moved = others.isEmpty() || !onSundays(times) ? null : onMondays(times);
      all.add(
          moved != null
                  && startsWeeks(Weeks.of(each, moved, week), Weeks.of(each, times, week), others)
              ? moved
              : times);
    }
    return all;
  }

  private static boolean onSundays(Timeline times) {
    return 2 * IntStream.range(0, times.size()).filter(t -> isSunday(times, t)).count()
        > times.size();
  }

  private static boolean isSunday(Timeline times, int t) {
    return Weekdays.of(times.localMillis(t)) == SUNDAY;
  }

  /** A last row of the week in progress may follow its Sunday, and is then a week of its own. */
  private static Timeline onMondays(Timeline times) {
    long[] days = new long[times.size()];
    for (int t = 0; t < days.length; t++) {
      long day = times.localMillis(t) + (isSunday(times, t) ? DAY : 0);
      days[t] = t == 0 ? day : Math.max(day, days[t - 1] + (7 - Weekdays.of(days[t - 1])) * DAY);
    }
    return Timeline.of(days, Timeline.Precision.DAY);
  }

  /** By the returns; where they are too few or unrelated, by where the series start and end. */
  private static boolean startsWeeks(Weeks starting, Weeks ending, List<Weeks> others) {
    double lead = 0;
    int ends = 0;
    for (Weeks other : others) {
      lead += starting.agreement(other) - ending.agreement(other);
      ends += starting.sharedEnds(other) - ending.sharedEnds(other);
    }
    // Related series share their chance agreements, so only the mean is on a known scale.
    lead /= others.size();
    return Math.abs(lead) > CLEAR_LEAD ? lead > 0 : ends == 0 ? lead > CLEAR_LEAD / 2 : ends > 0;
  }

  /** A series' first and last week, and its returns' ranks about 0, which no crash can sway. */
  private record Weeks(long first, long last, Map<Long, Double> ranks) {
    static Weeks of(Series series, Timeline times, LongUnaryOperator week) {
      double[] returns = series.returns();
      double[] sorted = Arrays.stream(returns).filter(y -> Math.abs(y) > 0).sorted().toArray();
      Map<Long, Double> ranks = new HashMap<>();
      for (int t = 0; t < returns.length; t++) {
        if (Math.abs(returns[t]) > 0) {
          ranks.put(
              week.applyAsLong(times.localMillis(t)),
              Arrays.binarySearch(sorted, returns[t]) - (sorted.length - 1) / 2.0);
        }
      }
      return new Weeks(
          week.applyAsLong(times.localMillis(0)),
          week.applyAsLong(times.localMillis(times.size() - 1)),
          ranks);
    }

    /** The square of the rank correlation in standard errors: about 1 for unrelated series. */
    double agreement(Weeks other) {
      double sum = 0;
      double squares = 0;
      for (Map.Entry<Long, Double> own : ranks.entrySet()) {
        double product = own.getValue() * other.ranks.getOrDefault(own.getKey(), 0.0);
        sum += product;
        squares += product * product;
      }
      return squares == 0 ? 0 : sum * sum / squares;
    }

    int sharedEnds(Weeks other) {
      return (first == other.first ? 1 : 0) + (last == other.last ? 1 : 0);
    }
  }
}
