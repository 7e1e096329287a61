package org.volens.io.internal.read;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads numbers as people write them: 1,234.5 or 1.234,5, with signs of currency or percent. */
final class Numbers {
  private static final Set<String> MISSING =
      Set.of(
          "",
          ".",
          "..",
          "...",
          "-",
          "--",
          "---",
          "\u2013",
          "\u2014",
          "\u2026",
          ":",
          "?",
          "*",
          "na",
          "n/a",
          "n.a.",
          "n.a",
          "nan",
          "-nan",
          "<na>",
          "nat",
          "null",
          "none",
          "nil",
          "nd",
          "n/d",
          "n.d.",
          "nc",
          "n.v.",
          "k.a.",
          "missing",
          "\\n",
          "#na",
          "#nv",
          "#n/d",
          "#null!",
          "#value!",
          "#wert!",
          "#num!",
          "#div/0!",
          "#ref!",
          "#name?",
          "#nom?",
          "#nome?",
          "#naam?",
          "#\u00bfnombre?",
          "#spill!",
          "#calc!",
          "holiday",
          "bank holiday",
          "closed",
          "no data");
  private static final List<String> UNITS =
      List.of(
          "US$", "HK$", "NZ$", "R$", "C$", "A$", "S$", "USD", "EUR", "GBP", "GBp", "CHF", "JPY",
          "CAD", "AUD", "CNY", "HKD", "INR", "BRL", "SEK", "NOK", "DKK", "PLN", "CZK", "z\u0142",
          "K\u010d", "kr.", "kr", "Fr.", "Rs.", "GBX", "MXN", "ZAR", "KRW", "TWD", "SGD", "NZD",
          "HUF", "RUB", "TRY");

  /** Before a number, these would make a name such as "p1" a number. */
  private static final List<String> TRAILING_UNITS =
      List.of("p", "pts", "Pkt.", "Ft", "TL", "руб.", "円", "元", "원");

  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private Numbers() {}

  static boolean isMissing(String cell) {
    // Bloomberg gives a reason after its mark: "#N/A Invalid Security".
    return cell.startsWith("#N/A")
        || (cell.length() <= 12 && MISSING.contains(cell.toLowerCase(Locale.ROOT)));
  }

  /** Whether the cell holds a spreadsheet's error. */
  static boolean isError(String cell) {
    return cell.startsWith("#") && isMissing(cell);
  }

  /** Whether this is a code that publishers put where they have no value. */
  static boolean isMissingCode(double value) {
    return value == -99.99
        || value == -999
        || value == -999.99
        || value == -9999
        || value == -99999;
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(parse(cell, false)) || !Double.isNaN(parse(cell, true));
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  static int digits(String cell) {
    int count = 0;
    for (int i = 0; i < cell.length(); i++) {
      count += isDigit(cell.charAt(i)) ? 1 : 0;
    }
    return count;
  }

  /** NaN unless the cell is a number with this decimal mark. */
  static double parse(String cell, boolean decimalComma) {
    char mark = decimalComma ? ',' : '.';
    int from = 0;
    int to = cell.length();
    int minuses = 0;
    int brackets = 0;
    while (from < to && !isDigit(cell.charAt(from)) && cell.charAt(from) != mark) {
      char c = cell.charAt(from);
      minuses += isMinus(c) || c == '(' ? 1 : 0;
      brackets += c == '(' ? 1 : 0;
      int length = isMinus(c) || "(+='".indexOf(c) >= 0 ? 1 : decoration(cell, from, true);
      if (length == 0) {
        String word = cell.substring(from);
        boolean infinite =
            word.equalsIgnoreCase("inf")
                || word.equalsIgnoreCase("infinity")
                || word.equals("\u221e");
        return infinite && (from > 0 || !word.equals("INF"))
            ? Double.POSITIVE_INFINITY
            : Double.NaN;
      }
      from += length;
    }
    while (from < to && !isDigit(cell.charAt(to - 1))) {
      char c = cell.charAt(to - 1);
      int length = isMinus(c) || c == ')' ? 1 : decoration(cell, to, false);
      if (length == 0) {
        break;
      }
      minuses += isMinus(c) ? 1 : 0;
      brackets -= c == ')' ? 1 : 0;
      to -= length;
    }
    if (minuses > 1 || brackets != 0) {
      return Double.NaN;
    }
    double value = unsigned(cell, from, to, mark);
    return minuses == 1 && value != 0 ? -value : value;
  }

  private static boolean isMinus(char c) {
    return c == '-' || c == '\u2212' || c == '\u2013';
  }

  /** The length of the sign or unit that starts, or ends, here; 0 if there is none. */
  private static int decoration(String cell, int at, boolean starts) {
    char c = cell.charAt(starts ? at : at - 1);
    if (c == '%'
        || c == '"'
        || Row.isPadding(c)
        || Character.getType(c) == Character.CURRENCY_SYMBOL) {
      return 1;
    }
    for (String unit : UNITS) {
      if (cell.startsWith(unit, starts ? at : at - unit.length())) {
        return unit.length();
      }
    }
    for (int i = 0; !starts && i < TRAILING_UNITS.size(); i++) {
      String unit = TRAILING_UNITS.get(i);
      if (cell.startsWith(unit, at - unit.length())) {
        return unit.length();
      }
    }
    return 0;
  }

  private static double unsigned(String cell, int from, int to, char mark) {
    long mantissa = 0;
    int digits = 0;
    int decimals = -1;
    int group = 0;
    boolean grouped = false;
    int at = from;
    for (; at < to; at++) {
      char c = cell.charAt(at);
      if (isDigit(c)) {
        mantissa = 10 * mantissa + (c - '0');
        digits++;
        if (decimals >= 0) {
          decimals++;
        } else {
          group++;
        }
      } else if (c == mark && decimals < 0) {
        decimals = 0;
      } else if (decimals < 0 && ".,'\u2019 \u00a0\u202f\u2009".indexOf(c) >= 0) {
        // Groups of two are Indian: 1,23,456.
        if (group < (grouped ? 2 : 1) || group > 3 || cell.charAt(from) == '0') {
          return Double.NaN;
        }
        grouped = true;
        group = 0;
      } else {
        break;
      }
    }
    if (digits == 0 || (grouped && group != 3) || (at < to && !isExponent(cell, at, to))) {
      return Double.NaN;
    }
    if (at == to && digits < POWERS_OF_TEN.length) {
      // Both are exact, so the quotient is correctly rounded.
      return mantissa / POWERS_OF_TEN[Math.max(decimals, 0)];
    }
    StringBuilder plain = new StringBuilder(to - from);
    for (int i = from; i < at; i++) {
      char c = cell.charAt(i);
      if (isDigit(c) || c == mark) {
        plain.append(c == mark ? '.' : c);
      }
    }
    return Double.parseDouble(
        plain.append(cell.substring(at, to).replace('\u2212', '-')).toString());
  }

  private static boolean isExponent(String cell, int from, int to) {
    if (to - from < 2 || Character.toLowerCase(cell.charAt(from)) != 'e') {
      return false;
    }
    int first = from + ("+-\u2212".indexOf(cell.charAt(from + 1)) >= 0 ? 2 : 1);
    return first < to && digits(cell.substring(first, to)) == to - first;
  }
}
