package org.volens.internal.common;

import java.math.BigDecimal;
import java.util.List;

/** Numbers and lists as a sentence has them. */
public final class Words {
  private Words() {}

  /** Such as "1 row" or "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** All of a number's digits, with no exponent and no trailing zero. */
  public static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** Such as "a, b or c", for one item or more. */
  public static String listed(List<String> items, String conjunction) {
    int last = items.size() - 1;
    String others = String.join(", ", items.subList(0, last));
    return (last == 0 ? "" : others + " " + conjunction + " ") + items.get(last);
  }
}
