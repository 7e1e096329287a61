package org.volens.io.internal.read;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.List;
import org.volens.io.ReadOptions.DateOrder;

/**
 * Takes a written date apart, leaving open which number is the day. Reusable, and without patterns
 * or exceptions, because it runs for every row.
 */
final class DateText {
  static final long INVALID = Long.MIN_VALUE;
  static final long DAY = 86_400_000;
  static final int HOUR = 3_600_000;

  /** A two-digit year is never later than next year. */
  private static final int LATEST_YEAR =
      LocalDate.ofEpochDay(System.currentTimeMillis() / DAY).getYear() + 1;

  private static final List<String> INTERVAL_JOINTS =
      List.of(" - ", "\u2013", "\u2014", "~", "\uff5e", " to ", " bis ", " / ", "/");

  private final int[] fields = new int[3];
  private final int[] digits = new int[3];
  private String text = "";
  private int at;
  private int count;
  private int namedMonth;
  private int halfDay;
  private boolean hasClock;
  private boolean complete;

  /** Milliseconds since local midnight. */
  int clock;

  /** Milliseconds ahead of UTC. */
  int offset;

  boolean hasZone;

  /** Whether the text has the shape of a date; it may still be the 31st of February. */
  boolean scan(String cell) {
    return scanWhole(cell) || (!isClockOnly() && scanInterval(cell));
  }

  /** An interval is read as its start. Its end may be a time alone. */
  private boolean scanInterval(String cell) {
    for (String joint : INTERVAL_JOINTS) {
      // A slash is in many dates, so only one between halves of a length counts.
      int split = joint.equals("/") ? cell.length() / 2 : cell.indexOf(joint);
      if (split >= 4
          && cell.startsWith(joint, split)
          && (scanWhole(cell.substring(split + joint.length())) || isClockOnly())) {
        return scanWhole(cell.substring(0, split));
      }
    }
    complete = false;
    return false;
  }

  private boolean scanWhole(String cell) {
    text = cell;
    at = count = clock = offset = 0;
    namedMonth = halfDay = -1;
    hasClock = hasZone = complete = false;
    char joint = 0;
    boolean mixedJoints = false;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (Numbers.isDigit(c)) {
        int before = count;
        if (!number()) {
          return false;
        }
        if (count == before + 1 && before > 0) {
          char used = text.charAt(at - digits[before] - 1);
          mixedJoints |= used == ',' || (before == 2 && used != joint && used < 128);
          joint = used;
        }
      } else if (Character.isLetter(c)) {
        if (!word()) {
          return false;
        }
      } else if (hasClock && (c == '+' || c == '-')) {
        if (!zoneOffset()) {
          return false;
        }
      } else if (hasClock && (c == '[' || c == '(')) {
        at = text.length();
      } else if ("-/.,':_".indexOf(c) >= 0
          || Row.isPadding(c)
          || (count == 3 && (c == '(' || c == ')'))) {
        at++;
      } else {
        return false;
      }
    }
    if (halfDay >= 0) {
      if (!hasClock || clock >= 13 * HOUR) {
        return false;
      }
      clock = clock % (12 * HOUR) + halfDay * HOUR;
    }
    complete = !text.endsWith(",");
    return complete && (namedMonth >= 0 || !mixedJoints) && hasDateShape(joint);
  }

  private boolean hasDateShape(char joint) {
    if (count == 2) {
      return (digits[0] == 4 && digits[1] <= 2)
          || (digits[1] == 4 && digits[0] <= 2)
          || (namedMonth == 0 && digits[1] == 2);
    }
    if (count < 3 || digits[1] > 2 || namedMonth == 2) {
      return false;
    }
    if (digits[0] == 4 || digits[2] == 4) {
      return digits[0] + digits[2] <= 6;
    }
    return digits[0] <= 2 && digits[2] == 2 && (namedMonth >= 0 || joint != ' ');
  }

  boolean isClockOnly() {
    return complete && hasClock && count == 0;
  }

  boolean isMonthOnly() {
    return count == 2;
  }

  /** Whether the spelling itself shows which number is which. */
  boolean showsOrder() {
    return count == 2 || digits[0] == 4 || namedMonth == 0 || (namedMonth == 1 && digits[2] == 4);
  }

  boolean hasShortYear() {
    return digits[0] != 4 && digits[count - 1] != 4;
  }

  /** Days since 1970, or INVALID. The order counts only where the spelling does not show it. */
  long epochDay(DateOrder order) {
    if (count == 2) {
      return digits[0] == 4 ? epochDay(0, 1, 1) : epochDay(1, 0, 1);
    }
    if (digits[0] == 4 || (order == DateOrder.YMD && !showsOrder())) {
      return digits[2] == 4 ? INVALID : epochDay(0, 1, fields[2]);
    }
    if (namedMonth == 0 || (order == DateOrder.MDY && namedMonth < 0)) {
      return epochDay(2, 0, fields[1]);
    }
    return order == DateOrder.MDY && !showsOrder() ? INVALID : epochDay(2, 1, fields[0]);
  }

  private long epochDay(int yearField, int monthField, int day) {
    int year = fields[yearField];
    if (digits[yearField] < 4) {
      year = LATEST_YEAR - Math.floorMod(LATEST_YEAR - year, 100);
    }
    int month = fields[monthField];

    boolean valid =
        year >= 1000
            && month >= 1
            && month <= 12
            && day >= 1
            && day <= Month.of(month).length(Year.isLeap(year));
    return valid ? LocalDate.of(year, month, day).toEpochDay() : INVALID;
  }

  private boolean number() {
    int start = at;
    long value = integer();
    int length = at - start;
    if (length <= 2 && peek(0) == ':' && !hasClock) {
      return clock((int) value, ':');
    }
    // With seconds only: 17.30 after a date could be a price.
    if (length <= 2 && count == 3 && !hasClock && peek(0) == '.' && peek(3) == '.') {
      return clock((int) value, '.');
    }
    if (count == 0 && (length == 8 || length == 12 || length == 14)) {
      at = start + 8;
      int date = Integer.parseInt(text, start, at, 10);
      // In ddmmyyyy these digits are the century, which is no month.
      if (date / 100 % 100 <= 12) {
        add(date / 10_000, 4);
        add(date / 100 % 100, 2);
        add(date % 100, 2);
      } else {
        add(date / 1_000_000, 2);
        add(date / 10_000 % 100, 2);
        add(date % 10_000, 4);
      }
      at += peek(0) == 'T' || peek(0) == ' ' ? 1 : 0;
      return !Numbers.isDigit(peek(3)) || peek(2) == ':' || peek(1) == ':' || compactClock();
    }
    return length <= 4 && add((int) value, length);
  }

  private boolean add(int value, int length) {
    if (count == fields.length) {
      return false;
    }
    fields[count] = value;
    digits[count++] = length;
    return true;
  }

  private boolean compactClock() {
    int start = at;
    long value = integer();
    int length = at - start;
    value *= length == 4 ? 100 : 1;
    return (length == 4 || length == 6) && setClock(value / 10_000, value / 100 % 100, value % 100);
  }

  private boolean clock(int hour, char joint) {
    at++;
    if (!Numbers.isDigit(peek(0))) {
      return false;
    }
    long minute = integer();
    long second = 0;
    boolean hasSeconds = peek(0) == joint;
    if (hasSeconds) {
      at++;
      second = integer();
    }
    boolean valid = setClock(hour, minute, second);
    if (peek(0) == '.' || (peek(0) == ',' && hasSeconds && count == 3)) {
      at++;
      for (int scale = 100; Numbers.isDigit(peek(0)); scale /= 10) {
        clock += scale * (text.charAt(at++) - '0');
      }
    }
    return valid;
  }

  private boolean setClock(long hour, long minute, long second) {
    hasClock = true;
    clock = (int) (((hour * 60 + minute) * 60 + second) * 1000);
    return hour <= 24 && minute < 60 && second <= 60 && clock <= DAY;
  }

  private boolean zoneOffset() {
    int sign = text.charAt(at++) == '-' ? -1 : 1;
    int start = at;
    long value = integer();
    long minutes = at - start > 2 ? value / 100 * 60 + value % 100 : value * 60;
    if (peek(0) == ':') {
      at++;
      minutes += integer();
    }
    offset = sign * (int) minutes * 60_000;
    hasZone = true;
    return at > start && minutes <= 18 * 60;
  }

  private boolean word() {
    if (peek(0) == 'T' && count == 3 && Numbers.isDigit(peek(1))) {
      at++;
      return true;
    }
    int start = at;
    while (Character.isLetter(peek(0))) {
      at++;
    }
    String word = Vocabulary.fold(text.substring(start, at));
    // "p. m." has its m read as a filler.
    int half =
        DateWords.halfDay(hasClock && peek(0) == '.' && word.length() == 1 ? word + "m" : word);
    if (half >= 0) {
      halfDay = half;
      return true;
    }
    // A region such as America/New_York leaves the time local.
    if (hasClock && count == 3 && peek(0) == '/' && Character.isLetter(peek(1))) {
      while (Character.isLetter(peek(0)) || peek(0) == '/' || peek(0) == '_') {
        at++;
      }
      return true;
    }
    if (hasClock && DateWords.zoneHours(word) != DateWords.NO_ZONE) {
      offset += DateWords.zoneHours(word) * HOUR;
      hasZone = true;
      return true;
    }
    boolean quarter = word.equals("q") && peek(0) >= '1' && peek(0) <= '4';
    int month = quarter ? 3 * (text.charAt(at++) - '0') - 2 : DateWords.month(word);
    if (month > 0 && namedMonth < 0) {
      namedMonth = count;
      return add(month, 0);
    }
    return DateWords.isFiller(word);
  }

  private long integer() {
    long value = 0;
    while (Numbers.isDigit(peek(0))) {
      value = Math.min(10 * value + text.charAt(at++) - '0', 1L << 50);
    }
    return value;
  }

  private char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : '\0';
  }
}
