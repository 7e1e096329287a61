package org.volens.internal.calendar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.volens.InvalidInputException;

/**
 * The overnight gap as a season of its own, and a curve over the trading day. The curve runs
 * straight between a few nodes, which crowd where it is steep: after the open, around a break, and
 * at the close. A day with few bars has a node for each.
 *
 * <p>A step that ends three hours or more later than a bar would is overnight, as is a weekend in a
 * market that never sleeps. A session that opens exactly an hour off is moved by that hour, so
 * times in UTC need no correction for summer time. Labels are on the commonest clock.
 */
public final class TimesOfDay extends Cycle {
  private static final String OVERNIGHT = "overnight";
  private static final int MOST_NODES_IN_A_SESSION = 12;
  private static final int MOST_NODES_ROUND_THE_CLOCK = 16;
  private static final int STEPS_PER_NODE = 15;
  private static final int MOST_BREAKS = 2;
  private static final long SHORTEST_BREAK = 15 * Sessions.MINUTE;

  private final Sessions sessions;

  private final Slot overnight;
  private final Slot[] byBucket;

  public TimesOfDay(long[] times) {
    sessions = new Sessions(times);
    if (sessions.bar > Sessions.DAY / 2) {
      throw new InvalidInputException(
          "The season time-of-day needs several returns a day, but these are a day or more apart. Use the season weekday, or none.");
    }
    long[] aligned = sessions.aligned(times);
    int[] counts = new int[sessions.buckets];
    int nights = 0;
    for (int t = 0; t < times.length; t++) {
      if (isOvernight(times, t)) {
        nights++;
      } else {
        counts[sessions.bucket(aligned[t])]++;
      }
    }
    int[] common =
        IntStream.range(0, counts.length)
            .filter(bucket -> counts[bucket] >= Math.max(2, sessions.days / 4.0))
            .toArray();
    int most =
        Math.min(
            sessions.closesDaily ? MOST_NODES_IN_A_SESSION : MOST_NODES_ROUND_THE_CLOCK,
            times.length / STEPS_PER_NODE);
    if (most < 2 || common.length < (nights > 0 ? 1 : 2)) {
      throw new InvalidInputException(
          "The season time-of-day needs %s or more returns, at times that recur over two or more days. Give a longer series, or use the season none."
              .formatted(2 * STEPS_PER_NODE));
    }
    overnight = Slot.atNode(OVERNIGHT, nights > 0 ? 0 : -1);
    if (nights > 0) {
      nodes.add(OVERNIGHT);
      regular.add(overnight);
    }
    byBucket = interpolate(knots(common, most));
    for (int bucket : common) {
      regular.add(byBucket[bucket]);
    }
  }

  /** Whether the constructor accepts these times. */
  public static boolean canBeLearnt(long[] times) {
    try {
      return !new TimesOfDay(times).nodes().isEmpty();
    } catch (InvalidInputException tooFew) {
      return false;
    }
  }

  /** The first step has no gap to show, so it goes by its time. */
  private boolean isOvernight(long[] times, int t) {
    return t == 0
        ? sessions.closesDaily && sessions.bucket(times[0]) == 0
        : sessions.isNight(times[t] - times[t - 1]);
  }

  /** The buckets that get a node. */
  private int[] knots(int[] common, int most) {
    int count = common.length;
    if (count <= most) {
      return common;
    }
    List<Integer> wanted =
        new ArrayList<>(sessions.closesDaily ? List.of(0, count - 1, count - 2) : List.of(0));
    for (int i = 1, breaks = 0; i < count - 1 && breaks < MOST_BREAKS; i++) {
      if ((common[i] - common[i - 1] - 1) * sessions.bucketLength >= SHORTEST_BREAK) {
        wanted.addAll(List.of(i, i - 1, i + 1));
        breaks++;
      }
    }
    NavigableSet<Integer> chosen = new TreeSet<>(wanted.subList(0, Math.min(most, wanted.size())));
    while (chosen.size() < most) {
      chosen.add(middleOfWidestGap(chosen, count));
    }
    return chosen.stream().mapToInt(i -> common[i]).toArray();
  }

  /** In a session, widths are measured on a root scale, which makes early gaps count for more. */
  private int middleOfWidestGap(NavigableSet<Integer> chosen, int count) {
    double power = sessions.closesDaily ? 0.5 : 1;
    double widest = 0;
    int middle = 0;
    for (int from : chosen) {
      int to = Objects.requireNonNullElse(chosen.higher(from), count);
      double low = StrictMath.pow(from, power);
      double high = StrictMath.pow(to, power);
      if (to - from > 1 && high - low > widest) {
        widest = high - low;
        middle = Math.max(from + 1, (int) StrictMath.pow((low + high) / 2, 1 / power));
      }
    }
    return middle;
  }

  /** Past the last knot the curve runs on to the next day's first. */
  private Slot[] interpolate(int[] knots) {
    int firstNode = nodes.size();
    Slot[] slots = new Slot[sessions.buckets];
    for (int k = 0; k < knots.length; k++) {
      nodes.add(sessions.label(knots[k]));
      int next = (k + 1) % knots.length;
      int length = Math.floorMod(knots[next] - knots[k] - 1, slots.length) + 1;
      for (int i = 0; i < length; i++) {
        int bucket = (knots[k] + i) % slots.length;
        slots[bucket] =
            new Slot(sessions.label(bucket), firstNode + k, firstNode + next, (double) i / length);
      }
    }
    return slots;
  }

  @Override
  public Slot[] place(long[] times) {
    long[] aligned = sessions.aligned(times);
    Slot[] placed = new Slot[times.length];
    Arrays.setAll(
        placed, t -> isOvernight(times, t) ? overnight : byBucket[sessions.bucket(aligned[t])]);
    return placed;
  }
}
