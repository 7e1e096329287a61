package org.volens.io.internal.read;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.volens.io.ReadOptions.DateOrder;

/** The ways in which a futures contract is written. */
final class Contracts {
  static final long UNKNOWN = Long.MAX_VALUE;

  private static final String MONTH_CODES = "FGHJKMNQUVXZ";
  private static final List<String> MONTHS =
      List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");
  private static final String ROOT = "(?<root>[/@]?[A-Z0-9]{0,9}[A-Z][ _-]?|)";
  private static final String MONTH = "(?<month>[" + MONTH_CODES + "])";
  private static final String NAME = "(?<month>" + String.join("|", MONTHS) + ")[A-Z]*";
  private static final String YEAR = "(?<year>(?:19|20)\\d\\d|\\d\\d)";
  private static final String NUMBER = "(?<month>0[1-9]|1[0-2])";
  private static final String VENUE = "(?:[ .^:][A-Z0-9 ]+)?";

  /** CLH21, ESZ3 Index, CL2021H, rb2105.SHF, CL Mar 21, 202103 and 2021-03. */
  private static final List<Pattern> SPELLINGS =
      List.of(
          Pattern.compile(ROOT + MONTH + "(?<year>(?:19|20)\\d\\d|\\d\\d?)" + VENUE),
          Pattern.compile(ROOT + YEAR + MONTH + VENUE),
          Pattern.compile("(?<root>[A-Z]{1,2})(?<year>\\d\\d?)" + NUMBER + VENUE),
          Pattern.compile("(?<root>[A-Z0-9]+[ _-]|)" + NAME + "[ '-]*" + YEAR),
          Pattern.compile("(?<root>)(?<year>(?:19|20)\\d\\d)-?" + NUMBER + "(?:00)?(?:\\.0)?"));

  private Contracts() {}

  /** The product's part of a contract's code, such as CL; else the whole cell. */
  static String product(String cell) {
    Matcher code = match(cell);
    return code.matches() ? code.group("root") : cell;
  }

  /** Whether the cell is a product's letters with a month and a year. */
  static boolean isCode(String cell) {
    Matcher code = match(cell);
    return code.matches() && !code.group("root").isEmpty();
  }

  /** Whether the cell names a month of delivery, with or without its product. */
  static boolean isMonth(String cell) {
    return match(cell).matches();
  }

  /** A day of the delivery month, counted from 1970, for a contract that trades at this time. */
  static long expiry(String cell, long time) {
    Matcher code = match(cell);
    if (!code.matches()) {
      DateText date = new DateText();
      long day = date.scan(cell) && date.showsOrder() ? date.epochDay(DateOrder.YMD) : UNKNOWN;
      return day == DateText.INVALID ? UNKNOWN : day;
    }
    String month = code.group("month");
    int number =
        switch (month.length()) {
          case 1 -> MONTH_CODES.indexOf(month) + 1;
          case 2 -> Integer.parseInt(month);
          default -> MONTHS.indexOf(month) + 1;
        };
    // A short year is the first such from last year on.
    int from = LocalDate.ofEpochDay(Math.floorDiv(time, DateText.DAY)).getYear() - 1;
    String year = code.group("year");
    int cycle = (int) Math.pow(10, year.length());
    int ahead = Math.floorMod(Integer.parseInt(year) - from, cycle);
    return LocalDate.of(from + ahead, number, 1).toEpochDay();
  }

  /** Some contracts trade to the end of their month. */
  static boolean hasExpired(long expiry, long time) {
    return expiry < Math.floorDiv(time, DateText.DAY) - 31;
  }

  private static Matcher match(String cell) {
    String text = cell.toUpperCase(Locale.ROOT);
    Matcher code = SPELLINGS.get(0).matcher(text);
    for (int i = 1; i < SPELLINGS.size() && !code.matches(); i++) {
      code = SPELLINGS.get(i).matcher(text);
    }
    return code;
  }
}
