package org.volens.io.internal.store;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Another program got in the way of a save. The message says what the folder holds, and the cure.
 */
public final class FolderBusyException extends IOException {
  private static final long serialVersionUID = 1;

  FolderBusyException(String message, @Nullable IOException cause) {
    super(message, cause);
  }
}
