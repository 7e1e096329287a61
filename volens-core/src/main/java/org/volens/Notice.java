package org.volens;

import java.util.Map;

/**
 * A warning as a value. Programs should test its code, which is stable, and not its text, which may
 * be reworded. Immutable; not for users to implement.
 */
public interface Notice {
  /** What a notice means for the result that carries it. */
  enum Severity {
    /** Worth knowing, but the result stands. */
    NOTE,
    /** The result is not reliable. */
    DOUBT
  }

  /** Such as {@code low-ess}. Later releases may add codes. */
  String code();

  Severity severity();

  /** What the text was made from, by name: strings, numbers and booleans. May be empty. */
  Map<String, Object> facts();

  /** The cause and the cure, in plain words. */
  String text();
}
