package org.volens.io.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.volens.Notice;
import org.volens.internal.notice.Catalogue;

/**
 * Finds jumps that look like a split or a change of units which the prices were not adjusted for.
 */
final class Splits {
  private static final double[] RATIOS = {1.5, 2, 2.5, 3, 4};
  private static final double SMALLEST = 100 * Math.log(1.44);
  private static final int NAMED = 3;

  private Splits() {}

  /** The rows hold 100 times log returns. */
  static void warn(Observations rows, Axis axis, List<Notice> notices) {
    List<Object> facts = new ArrayList<>();
    int count = 0;
    for (int i = 0; i < rows.size; i++) {
      double jump = Math.abs(rows.values[i]);
      if (jump > SMALLEST && isSplit(jump, usualMove(rows, i)) && ++count <= NAMED) {
        facts.add(rows.values[i]);
        facts.add(axis.place(rows, i));
      }
    }
    if (count > 0) {
      facts.add(0, count);
      notices.add(Catalogue.POSSIBLE_SPLIT.notice(facts.toArray()));
    }
  }

  private static boolean isSplit(double jump, double usual) {
    boolean round = jump > 100 * Math.log(4.5);
    for (double ratio : RATIOS) {
      round |= Math.abs(jump - 100 * Math.log(ratio)) < Math.max(ratio < 2 ? 3 : 6, 4 * usual);
    }
    return round && jump > 8 * usual;
  }

  /** The median size of the returns nearby. */
  private static double usualMove(Observations rows, int at) {
    double[] near =
        Arrays.copyOfRange(rows.values, Math.max(0, at - 20), Math.min(rows.size, at + 21));
    for (int i = 0; i < near.length; i++) {
      near[i] = Math.abs(near[i]);
    }
    return Observations.typical(near, near.length);
  }
}
