package org.volens.app;

import java.io.IOException;
import org.volens.Monitor;
import org.volens.Notice;

/**
 * Hears from a running operation, on the caller's thread, and can stop it. Override what you need.
 */
public interface Listener extends Monitor {
  /** Hears nothing. */
  Listener SILENT = new Listener() {};

  /** A line for a person, such as how a file was understood. */
  default void note(String line) {}

  /** Each warning, as soon as it is known. */
  default void warn(Notice notice) {}

  /**
   * The result, as soon as there is one. The operation can still fail afterwards: when it cannot
   * save, or when a batch has left series out. A failure in here does not keep it from saving.
   */
  default void ready(Result result) throws IOException {}
}
