package org.volens;

import java.util.function.UnaryOperator;
import org.volens.internal.notice.Mentions;

/** Data or options that cannot be used. The message is for a person: it gives cause and cure. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String marked;

  public InvalidInputException(String message) {
    super(Mentions.plain(message));
    marked = message;
  }

  public InvalidInputException(String message, Throwable cause) {
    super(Mentions.plain(message), cause);
    marked = message;
  }

  /**
   * The message in a front end's own terms. {@code spelling} gets each option or command that it
   * refers to as {@link #getMessage} shows it, such as {@code --input prices}.
   */
  public String message(UnaryOperator<String> spelling) {
    return Mentions.spell(marked, spelling);
  }
}
