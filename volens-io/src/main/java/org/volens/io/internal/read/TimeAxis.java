package org.volens.io.internal.read;

import org.volens.Timeline;

/** What a series' times are. */
enum TimeAxis {
  /** Step numbers, which only give the order. */
  STEPS,
  MONTHS,
  /** Milliseconds since 1970. */
  INSTANTS;

  /** Names a row for a message: "2020-04-17 (line 12)". */
  String place(TimedValues rows, int i) {
    if (this == STEPS) {
      return rows.lines[i] > 0 ? "line " + rows.lines[i] : "row " + (i + 1);
    }
    return label(rows.local(i)) + (rows.lines[i] > 0 ? " (line " + rows.lines[i] + ")" : "");
  }

  String label(long time) {
    return Timeline.of(new long[] {time}, precision(time % DateText.DAY == 0)).label(0);
  }

  Timeline.Precision precision(boolean wholeDays) {
    return this == MONTHS
        ? Timeline.Precision.MONTH
        : wholeDays ? Timeline.Precision.DAY : Timeline.Precision.TIME;
  }
}
