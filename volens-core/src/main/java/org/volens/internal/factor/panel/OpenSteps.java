package org.volens.internal.factor.panel;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.volens.Timeline;
import org.volens.factor.Panel;

/**
 * Drops the steps on which nearly no asset moved. What did move joins that asset's next return.
 * Each choice looks only at the steps up to its own.
 */
public final class OpenSteps {
  /** An asset counts as trading for this many steps after its last move. */
  private static final int MEMORY = 10;

  /**
   * Among weekly assets, up to a week of daily moves may be summed into one return. A sum of more
   * would look like an outlier, and is dropped.
   */
  private static final int MOST_JOINED = 7;

  private OpenSteps() {}

  /** The steps that stay. A zero that is to be kept counts as a move. */
  public static int[] in(Panel panel, boolean keepZeros) {
    return indices(open(panel, keepZeros));
  }

  private static int[] indices(boolean[] open) {
    return IntStream.range(0, open.length).filter(t -> open[t]).toArray();
  }

  static Panel of(Panel panel, boolean keepZeros) {
    boolean[] open = open(panel, keepZeros);
    int[] kept = indices(open);
    if (kept.length == open.length) {
      return panel;
    }
    double[][] returns = panel.returns();
    int[][] spans = panel.spans();
    Timeline times = panel.timeline().orElse(null);
    int[] keptBefore = new int[open.length];
    for (int t = 1; t < open.length; t++) {
      keptBefore[t] = keptBefore[t - 1] + (open[t - 1] ? 1 : 0);
    }
    double[][] joined = new double[returns.length][kept.length];
    int[][] lengths = new int[returns.length][kept.length];
    for (int i = 0; i < returns.length; i++) {
      join(returns[i], spans[i], open, keptBefore, joined[i], lengths[i]);
    }
    return Panels.like(panel, joined, lengths, times == null ? null : select(times, kept));
  }

  private static boolean[] open(Panel panel, boolean keepZeros) {
    int[] moved = new int[panel.steps()];
    int[] trading = new int[moved.length];
    for (int i = 0; i < panel.assets().size(); i++) {
      for (int t = 0, lastMove = -MEMORY - 1; t < moved.length; t++) {
        double value = panel.returnAt(i, t);
        lastMove = Math.abs(value) > 0 || (keepZeros && value == 0) ? t : lastMove;
        moved[t] += lastMove == t ? 1 : 0;
        trading[t] += t - lastMove <= MEMORY || (t == 0 && value == 0) ? 1 : 0;
      }
    }
    Timeline times = panel.timeline().orElse(null);
    boolean[] open = new boolean[moved.length];
    for (int t = 0; t < open.length; t++) {
      // A weekend adds far less than two days' variance, so it stays only if most assets trade.
      open[t] = moved[t] * (times != null && isWeekend(times, t) ? 2 : 10) > trading[t];
    }
    return open;
  }

  private static boolean isWeekend(Timeline times, int t) {
    DayOfWeek day =
        Instant.ofEpochMilli(times.localMillis(t)).atZone(ZoneOffset.UTC).getDayOfWeek();
    return times.precision() != Timeline.Precision.MONTH
        && (day == DayOfWeek.SATURDAY || day == DayOfWeek.SUNDAY);
  }

  private static void join(
      double[] returns,
      int[] spans,
      boolean[] open,
      int[] keptBefore,
      double[] joined,
      int[] lengths) {
    Arrays.fill(joined, Double.NaN);
    double sum = 0;
    int moves = 0;
    int first = 0;
    int last = -1;
    for (int t = 0; t < returns.length; t++) {
      if (Double.isNaN(returns[t])) {
        continue;
      }
      if (last < 0 || open[last] || last != t - spans[t]) {
        sum = 0;
        moves = 0;
        first = t - spans[t] + 1;
      }
      sum += returns[t];
      moves += returns[t] == 0 ? 0 : 1;
      last = t;
      if (open[t] && moves <= MOST_JOINED) {
        joined[keptBefore[t]] = sum;
        lengths[keptBefore[t]] = keptBefore[t] - keptBefore[first] + 1;
      }
    }
  }

  private static Timeline select(Timeline times, int[] steps) {
    return Timeline.of(
            Arrays.stream(steps).mapToLong(times::epochMillis).toArray(), times.precision())
        .withClock(times::offsetAt);
  }
}
