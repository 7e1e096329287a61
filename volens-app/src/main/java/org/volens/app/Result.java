package org.volens.app;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import org.volens.Notice;
import org.volens.io.SavedFactorFit;
import org.volens.io.SavedFit;

/** What an operation found. Immutable; not for users to implement. */
public interface Result {
  /** What the command prints for a person. Leaves the writer open. */
  void writeText(Writer out) throws IOException;

  /** The one object that the command prints with {@code --json}. Leaves the writer open. */
  void writeJson(Writer out) throws IOException;

  /** Every warning, the reader's included. */
  List<Notice> notices();

  /** The fit that the operation made or used, if there is just one. */
  Optional<SavedFit> fit();

  /** The factor fit that the operation made, if it made one. */
  default Optional<SavedFactorFit> factorFit() {
    return Optional.empty();
  }
}
