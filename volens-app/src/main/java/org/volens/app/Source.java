package org.volens.app;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import org.volens.Series;
import org.volens.factor.Panel;
import org.volens.io.SavedFactorFit;
import org.volens.io.SavedFit;

/** What an operation works on: a file or folder, a stream, or a series or a fit in memory. */
public final class Source {
  private final Object content;

  private Source(Object content) {
    this.content = Objects.requireNonNull(content, "content");
  }

  public static Source of(Path path) {
    return new Source(path);
  }

  /** A file's bytes, which messages call standard input. It is read to its end, and left open. */
  public static Source of(InputStream in) {
    return new Source(in);
  }

  /** A series as it is: the options of reading do not apply to it. */
  public static Source of(Series series) {
    return new Source(series);
  }

  /** A fit, such as an earlier {@link Result#fit()}, in place of its folder. */
  public static Source of(SavedFit fit) {
    return new Source(fit);
  }

  /** A panel as it is: the options of reading do not apply to it. */
  public static Source of(Panel panel) {
    return new Source(panel);
  }

  /** A factor fit, such as an earlier {@link Result#factorFit()}, in place of its folder. */
  public static Source of(SavedFactorFit fit) {
    return new Source(fit);
  }

  Object content() {
    return content;
  }
}
