package org.volens.io.internal.read;

import org.jspecify.annotations.Nullable;
import org.volens.io.ReadOptions.DateOrder;

/** Reads each row's time from one column, or from a few that belong together. */
final class TimeColumn {
  /** How the time is written. */
  enum Form {
    NONE("no dates, rows in file order"),
    STEPS("no dates, rows in the order of"),
    TEXT("dates in"),
    DIGITS("dates in"),
    SHORT_DIGITS("dates in"),
    MONTHS("months in"),
    YEARS("years in"),
    PARTS("dates from year and month, starting at"),
    SERIAL("Excel dates in"),
    SERIAL_1904("Excel dates from 1904 in"),
    DAYS_FROM_1960("days since 1960 in"),
    DAYS_FROM_1970("days since 1970 in"),
    EPOCH("Unix times in");

    final String description;

    Form(String description) {
      this.description = description;
    }

    boolean countsDays() {
      return this == SERIAL
          || this == SERIAL_1904
          || this == DAYS_FROM_1960
          || this == DAYS_FROM_1970;
    }

    /** The number of 1970-01-01, for a form that counts days. */
    int dayOf1970() {
      return this == SERIAL
          ? 25_569
          : this == SERIAL_1904 ? 24_107 : this == DAYS_FROM_1960 ? 3653 : 0;
    }
  }

  /** In milliseconds: the years 1989 and 2100, between which a Unix time shows its unit. */
  static final double EARLY_EPOCH = 6e11;

  static final double LATEST_EPOCH = 4.1e12;

  final Form form;
  final int column;

  // Further columns, or -1.
  int month = -1;
  int day = -1;
  int clock = -1;

  /** The length of a clock written without colons, else 0. */
  int clockDigits;

  double millisPerUnit = 1;

  /** Null while no date has needed one. */
  @Nullable DateOrder order;

  /** False for days stamped at local midnight, which must keep their date. */
  boolean toUtc;

  final DateText date = new DateText();
  private @Nullable Row scanned;
  private boolean scannedWell;

  TimeColumn(Form form, int column) {
    this.form = form;
    this.column = column;
  }

  boolean isWritten() {
    return form != Form.NONE && form != Form.STEPS && !form.countsDays() && form != Form.EPOCH;
  }

  boolean uses(int other) {
    return other == column || other == month || other == day || other == clock;
  }

  /** Whether the row has a time of this form. A written one is then in {@link #date}. */
  @SuppressWarnings("ReferenceEquality") // The same row is asked for several times in turn.
  boolean scan(Row row) {
    if (row != scanned) {
      scanned = row;
      scannedWell = isWritten() ? date.scan(text(row)) : Double.isFinite(number(row));
    }
    return scannedWell;
  }

  /** Milliseconds since 1970, or a key that sorts steps; {@link DateText#INVALID} if neither. */
  long time(Row row) {
    if (form == Form.NONE) {
      return row.line;
    }
    if (!scan(row)) {
      return DateText.INVALID;
    }
    if (isWritten()) {
      long days =
          order == null && !date.showsOrder()
              ? DateText.INVALID
              : date.epochDay(order == null ? DateOrder.YMD : order);
      return days == DateText.INVALID
          ? days
          : days * DateText.DAY + date.clock - (toUtc ? date.offset : 0);
    }
    double value = number(row);
    if (form == Form.STEPS) {
      long bits = Double.doubleToLongBits(value);
      return bits ^ ((bits >> 63) >>> 1);
    }
    // A serial carries too few digits for milliseconds.
    double millis =
        form.countsDays()
            ? 1000 * Math.rint((value - form.dayOf1970()) * 86_400)
            : Math.rint(value * millisPerUnit);
    // Binance went from milliseconds to microseconds, so joined downloads have both.
    if (form == Form.EPOCH && millis > 1000 * EARLY_EPOCH && millis < 1000 * LATEST_EPOCH) {
      millis = Math.rint(millis / 1000);
    }
    if (Math.abs(millis) > 1e13) {
      return DateText.INVALID;
    }
    if (clock < 0) {
      return (long) millis;
    }
    date.scan(clockText(row));
    return date.isClockOnly() ? (long) millis + date.clock : DateText.INVALID;
  }

  /** Whether the time last read is an instant, whose offset from UTC is then in {@link #date}. */
  boolean isInstant() {
    return form == Form.EPOCH || (toUtc && date.hasZone);
  }

  double number(Row row) {
    return number(row.cell(column));
  }

  static double number(String cell) {
    double value = Numbers.parse(cell, false);
    return Double.isNaN(value) ? Numbers.parse(cell, true) : value;
  }

  /** The time as one text that {@link DateText} reads. */
  String text(Row row) {
    String cell = row.cell(column);
    if (form != Form.TEXT) {
      cell = whole(cell);
    }
    String text =
        switch (form) {
          case DIGITS -> cell.length() == 7 ? "0" + cell : cell;
          case SHORT_DIGITS ->
              cell.length() < 3 || cell.length() > 6
                  ? ""
                  : pairs("0".repeat(6 - cell.length()) + cell, '-');
          case MONTHS -> cell.length() == 6 ? cell.substring(0, 4) + "-" + cell.substring(4) : "";
          case YEARS -> cell.length() == 4 ? cell + "-01" : "";
          case PARTS ->
              cell + "-" + whole(row.cell(month)) + (day < 0 ? "" : "-" + whole(row.cell(day)));
          default -> cell;
        };
    return clock < 0 ? text : text + " " + clockText(row);
  }

  private String clockText(Row row) {
    String cell = row.cell(clock);
    // In a column of times, 08:00-09:00 is an interval and not an offset.
    if (cell.length() == 11 && cell.charAt(2) == ':' && cell.charAt(5) == '-') {
      return cell.substring(0, 5);
    }
    if (clockDigits == 0 || cell.isEmpty() || cell.length() > clockDigits) {
      return cell;
    }
    return pairs("0".repeat(clockDigits - cell.length()) + cell, ':');
  }

  /** Without the ".0" that a column of floats gives to 20200102. */
  private static String whole(String cell) {
    if (Numbers.digits(cell) == cell.length()) {
      return cell;
    }
    double value = number(cell);
    return value == Math.rint(value) ? Long.toString((long) value) : cell;
  }

  private static String pairs(String digits, char joint) {
    StringBuilder text = new StringBuilder(digits);
    for (int at = digits.length() - 2; at > 0; at -= 2) {
      text.insert(at, joint);
    }
    return text.toString();
  }
}
