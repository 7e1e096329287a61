package org.volens.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.volens.Notice;
import org.volens.internal.common.Doubles;
import org.volens.internal.notice.Catalogue;

/**
 * Values that repeat the one before, as a rate does at its floor. They are data. But an
 * autoregression can fit a long run exactly, and its density then grows without limit as the
 * volatility falls. So the later values of a run get the error that rounding hid.
 */
final class Repeats {
  /** Rounding alone often gives this many repeats in a row, and they do no harm. */
  private static final int HARMLESS = 3;

  private Repeats() {}

  /** Each error is sized by the moves before it, or by the first move if there are none. */
  static double[] treat(double[] y) {
    double[] moves =
        Doubles.tabulate(y.length, t -> t == 0 ? Double.NaN : Math.abs(y[t] - y[t - 1]));
    double tick = Arrays.stream(moves).filter(move -> move > 0).findFirst().orElse(0);
    double[] treated = y.clone();
    for (int t = 0, run = 0; t < y.length; t++) {
      if (moves[t] > 0) {
        tick = Math.min(tick, moves[t]);
        run = 0;
      } else if (moves[t] == 0 && ++run > HARMLESS) {
        // The difference of two rounding errors has variance tick^2 / 6.
        treated[t] += (run % 2 == 0 ? tick : -tick) / Math.sqrt(6);
      }
    }
    return treated;
  }

  static List<Notice> doubts(double[] y) {
    double repeats = IntStream.range(1, y.length).filter(t -> y[t] == y[t - 1]).count();
    double share = repeats / Doubles.countKnown(y);
    return share > 0.5 ? List.of(Catalogue.STEPWISE_VALUES.notice(100 * share)) : List.of();
  }
}
