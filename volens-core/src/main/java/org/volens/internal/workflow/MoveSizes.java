package org.volens.internal.workflow;

import java.util.Arrays;
import java.util.List;
import org.volens.InvalidInputException;

/**
 * The sizes of new returns beside the fit's own. Where no overlap confirms them, this is all that
 * can show percent among fractions, or the reverse.
 *
 * @param usual the mean size of the fit's recent moves; NaN if it has none
 * @param ratios each new move's size over that
 */
@SuppressWarnings("ArrayRecordComponent")
public record MoveSizes(double usual, double[] ratios) {
  private static final int RECENT_MOVES = 250;

  /** Other units are 100 times as large. Markets come near that for a step, but do not stay. */
  private static final double[] LARGEST_BY_STEPS = {30, 25, 25, 20, 15};

  /** One tiny move is common, and several in a row are not. */
  private static final int FEWEST_TINY = 4;

  private static final double TINY = 0.025;

  /** Usual moves above this are in percent already, so a lone leap among them is a real one. */
  private static final double PERCENT_SIZED = 0.05;

  public static MoveSizes of(double[] old, double[] fresh) {
    double[] before = sizes(old);
    double usual =
        Arrays.stream(before, Math.max(0, before.length - RECENT_MOVES), before.length)
            .average()
            .orElse(Double.NaN);
    return new MoveSizes(
        usual, Arrays.stream(sizes(fresh)).map(size -> size / usual).filter(r -> r > 0).toArray());
  }

  private static double[] sizes(double[] returns) {
    return Arrays.stream(returns).map(Math::abs).filter(size -> size > 0).toArray();
  }

  /** Judges these series together. A message calls them by this name. */
  public static void requireSameUnits(List<MoveSizes> series, String whose) {
    double[] all = series.stream().flatMapToDouble(s -> Arrays.stream(s.ratios)).sorted().toArray();
    if (all.length == 0
        || (all.length == 1 && series.stream().allMatch(s -> s.usual > PERCENT_SIZED))) {
      return;
    }
    int steps = series.stream().mapToInt(s -> s.ratios.length).max().orElseThrow();
    double median = all[(all.length - 1) / 2];
    double mean = Arrays.stream(all).average().orElseThrow();
    boolean large = median > LARGEST_BY_STEPS[Math.min(steps, LARGEST_BY_STEPS.length) - 1];
    if (large || (all.length >= FEWEST_TINY && mean < TINY)) {
      throw new InvalidInputException(
          "The new returns of %s are about %s times %s than the fit's, as if in other units, such as percent and fractions. Give them in the fit's units; if they are right, include more of the fit's last rows to show it."
              .formatted(
                  whose, Math.round(large ? median : 1 / mean), large ? "larger" : "smaller"));
    }
  }
}
