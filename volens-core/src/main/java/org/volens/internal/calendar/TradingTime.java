package org.volens.internal.calendar;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.internal.common.Doubles;

/**
 * How much trading time each step of a series spans, in units of its latest steps. The model, the
 * annual figures and the forecasts all take it from here. A weekend, a holiday, a break or a night
 * adds none: the step across it is an ordinary one, unless a season says otherwise.
 */
public final class TradingTime {
  /** The steps whose median gap shows how far apart the rows are at that point. */
  private static final int NEARBY = 9;

  /** The last steps, whose median length is the unit. */
  private static final int LATEST = 5;

  /** Months and weeks with a holiday vary by less than this factor, and count as equal. */
  private static final double ALIKE = 1.45;

  private static final double YEAR = 365.25 * Sessions.DAY;

  private static final Map<Series, TradingTime> BY_SERIES =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Instants, which give the gaps. */
  private final long[] times;

  /** The clock's readings, which give days and hours. */
  private final long[] local;

  private final boolean[] closed;
  private final long[] usualGaps;
  private final double[] spans;

  private TradingTime(Series series) {
    times = new long[series.size()];
    Arrays.setAll(times, series.timeline().orElseThrow()::epochMillis);
    local = series.timeline().orElseThrow().hasClock() ? times(series) : times;
    closed = ClosedSteps.of(local, ClosedSteps.moves(series));
    long[] gaps = new long[times.length];
    Arrays.setAll(
        gaps, t -> times.length < 2 ? 1 : times[Math.max(1, t)] - times[Math.max(1, t) - 1]);
    usualGaps = nearbyMedians(gaps);
    spans = Doubles.filled(times.length, 1);
    if (times.length > NEARBY && !mixesDaysAndBars()) {
      double[] lengths = hasBars() ? barLengths(gaps) : openDays(gaps);
      double[] latest = Arrays.copyOfRange(lengths, lengths.length - LATEST, lengths.length);
      Arrays.sort(latest);
      for (int t = 0; t < spans.length; t++) {
        double span = lengths[t] / latest[LATEST / 2];
        spans[t] = span < ALIKE && span > 1 / ALIKE ? 1 : span;
      }
    }
  }

  /** Empty without dates. */
  public static Optional<TradingTime> of(Series series) {
    return series.timeline().isEmpty() || series.size() == 0
        ? Optional.empty()
        : Optional.of(remembered(series));
  }

  /** A fit, its forecast and its report all ask. Two threads may both work it out, and agree. */
  private static TradingTime remembered(Series series) {
    TradingTime known = BY_SERIES.get(series);
    if (known == null) {
      known = new TradingTime(series);
      BY_SERIES.put(series, known);
    }
    return known;
  }

  /** The times of a dated series, as its own clock reads them. */
  public static long[] times(Series series) {
    Timeline timeline = series.timeline().orElseThrow();
    long[] times = new long[series.size()];
    Arrays.setAll(times, timeline::localMillis);
    return times;
  }

  private static long[] nearbyMedians(long[] values) {
    long[] medians = new long[values.length];
    long[] nearby = new long[Math.min(NEARBY, values.length)];
    for (int t = 0; t < values.length; t++) {
      System.arraycopy(
          values,
          Math.max(0, Math.min(t - NEARBY / 2, values.length - nearby.length)),
          nearby,
          0,
          nearby.length);
      Arrays.sort(nearby);
      medians[t] = nearby[nearby.length / 2];
    }
    return medians;
  }

  /** Whether its latest steps are parts of a day. */
  public boolean hasBars() {
    return Sessions.barOf(
            Arrays.copyOfRange(times, Math.max(0, times.length - 2 * NEARBY), times.length))
        <= Sessions.DAY / 2;
  }

  /** Whether it has both bars and whole days, whose spans cannot be compared. */
  public boolean mixesDaysAndBars() {
    int bars = 0;
    int days = 0;
    for (int t = 1, run = 0; t < times.length; t++) {
      run = times[t] - times[t - 1] >= Sessions.DAY - Sessions.HOUR ? run + 1 : 0;
      days = Math.max(days, run);
      bars += usualGaps[t] <= Sessions.DAY / 4 ? 1 : 0;
    }
    return bars >= NEARBY && days >= NEARBY;
  }

  /**
   * The length of the bars around each step. Trades at uneven times have no bar, and count as
   * equal.
   */
  private double[] barLengths(long[] gaps) {
    double[] lengths = new double[gaps.length];
    long bar = 0;
    for (int t = 0, run = 0, first = 0; t < gaps.length; t++) {
      // A bar length counts once most gaps of a long stretch equal it exactly.
      run = t > 0 && usualGaps[t] == usualGaps[t - 1] ? run : 0;
      first = run == 0 ? t : first;
      run += gaps[t] == usualGaps[t] && gaps[t] < Sessions.SHORTEST_NIGHT * 2 ? 1 : 0;
      if (run >= 3 * NEARBY && 4 * run >= 3 * (t + 1 - first) && usualGaps[t] != bar) {
        Arrays.fill(lengths, bar == 0 ? 0 : first, lengths.length, (double) usualGaps[t]);
        bar = usualGaps[t];
      }
    }
    for (int t = 0; t < gaps.length; t++) {
      // An overnight step has span 1, whatever the length of the bars around it.
      lengths[t] =
          bar == 0
              ? 1
              : gaps[t] >= lengths[t] + Sessions.SHORTEST_NIGHT ? (double) bar : lengths[t];
    }
    return lengths;
  }

  /** The days of trading in each step. Among daily rows, a longer gap is a closure. */
  private double[] openDays(long[] gaps) {
    int[] counts = new int[7];
    int most = 0;
    for (int t = 0; t < times.length; t++) {
      if (usualGaps[t] <= 4 * Sessions.DAY && !closed[t]) {
        most = Math.max(most, ++counts[Weekdays.of(local[t])]);
      }
    }
    int[] before = new int[15];
    for (int day = 0; day < 14; day++) {
      before[day + 1] = before[day] + (most < NEARBY / 2 || counts[day % 7] >= 0.15 * most ? 1 : 0);
    }
    long[] days = new long[times.length];
    for (int t = 0; t < times.length; t++) {
      long whole = Math.round((double) gaps[t] / Sessions.DAY);
      int last = Weekdays.of(local[t]) + 8;
      days[t] =
          Math.max(1, whole / 7 * before[7] + before[last] - before[last - (int) (whole % 7)]);
    }
    long[] usual = nearbyMedians(days);
    return Doubles.tabulate(days.length, t -> usual[t] == 1 ? 1 : days[t]);
  }

  public int closedSteps() {
    int count = 0;
    for (boolean each : closed) {
      count += each ? 1 : 0;
    }
    return count;
  }

  public double span(int t) {
    return spans[t];
  }

  /** The number of steps whose span is not 1. */
  public int unevenSteps() {
    int count = 0;
    for (double span : spans) {
      count += span == 1 ? 0 : 1;
    }
    return count;
  }

  /** Whether step t is a bar that follows a night. */
  public boolean followsNight(int t) {
    return t > 0 && times[t] - times[t - 1] >= usualGaps[t] + Sessions.SHORTEST_NIGHT;
  }

  /** The steps of span 1 in a year, leaving out suspensions. NaN with fewer than two times. */
  public double periodsPerYear() {
    double steps = 0;
    double elapsed = 0;
    for (int t = 1; t < times.length; t++) {
      long gap = times[t] - times[t - 1];
      if (gap <= Math.max(YEAR / 24, 5.0 * usualGaps[t])) {
        steps += closed[t] ? 0 : spans[t];
        elapsed += (double) gap;
      }
    }
    return steps * YEAR / (elapsed + unseenClosure(elapsed));
  }

  /**
   * The closed time to add to a short series of bars, which lacks the night or weekend after its
   * last close.
   */
  private double unseenClosure(double elapsed) {
    if (!hasBars() || elapsed > YEAR / 4) {
      return 0;
    }
    long[] all =
        Upcoming.extend(local, (int) Math.min(1_000_000, 7 * Sessions.DAY / Sessions.barOf(times)));
    long last = local[local.length - 1];
    long wholeWeeks =
        local[0] + (last - local[0] + 7 * Sessions.DAY - 1) / (7 * Sessions.DAY) * 7 * Sessions.DAY;
    long missing = Arrays.stream(all).filter(time -> time > last && time <= wholeWeeks).count();
    // The extra time that makes the series' rate of steps equal to that of whole weeks.
    return (wholeWeeks - local[0]) * (times.length - 1.0) / (times.length - 1 + missing)
        - (last - local[0]);
  }
}
