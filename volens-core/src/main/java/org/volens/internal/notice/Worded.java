package org.volens.internal.notice;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.volens.Notice;

/**
 * A notice with its words. New ones come from the {@link Catalogue}; saved ones keep their own.
 *
 * @param marked the text with its {@link Mentions}; null for a saved notice, which has only the
 *     text. Saving must not make a notice another one, so equality ignores it
 */
public record Worded(
    String code, Severity severity, Map<String, Object> facts, String text, @Nullable String marked)
    implements Notice {
  public Worded {
    facts = Collections.unmodifiableMap(new LinkedHashMap<>(facts));
  }

  public Worded(String code, Severity severity, Map<String, Object> facts, String text) {
    this(code, severity, facts, text, null);
  }

  /** The same notice in other words, made from its marked text. */
  public static Notice reworded(Notice notice, UnaryOperator<String> change) {
    String marked = change.apply(Mentions.marked(notice));
    boolean hasMarks = notice instanceof Worded worded && worded.marked != null;
    return new Worded(
        notice.code(),
        notice.severity(),
        notice.facts(),
        Mentions.plain(marked),
        hasMarks ? marked : null);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Worded that
        && code.equals(that.code)
        && severity == that.severity
        && facts.equals(that.facts)
        && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return Objects.hash(code, severity, facts, text);
  }

  @Override
  public String toString() {
    return code + ": " + text;
  }
}
