package org.volens.factor;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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

  private static final List<LongUnaryOperator> MONTH_WEEK_DAY =
      List.of(
          time -> LocalDate.ofEpochDay(Math.floorDiv(time, DAY)).withDayOfMonth(1).toEpochDay(),
          time -> Math.floorDiv(time + WEEK_SHIFT, 7 * DAY),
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
    long[][] own = timelines.stream().map(times -> periods(times, period)).toArray(long[][]::new);
    long[] union = new long[0];
    for (long[] periods : own) {
      union = merged(union, periods);
    }
    double[][] returns = new double[own.length][union.length];
    int[][] spans = ones(own.length, union.length);
    long[] latest = new long[union.length];
    Arrays.fill(latest, Long.MIN_VALUE);
    for (int i = 0; i < own.length; i++) {
      Arrays.fill(returns[i], Double.NaN);
      double[] values = series.get(i).returns();
      for (int k = 0, before = 0; k < values.length; k++) {
        int t = Arrays.binarySearch(union, own[i][k]);
        returns[i][t] = values[k];
        spans[i][t] = k == 0 || Double.isNaN(values[k]) ? 1 : t - before;
        latest[t] = Math.max(latest[t], timelines.get(i).epochMillis(k));
        before = t;
      }
    }
    Timeline.Precision finest =
        timelines.stream().map(Timeline::precision).max(Comparator.naturalOrder()).orElseThrow();
    return new Alignment(returns, spans, Timeline.of(latest, finest));
  }

  /**
   * The longest period in which no series has two times. Markets close at different hours, and end
   * their weeks and months on different days.
   */
  private static LongUnaryOperator commonPeriod(List<Timeline> timelines) {
    for (LongUnaryOperator period : MONTH_WEEK_DAY) {
      if (timelines.stream().allMatch(times -> hasOneInEach(times, period))) {
        return period;
      }
    }
    return LongUnaryOperator.identity();
  }

  private static boolean hasOneInEach(Timeline times, LongUnaryOperator period) {
    return IntStream.range(1, times.size())
        .allMatch(
            t ->
                period.applyAsLong(times.epochMillis(t))
                    > period.applyAsLong(times.epochMillis(t - 1)));
  }

  private static long[] periods(Timeline times, LongUnaryOperator period) {
    long[] periods = new long[times.size()];
    Arrays.setAll(periods, t -> period.applyAsLong(times.epochMillis(t)));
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
