package org.volens.internal.calendar;

import java.util.Arrays;
import java.util.List;
import org.volens.InvalidInputException;

/**
 * A season for each day of the week that has enough steps.
 *
 * <p>A day needs 5 steps and 2% of them all to have an effect. The effects sum to zero, so one has
 * no parameter.
 */
public final class Weekdays extends Cycle {
  private static final List<String> NAMES =
      List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun");
  static final int SATURDAY = 5;

  private static final int FEWEST_STEPS = 5;
  private static final double LEAST_SHARE = 0.02;

  private final Slot[] slots = new Slot[NAMES.size()];

  public Weekdays(long[] times) {
    int[] counts = new int[slots.length];
    for (long time : times) {
      counts[of(time)]++;
    }
    if (!suit(times)) {
      throw new InvalidInputException(
          "The season weekday needs a return for each day or less, but these are further apart. Leave the season out.");
    }
    for (int day = 0; day < slots.length; day++) {
      boolean common = isCommon(counts[day], times.length);
      slots[day] = Slot.atNode(NAMES.get(day), common ? nodes.size() : -1);
      if (common) {
        nodes.add(NAMES.get(day));
        regular.add(slots[day]);
      }
    }
    if (nodes.size() < 2) {
      throw new InvalidInputException(
          "The season weekday needs %s or more returns on each of two days of the week. Give a longer series, or leave the season out."
              .formatted(FEWEST_STEPS));
    }
  }

  /** Whether these times are close enough together to have days of the week as seasons. */
  public static boolean suit(long[] times) {
    return Sessions.barOf(times) <= 4 * Sessions.DAY;
  }

  /** Whether a day with this many of all the steps gets a season. */
  public static boolean isCommon(int count, int steps) {
    return count >= Math.max(FEWEST_STEPS, LEAST_SHARE * steps);
  }

  /** From 0 for Monday. The epoch was a Thursday. */
  public static int of(long time) {
    return Math.floorMod(Math.floorDiv(time, Sessions.DAY) + 3, 7);
  }

  @Override
  public Slot[] place(long[] times) {
    Slot[] placed = new Slot[times.length];
    Arrays.setAll(placed, t -> slots[of(times[t])]);
    return placed;
  }
}
