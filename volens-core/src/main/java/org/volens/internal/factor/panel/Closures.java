package org.volens.internal.factor.panel;

import java.util.ArrayList;
import java.util.List;
import org.volens.Notice;
import org.volens.factor.Panel;
import org.volens.internal.model.Zeros;
import org.volens.internal.notice.Catalogue;

/**
 * A panel with its closed markets marked. Steps on which nearly nothing moved are dropped. A zero
 * that rounding cannot explain becomes missing, and the next return spans its step. No decision
 * looks ahead, so appending rows never changes the earlier ones.
 *
 * @param quoted the same steps with the zeros left in, which are the returns that a holder earned
 * @param notices what was done, for the user
 */
public record Closures(Panel panel, Panel quoted, List<Notice> notices) {
  /** A return over more steps says little about any of them, and is dropped. */
  public static final int LONGEST_SPAN = 10;

  /** Roughly how many past steps the usual number of zeros per step is averaged over. */
  private static final int MEMORY = 250;

  public static Closures of(Panel given, boolean keepZeros) {
    Panel open = OpenSteps.of(given, keepZeros);
    double[][] returns = open.returns();
    int[][] spans = open.spans();
    boolean[] holidays = holidays(returns);
    int closed = 0;
    int rounded = 0;
    int spanning = 0;
    int tooLong = 0;
    for (int i = 0; i < returns.length; i++) {
      double[] values = returns[i];
      double[] explained = Zeros.treat(values).values();
      for (int t = 0, last = -1, unchanged = 0; t < values.length; t++) {
        if (Double.isNaN(values[t])) {
          continue;
        }
        int span = spans[i][t] + (last == t - spans[i][t] ? unchanged : 0);
        boolean shut = !keepZeros && values[t] == 0 && (holidays[t] || Double.isNaN(explained[t]));
        last = t;
        unchanged = shut ? span : 0;
        spans[i][t] = span;
        values[t] = shut || span > LONGEST_SPAN ? Double.NaN : values[t];
        closed += shut ? 1 : 0;
        rounded += values[t] == 0 ? 1 : 0;
        tooLong += !shut && span > LONGEST_SPAN ? 1 : 0;
        spanning += span > 1 && !Double.isNaN(values[t]) ? 1 : 0;
      }
    }
    List<Notice> notices = new ArrayList<>();
    if (open.steps() < given.steps()) {
      notices.add(Catalogue.PANEL_STEPS_DROPPED.notice(given.steps() - open.steps()));
    }
    if (closed + rounded > 0) {
      notices.add(Catalogue.PANEL_ZEROS.notice(closed, rounded));
    }
    if (spanning + tooLong > 0) {
      notices.add(Catalogue.PANEL_SPANS.notice(spanning, tooLong, LONGEST_SPAN));
    }
    return new Closures(
        closed + tooLong == 0
            ? open
            : Panels.like(open, returns, spans, open.timeline().orElse(null)),
        open,
        List.copyOf(notices));
  }

  /** The steps with far more zeros than is usual: one of the panel's markets was closed. */
  private static boolean[] holidays(double[][] returns) {
    int[] zeros = new int[returns[0].length];
    for (double[] column : returns) {
      for (int t = 0; t < zeros.length; t++) {
        zeros[t] += column[t] == 0 ? 1 : 0;
      }
    }
    boolean[] holidays = new boolean[zeros.length];
    double usual = 0;
    for (int t = 0; t < holidays.length; t++) {
      holidays[t] = zeros[t] >= 3 + 3 * usual;
      usual += (zeros[t] - usual) / Math.min(t + 1, MEMORY);
    }
    return holidays;
  }
}
