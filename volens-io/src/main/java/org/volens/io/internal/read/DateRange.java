package org.volens.io.internal.read;

import java.time.temporal.ChronoUnit;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.io.ReadOptions;

/**
 * The dates that {@code --start} and {@code --end} keep. What lies outside them is never judged.
 */
final class DateRange {
  private final ReadOptions options;
  private final TimeAxis axis;
  private final long from;
  private final long until;

  DateRange(ReadOptions options, TimeAxis axis) {
    this.options = options;
    this.axis = axis;
    if (axis == TimeAxis.STEPS
        && (options.start().isPresent()
            || options.end().isPresent()
            || options.every().isPresent())) {
      throw new InvalidInputException(
          "«--start», «--end» and «--every» need dates, but the rows have none. Leave them out, or set «--date-column».");
    }
    from = options.start().map(day -> day.toEpochDay() * DateText.DAY).orElse(Long.MIN_VALUE);
    until = options.end().map(day -> (day.toEpochDay() + 1) * DateText.DAY).orElse(Long.MAX_VALUE);
    if (from >= until) {
      throw new InvalidInputException("«--start» is after «--end». Swap or correct them.");
    }
  }

  /** Keeps the rows that the range's returns are made from: whole periods, and any value before. */
  void cut(TimedValues rows, boolean needsBase) {
    if (options.start().isEmpty() && options.end().isEmpty()) {
      return;
    }
    long lead =
        options.start().isEmpty()
            ? from
            : Periods.start(from, options.every().orElse(ChronoUnit.DAYS));
    int first = 0;
    int base = -1;
    int end = 0;
    boolean any = false;
    for (; end < rows.size && rows.local(end) < until; end++) {
      boolean present = !Double.isNaN(rows.values[end]);
      if (rows.local(end) < lead) {
        first = end + 1;
        base = present ? end : base;
      }
      any |= present && rows.local(end) >= from;
    }
    if (!any) {
      throw new InvalidInputException(
          "No value is dated within «--start» and «--end»: the rows run from %s to %s. Widen the span."
              .formatted(axis.label(rows.local(0)), axis.label(rows.local(rows.size - 1))));
    }
    rows.keep(needsBase && base >= 0 ? base : first, end);
  }

  Series cut(Series series) {
    Timeline times = series.timeline().orElse(null);
    int first = 0;
    while (times != null && first < series.size() && times.localMillis(first) < from) {
      first++;
    }
    return first == 0 ? series : series.slice(first, series.size());
  }
}
