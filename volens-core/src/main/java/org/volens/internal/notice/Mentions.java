package org.volens.internal.notice;

import java.util.function.UnaryOperator;
import org.volens.InvalidInputException;
import org.volens.Notice;

/**
 * How a message refers to an option, an option with its value, or a command, so that each front end
 * can spell it: {@code «--sheet»}, {@code «--input prices»}, {@code «'volens forecast'»}. Such a
 * marked text is a plain string until it enters an {@link InvalidInputException} or a {@link
 * Worded} notice, which show it as the shell spells it: without the marks.
 */
public final class Mentions {
  private Mentions() {}

  /** Marks an option or a command, given as the shell spells it. */
  public static String mark(String mention) {
    return "«" + mention + "»";
  }

  /** The failure's message with its marks, to become part of another. */
  public static String marked(Throwable failure) {
    return failure instanceof InvalidInputException refusal
        ? refusal.message(Mentions::mark)
        : String.valueOf(failure.getMessage());
  }

  /** The notice's text with its marks, if it has kept them. */
  public static String marked(Notice notice) {
    return notice instanceof Worded worded && worded.marked() != null
        ? worded.marked()
        : notice.text();
  }

  /** As the shell spells it. */
  public static String plain(String marked) {
    return spell(marked, UnaryOperator.identity());
  }

  /** Replaces each mention, which {@code spelling} gets as the shell spells it. */
  public static String spell(String marked, UnaryOperator<String> spelling) {
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (int at = marked.indexOf('«'); at >= 0; at = marked.indexOf('«', Math.max(at + 1, done))) {
      int end = end(marked, at);
      if (end > 0 && (marked.startsWith("--", at + 1) || marked.startsWith("'volens ", at + 1))) {
        text.append(marked, done, at).append(spelling.apply(marked.substring(at + 1, end)));
        done = end + 1;
      }
    }
    return text.append(marked, done, marked.length()).toString();
  }

  /**
   * Where the mention that opens here closes, or -1. Messages put users' text in quotes, so a mark
   * right after a quote is theirs. A value may hold a pair of their guillemets.
   */
  private static int end(String marked, int start) {
    if (start > 0 && marked.charAt(start - 1) == '\'') {
      return -1;
    }
    int depth = 0;
    for (int i = start; i < marked.length(); i++) {
      if (marked.charAt(i) == '«') {
        depth++;
      } else if (marked.charAt(i) == '»' && --depth == 0) {
        return i;
      }
    }
    return -1;
  }
}
