package org.volens.io.internal.read;

import java.util.Arrays;
import org.volens.Series;
import org.volens.Timeline;

/** Finds the line at which each step of a series ends. */
final class StepLines {
  private final long[] times;
  private final int[] lines;
  private final UtcOffsets clock;

  /** From the rows once they hold returns, and before any is dropped or summed. */
  StepLines(TimedValues rows) {
    clock = rows.clock;
    int from = rows.valuesFrom();
    int to = rows.valuesTo();
    times = Arrays.copyOfRange(rows.times, from, to);
    lines = Arrays.copyOfRange(rows.lines, from, to);
  }

  /** Without dates, no step is dropped. With them, a step that is a day ends at its last row. */
  int[] of(Series series) {
    Timeline steps = series.timeline().orElse(null);
    if (steps == null) {
      return lines;
    }
    boolean instants = steps.precision() == Timeline.Precision.TIME;
    int[] ends = new int[steps.size()];
    int row = 0;
    for (int t = 0; t < ends.length; t++) {
      while (row + 1 < times.length
          && (instants
              ? times[row + 1] <= steps.epochMillis(t)
              : clock.local(times[row + 1]) < steps.epochMillis(t) + DateText.DAY)) {
        row++;
      }
      ends[t] = lines[row];
    }
    return ends;
  }
}
