package org.volens.io;

import java.util.List;
import org.volens.Notice;
import org.volens.Series;
import org.volens.internal.notice.Warnings;

/**
 * A series, and how its file was understood.
 *
 * @param series the returns, in time order
 * @param description one line that says which column, dates and conventions were used
 * @param warnings what the user should check, such as a jump that looks like a split
 */
public record Reading(Series series, String description, List<String> warnings) {
  public Reading {
    warnings = Warnings.copyOf(warnings);
  }

  /** The {@link #warnings()}, each with its code, severity and facts. */
  public List<Notice> notices() {
    return Warnings.copyOf(warnings).notices();
  }
}
