package org.volens.internal.calendar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.volens.Series;
import org.volens.internal.common.Doubles;

/**
 * Finds the steps that a file holds although its market was closed: weekends, holidays and nights
 * that were filled in or left empty.
 *
 * <p>A step is flat if its return is zero or missing. Daily steps are closed when flat on a day of
 * the week that is flat nine times in ten, and on weekends that were interpolated, whose moves join
 * Monday's. Intraday steps are closed when flat at a time of day that is flat nine times in ten,
 * and in flat runs of three hours or more if most weeks have one. Nothing is dropped if over half
 * of the other steps are flat too, as under a peg.
 */
public final class ClosedSteps {
  private static final double NEARLY_ALWAYS = 0.9;
  private static final int FEWEST_CASES = 2;

  /** In a filled file, no more weekdays than this share are holidays. */
  private static final double MOST_HOLIDAYS = 0.12;

  private static final long LONGEST_HOLIDAY = 10 * Sessions.DAY;

  private final long[] times;
  private final double[] returns;
  private final boolean[] flat;
  private final boolean[] closed;

  private ClosedSteps(long[] times, double[] returns) {
    this.times = times;
    this.returns = returns;
    flat = new boolean[times.length];
    closed = new boolean[times.length];
    for (int t = 0; t < flat.length; t++) {
      flat[t] = isStill(returns[t]);
    }
  }

  /** Whether a return is missing or zero. */
  public static boolean isStill(double value) {
    return !(Math.abs(value) > 0);
  }

  /** The returns, or stand-ins for values, among which a zero or a repeat is no standstill. */
  public static double[] moves(Series series) {
    double[] y = series.returns();
    // The signs alternate, so that no weekend looks like a straight line.
    return series.inputKind().addsUp()
        ? y
        : Doubles.tabulate(y.length, t -> Double.isNaN(y[t]) ? y[t] : t % 2 - 0.5);
  }

  /** For each step, whether the market was closed. */
  public static boolean[] of(long[] times, double[] returns) {
    ClosedSteps steps = new ClosedSteps(times, returns);
    long bar = Sessions.barOf(times);
    if (bar <= Sessions.DAY / 2) {
      steps.closeGroups(
          t -> (int) (Math.floorMod(times[t], Sessions.DAY) / Sessions.MINUTE),
          24 * 60,
          FEWEST_CASES + 1);
      steps.closeRecurringRuns();
    } else if (bar <= Sessions.DAY) {
      steps.markInterpolatedWeekends();
      if (steps.closeGroups(t -> Weekdays.of(times[t]), 7, FEWEST_CASES)) {
        steps.closeHolidays();
      }
    }
    return steps.openStepsMove() ? steps.closed : new boolean[times.length];
  }

  /**
   * Marks as closed the flat steps of each group that nearly never moves. Returns whether there
   * were any.
   */
  private boolean closeGroups(IntUnaryOperator groupOf, int groups, int fewest) {
    int[] all = new int[groups];
    int[] flats = new int[groups];
    for (int t = 0; t < flat.length; t++) {
      all[groupOf.applyAsInt(t)]++;
      flats[groupOf.applyAsInt(t)] += flat[t] ? 1 : 0;
    }
    boolean any = false;
    for (int t = 0; t < flat.length; t++) {
      int group = groupOf.applyAsInt(t);
      closed[t] |= flat[t] && all[group] >= fewest && flats[group] >= NEARLY_ALWAYS * all[group];
      any |= closed[t];
    }
    return any;
  }

  /** A straight line across each weekend gives Saturday, Sunday and Monday the same return. */
  private void markInterpolatedWeekends() {
    List<Integer> straight = new ArrayList<>();
    int weekends = 0;
    for (int t = 0; t + 2 < times.length; t++) {
      if (Weekdays.of(times[t]) == Weekdays.SATURDAY
          && Weekdays.of(times[t + 2]) == 0
          && !flat[t]) {
        weekends++;
        if (Math.abs(returns[t + 1] / returns[t] - 1) < 0.25
            && Math.abs(returns[t + 2] / returns[t] - 1) < 0.25) {
          straight.add(t);
        }
      }
    }
    // Rounded prices bend a few of the lines; chance straightens one weekend in a hundred.
    if (straight.size() > FEWEST_CASES && 2 * straight.size() > weekends) {
      for (int t = 0; t < times.length; t++) {
        flat[t] |= Weekdays.of(times[t]) >= Weekdays.SATURDAY;
      }
    }
  }

  /** Whoever filled in the weekends filled in the holidays too. A longer stop is a halt. */
  private void closeHolidays() {
    boolean[] inShortRun = inRuns(0, LONGEST_HOLIDAY);
    int holidays = 0;
    int open = 0;
    for (int t = 0; t < flat.length; t++) {
      holidays += inShortRun[t] && !closed[t] ? 1 : 0;
      open += closed[t] ? 0 : 1;
    }
    for (int t = 0; t < flat.length && holidays <= Math.max(2, MOST_HOLIDAYS * open); t++) {
      closed[t] |= inShortRun[t];
    }
  }

  /** Nights and weekends: long runs of flat steps, if most weeks have one. */
  private void closeRecurringRuns() {
    boolean[] inLongRun = inRuns(Sessions.SHORTEST_NIGHT, LONGEST_HOLIDAY);
    int runs = 0;
    for (int t = 0; t < flat.length; t++) {
      runs += inLongRun[t] && (t == 0 || !inLongRun[t - 1]) ? 1 : 0;
    }
    double weeks = (times[times.length - 1] - times[0]) / (7.0 * Sessions.DAY);
    for (int t = 0; t < flat.length && runs >= Math.max(FEWEST_CASES, 0.7 * weeks); t++) {
      closed[t] |= inLongRun[t];
    }
  }

  /** For each step, whether it is in a run of flat ones that lasts between these two durations. */
  private boolean[] inRuns(long shortest, long longest) {
    boolean[] inRun = new boolean[flat.length];
    for (int first = 0, end; first < flat.length; first = end + 1) {
      end = first;
      while (end < flat.length && flat[end]) {
        end++;
      }
      long length = end > first ? times[end - 1] - times[first] : -1;
      Arrays.fill(inRun, first, end, length >= shortest && length <= longest);
    }
    return inRun;
  }

  /**
   * Whether the open steps mostly move. If not, the price is pegged or hardly trades, and its
   * calendar cannot be seen.
   */
  private boolean openStepsMove() {
    int moves = 0;
    int open = 0;
    for (int t = 0; t < flat.length; t++) {
      moves += flat[t] ? 0 : 1;
      open += closed[t] ? 0 : 1;
    }
    return 100L * moves > flat.length && 2 * moves >= open;
  }
}
