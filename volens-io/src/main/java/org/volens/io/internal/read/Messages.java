package org.volens.io.internal.read;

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
    List<String> shown = names.stream().limit(LONGEST_LIST).map(Messages::quote).toList();
    int more = names.size() - shown.size();
    return String.join(", ", shown) + (more > 0 ? " and " + more + " more" : "");
  }
}
