package org.volens.io.internal.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.volens.Notice;
import org.volens.internal.notice.Catalogue;

/**
 * Finds jumps that look like a split or a change of units which the prices were not adjusted for. A
 * split is by a round ratio, and the market is as calm after it as before. A crash is neither.
 *
 * <p>A jump that no column explains is kept, and judged if it is over 8 times the usual move:
 *
 * <ul>
 *   <li>CRSP's return, {@code pct_chg}, {@code pre_close} or an unchanged factor shows that it was
 *       real: no warning. {@code return}, {@code Change %} and {@code Prev Close} prove nothing, as
 *       they are often made from raw prices.
 *   <li>by a factor above 9: a likely split or change of units, so the fit is doubtful.
 *   <li>by a round factor from 2 on, with the next days as calm as before: a likely split; only a
 *       note for adjusted prices or a pegged rate.
 *   <li>a fall by a third, with calm after it: a note; a likely split if it is over 22 times the
 *       usual move.
 *   <li>by another factor above 4.5: a note.
 *   <li>any other: a real move.
 * </ul>
 */
final class Splits {
  private static final double[] RATIOS = {1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 10};
  private static final double SMALLEST = size(1.42);
  private static final int NAMED = 3;
  private static final int NEARBY = 20;
  private static final int AFTERMATH = 5;
  private static final int FURTHEST = 2000;

  /** A daily move, in percent, below which the price is a managed currency's and not a share's. */
  private static final double PEGGED = 0.1;

  private Splits() {}

  /** The rows hold 100 times log returns. Prices that are called adjusted get more credit. */
  static void warn(
      TimedValues rows, BitSet settled, boolean adjusted, TimeAxis axis, List<Notice> notices) {
    List<Integer> likely = new ArrayList<>();
    List<Integer> possible = new ArrayList<>();
    for (int i = 0; i < rows.size; i++) {
      double jump = Math.abs(rows.values[i]);
      if (settled.get(i) || !(jump > SMALLEST)) {
        continue;
      }
      double usual = usualMove(rows, i, NEARBY, NEARBY);
      usual = Double.isNaN(usual) ? 0 : usual;
      if (jump <= 8 * usual) {
        continue;
      }
      double ratio = roundRatio(jump, usual);
      boolean calm = !(usualMove(rows, i, 0, AFTERMATH) > 3.5 * usualMove(rows, i, NEARBY, 0));
      boolean pegged = usual < PEGGED && !isBar(rows, i, axis);
      // Shares do lose a third in a day, so three for two takes more evidence.
      boolean clear = ratio >= 2 || (rows.values[i] < 0 && jump > 22 * usual);
      boolean close = Math.abs(rows.values[i] + size(1.5)) < 2.5;
      if (jump > size(9) || (ratio > 0 && calm && clear && !adjusted && !pegged)) {
        likely.add(i);
      } else if (jump > size(4.5) || (ratio > 0 && calm && (clear || close))) {
        possible.add(i);
      }
    }
    name(Catalogue.LIKELY_SPLIT, likely, rows, axis, notices);
    name(Catalogue.POSSIBLE_SPLIT, possible, rows, axis, notices);
  }

  /** The spread of the returns around a row, in percent; a share's usual one if there are none. */
  static double spread(TimedValues rows, int at) {
    double usual = usualMove(rows, at, NEARBY, NEARBY);
    return Double.isNaN(usual) ? 2 : Math.max(0.8, 1.4 * usual);
  }

  private static double size(double ratio) {
    return 100 * StrictMath.log(ratio);
  }

  private static boolean isBar(TimedValues rows, int i, TimeAxis axis) {
    int next = Math.min(i + 2, rows.size - 1);
    return axis == TimeAxis.INSTANTS && rows.times[next] - rows.times[next - 1] < DateText.DAY / 2;
  }

  /** The ratio that the jump is within an ordinary day's move of, or 0. */
  private static double roundRatio(double jump, double usual) {
    for (double ratio : RATIOS) {
      if (Math.abs(jump - size(ratio)) < Math.min(ratio < 2 ? 4 : 8, Math.max(3, 5 * usual))) {
        return ratio;
      }
    }
    return 0;
  }

  /**
   * The median size of so many moves on either side. Filled-in days and jumps do not count. NaN if
   * none.
   */
  private static double usualMove(TimedValues rows, int at, int before, int after) {
    double[] near = new double[before + after];
    int count = 0;
    for (int step = -1; step <= 1; step += 2) {
      int most = count + (step < 0 ? before : after);
      for (int i = at + step;
          i >= 0 && i < rows.size && count < most && Math.abs(i - at) <= FURTHEST;
          i += step) {
        if (Math.abs(rows.values[i]) > 0 && Math.abs(rows.values[i]) <= SMALLEST) {
          near[count++] = Math.abs(rows.values[i]);
        }
      }
    }
    return TimedValues.typical(near, count);
  }

  private static void name(
      Catalogue entry, List<Integer> jumps, TimedValues rows, TimeAxis axis, List<Notice> notices) {
    List<Object> facts = new ArrayList<>(List.of(jumps.size()));
    for (int i : jumps.subList(0, Math.min(NAMED, jumps.size()))) {
      facts.add(rows.values[i]);
      facts.add(axis.place(rows, i));
    }
    if (!jumps.isEmpty()) {
      notices.add(entry.notice(facts.toArray()));
    }
  }
}
