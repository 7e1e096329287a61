package org.volens.io.internal.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;

/**
 * A kind of folder that Volens writes. Only a folder of the same kind is ever written over.
 *
 * @param noun what messages call its content
 * @param manifest the JSON file that marks it
 * @param format the value of that file's field {@code format}
 */
record FolderKind(String noun, String manifest, String format) {
  void requireRoom(Path folder, boolean replace) throws IOException {
    AtomicFolder.requireWritable(folder);
    AtomicFolder.recover(folder);
    List<String> contents = AtomicFolder.contents(folder);
    if (contents.isEmpty()) {
      return;
    }
    if (!isIn(folder)) {
      throw new InvalidInputException(
          "%s holds files that are not a saved %s, such as %s. Choose a new or empty folder."
              .formatted(folder, noun, contents.get(0)));
    }
    if (!replace) {
      throw new InvalidInputException(
          "%s holds an earlier %s. Add «--force» to replace it, or choose another folder."
              .formatted(folder, noun));
    }
  }

  /** Looks only at the manifest's start, so that a damaged folder can still be replaced. */
  boolean isIn(Path folder) throws IOException {
    try (FolderView view = new FolderView(folder)) {
      FolderView.Part file = view.find(manifest);
      return file != null
          && new String(file.read().readNBytes(1 << 16), StandardCharsets.ISO_8859_1)
              .contains('"' + format + '"');
    }
  }

  /**
   * Keeps other writers out from now until the lock is closed. Null if the folder has nothing that
   * this thread could replace.
   */
  @Nullable FolderLock hold(Path folder, Runnable waiting) throws IOException {
    if (!Files.isDirectory(folder)
        || !Files.isWritable(folder)
        || !AtomicFolder.contents(folder).contains(manifest)) {
      return null;
    }
    FolderLock lock = FolderLock.acquire(folder, waiting);
    try {
      lock.watch(manifest);
      return lock;
    } catch (IOException failure) {
      lock.close();
      throw failure;
    }
  }
}
