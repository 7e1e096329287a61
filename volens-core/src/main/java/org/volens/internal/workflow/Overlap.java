package org.volens.internal.workflow;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.internal.filter.KnownValues;

/**
 * How a newer copy of a series or a panel lies against a fit's data in time. A dated copy may start
 * anywhere in the old data. An undated one must start where they do, and its steps' numbers stand
 * in for times.
 */
public final class Overlap {
  // Adjusted prices are rounded anew in each download, which moves every return a little.
  private static final double ROUNDING = 2e-3;

  private static final int RECENT_STEPS = 250;
  public static final long WEEK_MILLIS = 7 * 86_400_000L;

  private Overlap() {}

  public static long[] times(Optional<Timeline> timeline, int steps) {
    long[] times = new long[steps];
    Arrays.setAll(times, t -> timeline.isPresent() ? timeline.get().epochMillis(t) : t);
    return times;
  }

  /** The messages here call the data by this noun. */
  public static void requireSameForm(String noun, Series old, Series fresh) {
    if (fresh.size() == 0 || old.timeline().isPresent() != fresh.timeline().isPresent()) {
      throw new InvalidInputException(
          "The fit's %s is %s, and the new data must be too, and not empty. Give data of the same form, or make a new fit."
              .formatted(noun, old.timeline().isPresent() ? "dated" : "undated"));
    }
  }

  /** Refuses a copy that starts too late, or ends too early. */
  public static void requireContinued(String noun, Series old, Series fresh) {
    long[] before = times(old.timeline(), old.size());
    long[] after = times(fresh.timeline(), fresh.size());
    long end = before[before.length - 1];
    // Without an overlap, a lost price cannot be seen, and lost returns only by their dates.
    boolean returns =
        !old.inputKind().equals(Series.Input.PRICES)
            && !fresh.inputKind().equals(Series.Input.PRICES);
    if (after[0] > end && !(returns && isOneStep(before, after[0] - end))) {
      throw new InvalidInputException(
          "The fit ends on %s and the new returns start on %s, so steps between them may be lost. Give data that include the fit's last two rows."
              .formatted(
                  old.timeline().orElseThrow().label(old.size() - 1),
                  fresh.timeline().orElseThrow().label(0)));
    }
    if (after[after.length - 1] < end) {
      throw new InvalidInputException(
          "The new data end before the fit's own. Give a %s that reaches at least as far%s."
              .formatted(noun, old.timeline().isPresent() ? "" : ", and starts at the same step"));
    }
  }

  /** Judged by what followed the same time of the week before, which allows for weekends alone. */
  private static boolean isOneStep(long[] times, long gap) {
    int last = times.length - 1;
    long[] gaps = new long[Math.min(RECENT_STEPS, last)];
    long due = Long.MAX_VALUE;
    for (int i = 0; i < gaps.length; i++) {
      long start = times[last - i - 1];
      gaps[i] = times[last - i] - start;
      due = (times[last] - start) % WEEK_MILLIS == 0 ? Math.min(due, gaps[i]) : due;
    }
    Arrays.sort(gaps);
    long typical = gaps[gaps.length / 2];
    return gap <= (due == Long.MAX_VALUE ? typical : due) + typical / 2;
  }

  /** These times, as precise as the finer of the two timelines that they come from. */
  public static Timeline joined(long[] times, Timeline old, Timeline newer) {
    return Timeline.of(times, Collections.max(List.of(old.precision(), newer.precision())));
  }

  /** The change in one of these values that rounding may explain. */
  public static double tolerance(double[] values) {
    double mean = KnownValues.moment(values, 0, values.length, 0, 1);
    double spread = Math.sqrt(KnownValues.moment(values, 0, values.length, mean, 2));
    return ROUNDING * (spread > 0 ? spread : Math.abs(mean));
  }
}
