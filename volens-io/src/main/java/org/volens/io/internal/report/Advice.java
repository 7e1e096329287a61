package org.volens.io.internal.report;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Takes the advice on flags and commands out of a warning, as a report's reader has no shell. It
 * works on the plain text, because saved warnings have lost their marks.
 */
final class Advice {
  private static final Pattern BETWEEN_CLAUSES = Pattern.compile("(?<=[.;]) ");
  private static final Pattern MENTION = Pattern.compile("(^| )(--[a-z]|'volens )");

  private Advice() {}

  static List<String> removed(List<String> warnings) {
    return warnings.stream().map(Advice::removed).toList();
  }

  /**
   * The first clause always stays: it is the finding, and may hold a name that looks like a flag.
   */
  static String removed(String text) {
    String[] clauses = BETWEEN_CLAUSES.split(text, -1);
    StringBuilder kept = new StringBuilder(clauses[0]);
    boolean advising = false;
    for (int k = 1; k < clauses.length; k++) {
      advising = MENTION.matcher(clauses[k]).find() || (advising && clauses[k - 1].endsWith(";"));
      if (!advising) {
        kept.append(' ').append(clauses[k]);
      } else if (kept.toString().endsWith(";")) {
        kept.setCharAt(kept.length() - 1, '.');
      }
    }
    return kept.toString();
  }
}
