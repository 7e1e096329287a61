package org.volens.io.internal.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Puts users' text into messages. */
final class Messages {
  private static final int LONGEST_TEXT = 60;
  private static final int LONGEST_LIST = 12;

  private Messages() {}

  static String quote(String text) {
    return "'" + shown(text) + "'";
  }

  /** Short, on one line and without terminal escapes. */
  static String shown(String text) {
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < Math.min(text.length(), LONGEST_TEXT); i++) {
      shown.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
    }
    return shown.append(text.length() > LONGEST_TEXT ? "..." : "").toString();
  }

  static String list(List<String> names) {
    List<String> shown = new ArrayList<>();
    for (String name : names.subList(0, Math.min(names.size(), LONGEST_LIST))) {
      shown.add(quote(name));
    }
    int more = names.size() - shown.size();
    return String.join(", ", shown) + (more > 0 ? " and " + more + " more" : "");
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
