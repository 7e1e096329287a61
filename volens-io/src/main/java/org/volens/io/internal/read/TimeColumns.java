package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.io.ReadOptions.DateOrder;
import org.volens.io.internal.read.TimeColumn.Form;
import org.volens.io.internal.read.Vocabulary.Role;

/**
 * Finds the column of times, and tells numbers that are dates from counters and prices.
 *
 * @param sample the rows of the layout's sample to judge by
 */
record TimeColumns(TableLayout layout, Header header, Form serials, List<Row> sample) {

  /** One time column, or one for each of several tables that stand side by side. */
  List<TimeColumn> find(@Nullable String wanted) {
    if (wanted != null) {
      boolean none = wanted.strip().equalsIgnoreCase("none") && header.matching(wanted).isEmpty();
      return List.of(
          none ? new TimeColumn(Form.NONE, -1) : named(header.find(wanted, "«--date-column»")));
    }
    TimeColumn main = main();
    return main.form == Form.NONE || main.form == Form.STEPS
        ? List.of(main)
        : new SideBySide(layout, header, serials, main).times();
  }

  /** The first written dates that are named so, else the first. */
  private TimeColumn main() {
    int first = -1;
    for (int column = 0; column < layout.kinds.length; column++) {
      String label = header.label(column);
      boolean expiry =
          ContractColumns.isNamed(label)
              && labelled(Role.DATE) >= 0
              && labelled(Role.DATE) != column;
      if (layout.kinds[column] == CellKind.DATE && !isConstant(column)) {
        if (Vocabulary.role(label) == Role.DATE) {
          return named(column);
        }
        first = first < 0 && !expiry ? column : first;
      }
    }
    return first < 0 ? unwritten() : named(first);
  }

  /** A date of export or expiry repeats in every row; so may a day beside its clock or its ids. */
  boolean isConstant(int column) {
    Role role = Vocabulary.role(header.label(column));
    boolean only = Collections.frequency(Arrays.asList(layout.kinds), CellKind.DATE) == 1;
    return role != Role.DATE
        && !only
        && header.isPresent()
        && sample.stream().allMatch(row -> row.cell(column).equals(sample.get(0).cell(column)));
  }

  TimeColumn named(int column) {
    CellKind kind = layout.kind(column);
    if (kind == CellKind.DATE) {
      return withClock(new TimeColumn(Form.TEXT, column));
    }
    if (kind != CellKind.NUMBER) {
      throw new InvalidInputException(
          "Line "
              + sample.get(0).line
              + " has "
              + quote(sample.get(0).cell(column))
              + " in column "
              + quote(header.name(column))
              + ", which is not a date in a known spelling. Write dates as 2020-04-17, or use «--date-column» to name another column; «--date-column none» takes the rows in file order.");
    }
    Role role = Vocabulary.hint(header.label(column));
    int month = labelled(Role.MONTH);
    if (role == Role.YEAR && month >= 0) {
      TimeColumn parts = new TimeColumn(Form.PARTS, column);
      parts.month = month;
      parts.day = labelled(Role.DAY);
      return withClock(parts);
    }
    TimeColumn dates = numbered(column, role, true);
    return dates == null ? new TimeColumn(Form.STEPS, column) : dates;
  }

  private TimeColumn unwritten() {
    for (Role role : List.of(Role.DATE, Role.YEAR, Role.TIME, Role.MONTH, Role.DAY, Role.STEP)) {
      int column = labelled(role);
      CellKind kind = layout.kind(column);
      // T is also a ticker, and "data" also English.
      boolean times =
          kind == CellKind.NUMBER
              ? hasOtherNumbers(column) && mayBeTimes(column)
              : kind == CellKind.TEXT && hasDigits(column);
      if (times) {
        return named(column);
      }
    }
    // The first of several tables may be empty.
    int first = 0;
    while (layout.kinds[first] == CellKind.MISSING) {
      first++;
    }
    for (int column = first; column < Math.min(layout.kinds.length, first + 3); column++) {
      Role role = Vocabulary.hint(header.label(column));
      if (layout.kinds[column] == CellKind.NUMBER
          && role == Role.OTHER
          && hasOtherNumbers(column)) {
        TimeColumn dates = numbered(column, role, false);
        if (dates != null) {
          return dates;
        }
      }
    }
    return new TimeColumn(Form.NONE, -1);
  }

  @Nullable TimeColumn numbered(int column, Role role, boolean named) {
    ColumnSample numbers = new ColumnSample(sample, column);
    double least = numbers.least;
    double most = numbers.most;
    // Eight digits that all make dates speak for themselves, in any order.
    boolean eightDigits = sample.size() >= 20 && least > 1.8e7 && most < 2.2e7;
    if (!named && !numbers.isOrdered() && !eightDigits) {
      return null;
    }
    boolean trusted = named || numbers.isSteady();
    boolean calendar = named && role != Role.STEP && role != Role.TIME && role != Role.INDEX;
    List<Form> forms = new ArrayList<>();
    if (least > 1e6) {
      forms.add(Form.DIGITS);
    } else if (least > 160_000 && most < 220_000) {
      forms.add(Form.MONTHS);
    } else if (calendar && least >= 1600 && most <= 2200 && role != Role.DAY) {
      forms.add(Form.YEARS);
    }
    if (calendar && least > 100 && most > 80_000 && most < 1e6) {
      forms.add(Form.SHORT_DIGITS);
    }
    for (Form form : forms) {
      TimeColumn candidate = new TimeColumn(form, column);
      if (readsSample(candidate)) {
        return withClock(candidate);
      }
    }
    if (calendar
        ? least >= 10_000 && most < 80_000
        : least >= 20_000 && most < 60_000 && role != Role.STEP && trusted) {
      return withClock(new TimeColumn(dayCount(column, most), column));
    }
    // Seconds, milliseconds, microseconds or nanoseconds, up to the year 2100.
    boolean twoUnits = least > 1e9 && most > 1000 * least;
    double size = twoUnits ? least : Math.max(Math.abs(least), Math.abs(most));
    for (double unit = 1000; unit > 1e-7; unit /= 1000) {
      if (size * unit < TimeColumn.LATEST_EPOCH
          && size * unit > (named && role != Role.STEP ? 1e10 : TimeColumn.EARLY_EPOCH)
          && trusted) {
        TimeColumn epoch = new TimeColumn(Form.EPOCH, column);
        epoch.millisPerUnit = unit;
        return epoch;
      }
    }
    return null;
  }

  /**
   * R counts days from 1970, Stata and SAS from 1960. Only the right origin spares the weekends.
   */
  private Form dayCount(int column, double most) {
    long today = System.currentTimeMillis() / DateText.DAY;
    if (sample.size() >= 20 && weekends(column, serials) * 10 > sample.size()) {
      for (Form form : List.of(Form.DAYS_FROM_1970, Form.DAYS_FROM_1960)) {
        if (weekends(column, form) == 0 && most - form.dayOf1970() <= today) {
          return form;
        }
      }
    }
    return serials;
  }

  private int weekends(int column, Form form) {
    int count = 0;
    for (Row row : sample) {
      long day = (long) TimeColumn.number(row.cell(column)) - form.dayOf1970();
      // 1970 began on a Thursday.
      count += Math.floorMod(day + 3, 7) >= 5 ? 1 : 0;
    }
    return count;
  }

  /** A few bad dates are left for the real pass to report. */
  private boolean readsSample(TimeColumn candidate) {
    int valid = 0;
    int filled = 0;
    for (Row row : sample) {
      filled += Numbers.isMissing(row.cell(candidate.column)) ? 0 : 1;
      for (DateOrder order : DateOrder.values()) {
        if (candidate.scan(row)
            && candidate.date.epochDay(order) != DateText.INVALID
            && Math.abs(candidate.date.epochDay(order)) < 135_000) {
          valid++;
          break;
        }
      }
    }
    return valid >= 0.9 * filled;
  }

  private TimeColumn withClock(TimeColumn times) {
    int next = Math.max(times.column, Math.max(times.month, times.day)) + 1;
    for (int column : new int[] {labelled(Role.TIME), next}) {
      if (times.uses(column) || sample.get(0).cell(times.column).contains(":")) {
        continue;
      }
      if (layout.kind(column) == CellKind.CLOCK) {
        times.clock = column;
        times.clockDigits = 0;
      } else if (layout.kind(column) == CellKind.NUMBER
          && Vocabulary.role(header.label(column)) == Role.TIME) {
        int longest = 0;
        for (Row row : sample) {
          String cell = row.cell(column);
          longest =
              Math.max(
                  longest,
                  Numbers.digits(cell) == cell.length() ? cell.length() : Integer.MAX_VALUE);
        }
        times.clock = longest <= 6 ? column : -1;
        times.clockDigits = longest <= 4 ? 4 : 6;
      }
    }
    return times;
  }

  private int labelled(Role role) {
    for (int column = 0; column < layout.kinds.length; column++) {
      if (layout.kinds[column] != CellKind.MISSING
          && Vocabulary.hint(header.label(column)) == role) {
        return column;
      }
    }
    return -1;
  }

  private boolean hasDigits(int column) {
    return Numbers.digits(sample.get(0).cell(column)) > 0;
  }

  private boolean hasOtherNumbers(int column) {
    for (int other = 0; other < header.size(); other++) {
      CellKind kind = layout.kind(other);
      if (other != column
          && (kind == CellKind.NUMBER
              || (kind == CellKind.MISSING && other > column && !header.label(other).isEmpty()))) {
        return true;
      }
    }
    return false;
  }

  private boolean mayBeTimes(int column) {
    ColumnSample numbers = new ColumnSample(sample, column);
    return numbers.isWhole()
        || numbers.isOrdered()
        || Vocabulary.fold(header.label(column)).contains("date");
  }
}
