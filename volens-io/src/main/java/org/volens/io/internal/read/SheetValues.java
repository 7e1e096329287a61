package org.volens.io.internal.read;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;

/** Turns a sheet's stored numbers and dates into the text that a CSV file would hold. */
final class SheetValues {
  private static final LocalDateTime DAY_0_OF_1900 = LocalDate.of(1899, 12, 30).atStartOfDay();
  private static final LocalDateTime DAY_0_OF_1904 = LocalDate.of(1904, 1, 1).atStartOfDay();
  private static final int LONGEST_NUMBER = 400;

  private SheetValues() {}

  /** Formats 27 to 36 and 50 to 58 are East Asian, and 71 to 81 Thai. */
  static CellKind shownByBuiltIn(long id) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
      return CellKind.CLOCK;
    }
    boolean date =
        (id >= 14 && id <= 22)
            || (id >= 27 && id <= 36)
            || (id >= 50 && id <= 58)
            || (id >= 71 && id <= 81);
    return date ? CellKind.DATE : CellKind.NUMBER;
  }

  static CellKind shownBy(String format) {
    char closing = 0;
    for (int i = 0; i < format.length(); i++) {
      char c = Character.toLowerCase(format.charAt(i));
      if (closing != 0) {
        closing = c == closing ? 0 : closing;
      } else if (c == '"' || c == '[') {
        closing = c == '[' ? ']' : c;
      } else if (c == '\\' || c == '_' || c == '*') {
        i++;
      } else if ("ydh:0#".indexOf(c) >= 0) {
        return c == 'y' || c == 'd'
            ? CellKind.DATE
            : c == 'h' || c == ':' ? CellKind.CLOCK : CellKind.NUMBER;
      }
    }
    return CellKind.NUMBER;
  }

  static String number(String stored, CellKind shown, boolean from1904) {
    if (stored.isEmpty() || stored.length() > LONGEST_NUMBER) {
      return stored;
    }
    BigDecimal number;
    try {
      number = new BigDecimal(stored);
    } catch (NumberFormatException e) {
      // Such as NaN; it is judged as any other text is.
      return stored;
    }
    if (shown != CellKind.NUMBER) {
      double days = number.doubleValue();
      // Excel shows no date before its day 0, but other programs write them.
      if (days > (shown == CellKind.DATE ? -300_000 : -1e-9) && days < 3e6) {
        return serial(days, from1904);
      }
    }
    String digits = number.toString();
    // A fourth decimal shows that the point does not group thousands.
    return number.scale() == 3 ? digits + "0" : digits;
  }

  private static String serial(double days, boolean from1904) {
    // Excel counts a 29 February 1900.
    double counted = !from1904 && days >= 1 && days < 60 ? days + 1 : days;
    LocalDateTime time =
        (from1904 ? DAY_0_OF_1904 : DAY_0_OF_1900)
            .plus(Math.round(counted * DateText.DAY), ChronoUnit.MILLIS);
    return days >= 0 && days < 1 ? time.toLocalTime().toString() : text(time);
  }

  /** A date, a clock or both in ISO 8601. Excel's carry the rounding error of a serial. */
  static String iso(String stored) {
    int clock = stored.indexOf('T');
    try {
      if (stored.startsWith("PT")) {
        Duration span = Duration.parse(stored);
        return span.toDays() == 0 ? clock(LocalTime.MIDNIGHT.plus(span)) : stored;
      }
      if (clock == 0 || stored.indexOf(':') == 2) {
        return clock(LocalTime.parse(withoutZone(stored.substring(clock + 1))));
      }
      // A clock alone may be written on the calendar's day 0.
      if (stored.startsWith("1899-12-3") && clock > 0 && !stored.startsWith("00:00:00", 11)) {
        return clock(LocalTime.parse(withoutZone(stored.substring(clock + 1))));
      }
      boolean zoned =
          stored.endsWith("Z") || stored.indexOf('+') > 0 || stored.lastIndexOf('-') > clock;
      return clock < 0 || zoned ? stored : text(toMillis(LocalDateTime.parse(stored)));
    } catch (DateTimeParseException e) {
      return stored;
    }
  }

  private static String withoutZone(String clock) {
    return clock.endsWith("Z") ? clock.substring(0, clock.length() - 1) : clock;
  }

  private static String clock(LocalTime time) {
    return toMillis(time.atDate(LocalDate.EPOCH)).toLocalTime().toString();
  }

  private static LocalDateTime toMillis(LocalDateTime time) {
    return time.getYear() > 9999 ? time : time.plusNanos(500_000).truncatedTo(ChronoUnit.MILLIS);
  }

  private static String text(LocalDateTime time) {
    return time.toLocalTime().toNanoOfDay() == 0 ? time.toLocalDate().toString() : time.toString();
  }
}
