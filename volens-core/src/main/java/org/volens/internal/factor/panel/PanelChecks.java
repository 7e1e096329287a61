package org.volens.internal.factor.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.volens.Notice;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.factor.Panel;
import org.volens.internal.calendar.TradingTime;
import org.volens.internal.common.Doubles;
import org.volens.internal.notice.Catalogue;

/** What a user should know about the coverage and the calendar of a panel that is fitted. */
final class PanelChecks {
  /** A few odd steps, such as a short first week, do no harm. */
  private static final double MOST_UNEVEN = 0.02;

  private static final double LARGEST_NIGHT = 2;

  private PanelChecks() {}

  static List<Notice> of(Panel panel) {
    double[][] returns = panel.returns();
    List<String> late = new ArrayList<>();
    List<String> ended = new ArrayList<>();
    List<String> slower = new ArrayList<>();
    int[][] spans = panel.spans();
    int edge = Math.min(panel.steps(), Closures.LONGEST_SPAN);
    for (int i = 0; i < returns.length; i++) {
      if (Arrays.stream(returns[i], 0, edge).allMatch(Double::isNaN)) {
        late.add(panel.assets().get(i));
      }
      if (Arrays.stream(returns[i], panel.steps() - edge, panel.steps()).allMatch(Double::isNaN)) {
        ended.add(panel.assets().get(i));
      }
      long spanning = Arrays.stream(spans[i]).filter(span -> span > 1).count();
      if (2 * spanning > Doubles.countKnown(returns[i])) {
        slower.add(panel.assets().get(i));
      }
    }
    List<Notice> notices = new ArrayList<>();
    if (!slower.isEmpty()) {
      notices.add(Catalogue.ASSETS_SLOWER.notice(Panels.some(slower, ", "), slower.size()));
    }
    if (!late.isEmpty()) {
      notices.add(Catalogue.ASSETS_START_LATE.notice(Panels.some(late, ", "), late.size()));
    }
    if (!ended.isEmpty()) {
      notices.add(Catalogue.ASSETS_END_EARLY.notice(Panels.some(ended, ", "), ended.size()));
    }
    panel.timeline().flatMap(times -> calendar(times, returns)).ifPresent(notices::add);
    notices.addAll(LeadsAndLags.in(panel));
    return notices;
  }

  private static Optional<Notice> calendar(Timeline times, double[][] returns) {
    double[] moving = new double[times.size()];
    Arrays.fill(moving, 1);
    return TradingTime.of(Series.ofReturns(moving).withTimeline(times))
        .flatMap(
            time -> {
              if (time.mixesDaysAndBars()) {
                return Optional.of(Catalogue.DAYS_AND_BARS.notice());
              }
              if (time.unevenSteps() > Math.max(2, MOST_UNEVEN * times.size())) {
                return Optional.of(Catalogue.PANEL_UNEVEN.notice(time.unevenSteps()));
              }
              double ratio = time.hasBars() ? nightRatio(time, returns) : 1;
              return ratio > LARGEST_NIGHT
                  ? Optional.of(Catalogue.PANEL_OVERNIGHT.notice(ratio))
                  : Optional.empty();
            });
  }

  /** The mean size of the returns across a night over that of the others; NaN without nights. */
  private static double nightRatio(TradingTime time, double[][] returns) {
    double[] sums = new double[2];
    int[] counts = new int[2];
    for (double[] column : returns) {
      for (int t = 0; t < column.length; t++) {
        if (!Double.isNaN(column[t])) {
          int kind = time.followsNight(t) ? 1 : 0;
          sums[kind] += Math.abs(column[t]);
          counts[kind]++;
        }
      }
    }
    return (sums[1] / counts[1]) / (sums[0] / counts[0]);
  }
}
