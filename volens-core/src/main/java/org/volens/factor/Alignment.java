package org.volens.factor;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.Timeline;

/** Several series on the union of their times, by asset and step. */
@SuppressWarnings("ArrayRecordComponent")
record Alignment(double[][] returns, int[][] spans, @Nullable Timeline timeline) {
  private static final long DAY = 86_400_000;

  /** 1970 began on a Thursday, and weeks begin on Monday. */
  private static final long WEEK_SHIFT = 3 * DAY;

  private static final LongUnaryOperator WEEK = time -> Math.floorDiv(time + WEEK_SHIFT, 7 * DAY);

  private static final List<LongUnaryOperator> MONTH_WEEK_DAY =
      List.of(
          time -> LocalDate.ofEpochDay(Math.floorDiv(time, DAY)).withDayOfMonth(1).toEpochDay(),
          WEEK,
          time -> Math.floorDiv(time, DAY));

  static Alignment of(List<Series> series) {
    Series first = series.get(0);
    for (Series other : series) {
      if (other.timeline().isPresent() != first.timeline().isPresent()) {
        boolean dated = first.timeline().isPresent();
        throw new InvalidInputException(
            "'%s' has dates but '%s' has none, so their steps cannot be matched. Give dates to both."
                .formatted((dated ? first : other).name(), (dated ? other : first).name()));
      }
      if (first.timeline().isEmpty() && other.size() != first.size()) {
        throw new InvalidInputException(
            "'%s' has %s returns and '%s' has %s, and without dates their steps cannot be matched. Give dates, or mark what is missing."
                .formatted(first.name(), first.size(), other.name(), other.size()));
      }
    }
    return first.timeline().isPresent() ? byTime(series) : byPosition(series);
  }

  private static Alignment byPosition(List<Series> series) {
    return new Alignment(
        series.stream().map(Series::returns).toArray(double[][]::new),
        ones(series.size(), series.get(0).size()),
        null);
  }

  private static Alignment byTime(List<Series> series) {
    List<Timeline> timelines = series.stream().map(each -> each.timeline().orElseThrow()).toList();
    LongUnaryOperator period = commonPeriod(timelines);
    if (WEEK.equals(period)) {
      timelines = SundayWeeks.redated(series, WEEK);
    }
    long[][] own = timelines.stream().map(times -> periods(times, period)).toArray(long[][]::new);
    long[] union = new long[0];
    for (long[] periods : own) {
      union = Arrays.equals(union, periods) ? union : merged(union, periods);
    }
    double[][] returns = new double[own.length][union.length];
    int[][] spans = ones(own.length, union.length);
    long[] latest = new long[union.length];
    long[] local = new long[union.length];
    Arrays.fill(latest, Long.MIN_VALUE);
    for (int i = 0; i < own.length; i++) {
      Arrays.fill(returns[i], Double.NaN);
      double[] values = series.get(i).returns();
      for (int k = 0, before = 0; k < values.length; k++) {
        int t = values.length == union.length ? k : Arrays.binarySearch(union, own[i][k]);
        returns[i][t] = values[k];
        spans[i][t] = k == 0 || Double.isNaN(values[k]) ? 1 : t - before;
        if (timelines.get(i).epochMillis(k) > latest[t]) {
          latest[t] = timelines.get(i).epochMillis(k);
          local[t] = timelines.get(i).localMillis(k);
        }
        before = t;
      }
    }
    return new Alignment(returns, spans, timeline(timelines, period == null, latest, local));
  }

  /** Each step is dated by its latest series. Bars take the first clock that there is. */
  private static Timeline timeline(List<Timeline> all, boolean bars, long[] latest, long[] local) {
    Timeline.Precision finest =
        all.stream().map(Timeline::precision).max(Comparator.naturalOrder()).orElseThrow();
    if (bars) {
      Timeline first = all.stream().filter(Timeline::hasClock).findFirst().orElse(all.get(0));
      return Timeline.of(latest, finest).withClock(first::offsetAt);
    }
    if (daysOverlap(all)) {
      return Timeline.of(local, Timeline.Precision.DAY);
    }
    return Timeline.of(latest, finest)
        .withClock(
            time -> {
              int t = Arrays.binarySearch(latest, time.toEpochMilli());
              return ZoneOffset.ofTotalSeconds((int) ((local[t] - latest[t]) / 1000));
            });
  }

  /** As when Tokyo's Tuesday is stamped before New York's Monday: only dates are then in order. */
  private static boolean daysOverlap(List<Timeline> all) {
    LongSummaryStatistics stamps = new LongSummaryStatistics();
    for (Timeline times : all) {
      for (int t = 0; t < times.size(); t++) {
        stamps.accept(times.epochMillis(t) - Math.floorDiv(times.localMillis(t), DAY) * DAY);
      }
    }
    return stamps.getCount() > 0 && stamps.getMax() - stamps.getMin() >= DAY;
  }

  /**
   * The longest period in which no series has two times, by its own clock; null for bars. Markets
   * close at different hours, and end their weeks and months on different days.
   */
  private static @Nullable LongUnaryOperator commonPeriod(List<Timeline> timelines) {
    for (LongUnaryOperator period : MONTH_WEEK_DAY) {
      if (timelines.stream().allMatch(times -> hasOneInEach(times, period))) {
        return period;
      }
    }
    return null;
  }

  private static boolean hasOneInEach(Timeline times, LongUnaryOperator period) {
    return IntStream.range(1, times.size())
        .allMatch(
            t ->
                period.applyAsLong(times.localMillis(t))
                    > period.applyAsLong(times.localMillis(t - 1)));
  }

  private static long[] periods(Timeline times, @Nullable LongUnaryOperator period) {
    long[] periods = new long[times.size()];
    Arrays.setAll(
        periods,
        t -> period == null ? times.epochMillis(t) : period.applyAsLong(times.localMillis(t)));
    return periods;
  }

  private static long[] merged(long[] first, long[] second) {
    long[] union = new long[first.length + second.length];
    int count = 0;
    for (int a = 0, b = 0; a < first.length || b < second.length; count++) {
      long fromFirst = a < first.length ? first[a] : Long.MAX_VALUE;
      long fromSecond = b < second.length ? second[b] : Long.MAX_VALUE;
      union[count] = Math.min(fromFirst, fromSecond);
      a += a < first.length && fromFirst == union[count] ? 1 : 0;
      b += b < second.length && fromSecond == union[count] ? 1 : 0;
    }
    return Arrays.copyOf(union, count);
  }

  private static int[][] ones(int assets, int steps) {
    int[][] ones = new int[assets][steps];
    for (int[] row : ones) {
      Arrays.fill(row, 1);
    }
    return ones;
  }
}
