package org.volens.io;

import java.util.List;
import java.util.Objects;
import org.volens.Notice;
import org.volens.internal.notice.Warnings;

/**
 * Where a fit's series came from, and how to make the fit again.
 *
 * @param source the file's name, or empty if there was none
 * @param readOptions the options that read the file, and so read a newer one the same way
 * @param description how the file was understood
 * @param warnings the reader's warnings
 * @param command the shell command that repeats the fit, or empty
 */
public record Origin(
    String source,
    ReadOptions readOptions,
    String description,
    List<String> warnings,
    String command) {
  /** For a series that came from no file. */
  public static final Origin NONE = new Origin("", ReadOptions.defaults(), "", List.of(), "");

  public Origin {
    Objects.requireNonNull(source, "source");
    Objects.requireNonNull(readOptions, "readOptions");
    Objects.requireNonNull(description, "description");
    Objects.requireNonNull(command, "command");

    warnings = Warnings.copyOf(warnings);
  }

  /** The {@link #warnings()}, each with its code, severity and facts. */
  public List<Notice> notices() {
    return Warnings.copyOf(warnings).notices();
  }
}
