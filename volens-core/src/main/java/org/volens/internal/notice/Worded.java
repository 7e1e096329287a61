package org.volens.internal.notice;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.volens.Notice;

/** A notice with its words. New ones come from the {@link Catalogue}; saved ones keep their own. */
public record Worded(String code, Severity severity, Map<String, Object> facts, String text)
    implements Notice {
  public Worded {
    facts = Collections.unmodifiableMap(new LinkedHashMap<>(facts));
  }

  @Override
  public String toString() {
    return code + ": " + text;
  }
}
