package org.volens.internal.model;

import java.time.DayOfWeek;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.volens.Notice;
import org.volens.Series;
import org.volens.internal.calendar.ClosedSteps;
import org.volens.internal.calendar.TradingTime;
import org.volens.internal.calendar.Weekdays;
import org.volens.internal.notice.Catalogue;

/**
 * Whether one day of the week has returns of another size than the rest, as a Sunday session of two
 * hours has. Without a season, its risk would be that of any other day.
 */
final class WeekdayPattern {
  private static final int DAYS = 7;

  /** Bitcoin's Saturdays are 0.6 of its other days; shares and currencies stay within a third. */
  private static final double STRONG = Math.log(2);

  private static final double STANDARD_ERRORS = 5;

  private WeekdayPattern() {}

  /** For daily residuals, over the volatility that any variance terms give them. */
  static List<Notice> doubts(Series series, double[] residuals) {
    if (series.timeline().isEmpty()) {
      return List.of();
    }
    long[] times = TradingTime.times(series);
    double[] returns = series.returns();
    int[] counts = new int[DAYS];
    double[] sums = new double[DAYS];
    double squares = 0;
    int count = 0;
    for (int t = 0; t < times.length; t++) {
      if (Math.abs(residuals[t]) > 0 && !ClosedSteps.isStill(returns[t])) {
        double log = Math.log(Math.abs(residuals[t]));
        int day = Weekdays.of(times[t]);
        counts[day]++;
        sums[day] += log;
        squares += log * log;
        count++;
      }
    }
    double[] means = new double[DAYS];
    double[] ordered = new double[DAYS];
    int days = 0;
    for (int day = 0; day < DAYS; day++) {
      means[day] = sums[day] / Math.max(1, counts[day]);
      squares -= sums[day] * means[day];
      if (Weekdays.isCommon(counts[day], times.length)) {
        ordered[days++] = means[day];
      }
    }
    Arrays.sort(ordered, 0, days);
    double usual = ordered[days / 2];
    int odd = -1;
    double widest = STRONG;
    for (int day = 0; day < DAYS; day++) {
      double gap = Math.abs(means[day] - usual);
      double error =
          Math.sqrt(squares / (count - DAYS) * (1.0 / counts[day] + 1.0 / (count - counts[day])));
      if (Weekdays.isCommon(counts[day], times.length)
          && gap > Math.max(widest, STANDARD_ERRORS * error)) {
        odd = day;
        widest = gap;
      }
    }
    return odd >= 0 && isDaily(series, times)
        ? List.of(
            Catalogue.WEEKDAY_IGNORED.notice(
                DayOfWeek.of(odd + 1).getDisplayName(TextStyle.FULL, Locale.ENGLISH),
                Math.exp(means[odd] - usual)))
        : List.of();
  }

  private static boolean isDaily(Series series, long[] times) {
    return Weekdays.suit(times) && TradingTime.of(series).filter(TradingTime::hasBars).isEmpty();
  }
}
