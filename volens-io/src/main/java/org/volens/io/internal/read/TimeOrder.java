package org.volens.io.internal.read;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.internal.common.Words;
import org.volens.internal.notice.Catalogue;
import org.volens.io.ReadOptions.Duplicates;

/**
 * Puts rows in time order and leaves one for each time. Rows are alike if their values and
 * regressors are. The condition is an example of --where.
 */
record TimeOrder(
    TimedValues rows,
    int regressors,
    Supplier<String> condition,
    TimeAxis axis,
    @Nullable Duplicates keep,
    List<String> notes,
    List<Notice> notices) {
  static final String ANY_CONDITION = "COLUMN=VALUE";

  void arrange() {
    int forward = 0;
    int backward = 0;
    for (int i = 1; i < rows.size; i++) {
      forward += rows.times[i] > rows.times[i - 1] ? 1 : 0;
      backward += rows.times[i] < rows.times[i - 1] ? 1 : 0;
    }
    int before = rows.size;
    boolean newestFirst = backward > forward;
    if (newestFirst) {
      rows.reverse();
    }
    boolean keepEarlier = (keep == Duplicates.FIRST) != newestFirst;
    if (forward > 0 && backward > 0 && !dropRepeatedHours(keepEarlier)) {
      if (4 * Math.min(forward, backward) < Math.max(forward, backward)) {
        warnOfStrayRow();
      }
      rows.sort();
      notes.add("rows sorted by time");
    } else if (newestFirst) {
      notes.add("newest first");
    }
    merge(keepEarlier);
    if (rows.size < before) {
      notes.add(Words.count(before - rows.size, "row") + " with a repeated time dropped");
    }
  }

  /** In a file that is otherwise in order, a stray row is often a mistyped or swapped date. */
  private void warnOfStrayRow() {
    int i = 1;
    while (rows.times[i] >= rows.times[i - 1]) {
      i++;
    }
    if (rows.lines[i] > 0) {
      notices.add(Catalogue.STRAY_ROW.notice(axis.place(rows, i - 1), axis.place(rows, i)));
    }
  }

  /** Sorting would shuffle the two runs of the hour that summer time's end repeats. */
  private boolean dropRepeatedHours(boolean keepEarlier) {
    int change = 0;
    for (int i = rows.size - 1; i > 0; i--) {
      if (rows.times[i] < rows.times[i - 1]) {
        if (!isClockChange(rows.times[i - 1], rows.times[i])) {
          return false;
        }
        change = i;
      }
    }
    if (keep == null) {
      throw new InvalidInputException(
          "The clock goes back at "
              + axis.place(rows, change)
              + ", as when summer time ends. Give times in UTC or with their offset, or keep one run of that hour with «--duplicates first» or «--duplicates last».");
    }
    int kept = 0;
    for (int i = 0; i < rows.size; i++) {
      while (!keepEarlier && kept > 0 && rows.times[kept - 1] >= rows.times[i]) {
        kept--;
      }
      if (kept == 0 || rows.times[kept - 1] < rows.times[i]) {
        rows.copy(i, kept++);
      }
    }
    rows.size = kept;
    return true;
  }

  private boolean isClockChange(long from, long to) {
    if (axis != TimeAxis.INSTANTS || from - to >= DateText.HOUR) {
      return false;
    }
    LocalDateTime time = LocalDateTime.ofEpochSecond(Math.floorDiv(to, 1000), 0, ZoneOffset.UTC);
    // Summer ends between February and April in the south.
    boolean autumn = Set.of(2, 3, 4, 9, 10, 11).contains(time.getMonthValue());
    return autumn && time.getDayOfWeek() == DayOfWeek.SUNDAY && time.getHour() < 4;
  }

  private void merge(boolean keepEarlier) {
    int kept = 0;
    for (int i = 0; i < rows.size; i++) {
      int last = kept - 1;
      if (kept == 0 || rows.times[i] != rows.times[last]) {
        rows.copy(i, kept++);
      } else if (Double.isNaN(rows.values[last])) {
        rows.copy(i, last);
      } else if (!Double.isNaN(rows.values[i]) && differ(last, i)) {
        if (keep == null) {
          throw new InvalidInputException(
              "One time has two values: "
                  + Words.number(rows.values[last])
                  + " at "
                  + axis.place(rows, last)
                  + " and "
                  + Words.number(rows.values[i])
                  + " at "
                  + axis.place(rows, i)
                  + ". "
                  + cureForTwoValues());
        }
        if (!keepEarlier) {
          rows.copy(i, last);
        }
      }
    }
    rows.size = kept;
  }

  /** --duplicates would splice several series into one, so it comes last where there are such. */
  private String cureForTwoValues() {
    String example = condition.get();
    String choose =
        "choose one with «--where %s», or use batch with «--id-column».".formatted(example);
    String keepOne = "one with «--duplicates first» or «--duplicates last».";
    return example.equals(ANY_CONDITION)
        ? "Keep " + keepOne + " If the rows belong to several series, " + choose
        : "The rows seem to belong to several series: "
            + choose
            + " If they are one series, keep "
            + keepOne;
  }

  private boolean differ(int i, int j) {
    boolean differ = rows.values[i] != rows.values[j];
    for (int r = 0; r < regressors; r++) {
      differ |= Double.compare(rows.beside[r][i], rows.beside[r][j]) != 0;
    }
    return differ;
  }
}
