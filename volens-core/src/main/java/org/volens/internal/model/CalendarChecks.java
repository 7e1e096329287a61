package org.volens.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.volens.Notice;
import org.volens.Season;
import org.volens.Series;
import org.volens.internal.calendar.ClosedSteps;
import org.volens.internal.calendar.TimesOfDay;
import org.volens.internal.calendar.TradingTime;
import org.volens.internal.notice.Catalogue;

/** What a series' dates call for, and what a fit must say about them. */
public final class CalendarChecks {
  /** Below this share of uneven steps, taking them as equal does little harm. */
  private static final double FEW_UNEVEN = 0.02;

  /** Nights whose returns are this many times the size of the others need their own season. */
  private static final double LOUD_NIGHTS = 1.5;

  private CalendarChecks() {}

  /** The time of day for bars, if there are enough of them to show it. */
  public static Season suitedSeason(Series series) {
    TradingTime time = TradingTime.of(series).orElse(null);
    return time != null
            && time.hasBars()
            && !time.mixesDaysAndBars()
            && TimesOfDay.canBeLearnt(TradingTime.times(series))
        ? Season.TIME_OF_DAY
        : Season.NONE;
  }

  public static List<Notice> of(Series series, Season season, boolean equalSteps) {
    TradingTime time = TradingTime.of(series).orElse(null);
    List<Notice> notices = new ArrayList<>();
    if (time == null) {
      return notices;
    }
    if (time.closedSteps() > 0) {
      notices.add(Catalogue.CLOSED_STEPS_KEPT.notice(time.closedSteps()));
    }
    int uneven = time.unevenSteps();
    if (uneven > 0 && !equalSteps) {
      double[] spans =
          IntStream.range(0, series.size())
              .mapToDouble(time::span)
              .filter(span -> span != 1)
              .sorted()
              .toArray();
      notices.add(Catalogue.UNEVEN_STEPS.notice(uneven, spans[spans.length / 2]));
    } else if (uneven > FEW_UNEVEN * series.size()) {
      notices.add(Catalogue.UNEVEN_STEPS_IGNORED.notice(uneven));
    }
    if (time.mixesDaysAndBars()) {
      notices.add(Catalogue.DAYS_AND_BARS.notice());
    } else if (time.hasBars() && !season.equals(Season.TIME_OF_DAY)) {
      double loudness = nightLoudness(series.returns(), time);
      if (loudness > LOUD_NIGHTS) {
        notices.add(Catalogue.OVERNIGHT_IGNORED.notice(loudness));
      }
    }
    return notices;
  }

  /** The mean size of the returns that span a night, over that of the others. NaN without both. */
  private static double nightLoudness(double[] returns, TradingTime time) {
    double[] sums = new double[2];
    int[] counts = new int[2];
    for (int t = 0; t < returns.length; t++) {
      if (!ClosedSteps.isStill(returns[t])) {
        int kind = time.followsNight(t) ? 1 : 0;
        sums[kind] += Math.abs(returns[t]);
        counts[kind]++;
      }
    }
    return sums[1] / counts[1] / (sums[0] / counts[0]);
  }
}
