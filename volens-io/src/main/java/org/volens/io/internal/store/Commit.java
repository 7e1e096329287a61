package org.volens.io.internal.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.volens.InvalidInputException;

/**
 * Moves staged files into their folder, under its lock.
 *
 * <p>One rename of the staging folder to {@link #FOLDER} commits them, and they then move up one by
 * one. While that folder exists, its files and those that have moved up are the whole new state, so
 * a kill at any point, even while a commit is undone, leaves something that {@link #finish} ends.
 */
final class Commit {
  /** Renames, which a file that another program has open can block. */
  interface Disk {
    default void move(Path from, Path to) throws IOException {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Before the next try. An interrupt cuts it short. */
    default void pause() {
      LockSupport.parkNanos(100_000_000);
    }
  }

  private interface Step {
    void run() throws IOException;
  }

  static final Disk DISK = new Disk() {};
  static final String FOLDER = ".volens-committed";

  /** An empty file of this name and another's stands for the removal of the other. */
  static final String REMOVAL = ".volens-remove-";

  private static final int TRIES = 20;

  private final Path folder;
  private final Path pending;
  private final Disk disk;

  Commit(Path folder, Disk disk) {
    this.folder = folder;
    this.disk = disk;
    pending = folder.resolve(FOLDER);
  }

  static boolean isPending(Path folder) {
    return Files.isDirectory(folder.resolve(FOLDER), NOFOLLOW_LINKS);
  }

  /** The file that an entry of a commit replaces or removes. */
  static String target(String entry) {
    return entry.startsWith(REMOVAL) ? entry.substring(REMOVAL.length()) : entry;
  }

  /** Commits all that is staged, or else puts back the old files, which it keeps in {@code old}. */
  void run(Path staging, Path old) throws IOException {
    List<String> entries = AtomicFolder.names(staging);
    Files.createDirectory(old);
    for (String entry : entries) {
      keep(folder.resolve(target(entry)), old.resolve(target(entry)));
    }
    retry(() -> disk.move(staging, pending));
    List<String> done = new ArrayList<>();
    for (String entry : entries) {
      try {
        apply(entry);
        done.add(entry);
      } catch (IOException failure) {
        try {
          undo(done, staging, old);
        } catch (IOException stuck) {
          failure.addSuppressed(stuck);
          throw unfinished(entry, failure);
        }
        throw blocked(folder.resolve(target(entry)), failure);
      }
    }
    clear();
  }

  /** Finishes a commit whose process died, or could neither finish nor undo it. */
  void finish() throws IOException {
    if (!isPending(folder)) {
      return;
    }
    for (String entry : AtomicFolder.names(pending)) {
      try {
        apply(entry);
      } catch (IOException failure) {
        throw unfinished(entry, failure);
      }
    }
    clear();
  }

  private void keep(Path file, Path copy) throws IOException {
    if (Files.isDirectory(file, NOFOLLOW_LINKS)) {
      throw new InvalidInputException("Cannot write " + file + ": it is a folder. Move it away.");
    }
    if (!Files.exists(file, NOFOLLOW_LINKS) || (!Files.isSymbolicLink(file) && link(file, copy))) {
      return;
    }
    try {
      retry(() -> Files.copy(file, copy, NOFOLLOW_LINKS, StandardCopyOption.REPLACE_EXISTING));
    } catch (IOException failure) {
      throw blocked(file, failure);
    }
  }

  private static boolean link(Path file, Path link) {
    try {
      Files.createLink(link, file);
      return true;
    } catch (IOException | UnsupportedOperationException noHardLinks) {
      return false;
    }
  }

  private void apply(String entry) throws IOException {
    Path file = folder.resolve(target(entry));
    if (entry.startsWith(REMOVAL)) {
      retry(() -> Files.deleteIfExists(file));
      return;
    }
    try {
      retry(() -> disk.move(pending.resolve(entry), file));
    } catch (NoSuchFileException gone) {
      // A process that takes no lock may be making the same moves.
      if (!Files.exists(file, NOFOLLOW_LINKS)) {
        throw gone;
      }
    }
  }

  private void undo(List<String> done, Path staging, Path old) throws IOException {
    for (String entry : done) {
      Path file = folder.resolve(target(entry));
      Path kept = old.resolve(target(entry));
      if (!entry.startsWith(REMOVAL)) {
        retry(() -> disk.move(file, pending.resolve(entry)));
      }
      if (Files.exists(kept, NOFOLLOW_LINKS)) {
        retry(() -> disk.move(kept, file));
      }
    }
    retry(() -> disk.move(pending, staging));
  }

  private void clear() {
    try {
      for (String entry : AtomicFolder.names(pending)) {
        if (entry.startsWith(REMOVAL)) {
          Files.deleteIfExists(pending.resolve(entry));
        }
      }
      Files.deleteIfExists(pending);
    } catch (IOException leftOver) {
      // Every file is in place, and the next change clears the rest.
    }
  }

  /** Virus scanners, indexers and readers hold a file for a moment. */
  private void retry(Step step) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        step.run();
        return;
      } catch (IOException failure) {
        if (tries == TRIES || failure instanceof NoSuchFileException) {
          throw failure;
        }
        disk.pause();
      }
    }
  }

  private static FolderBusyException blocked(Path file, IOException failure) {
    return new FolderBusyException(
        "Cannot replace %s (%s), so the folder is as it was. Close any program that has the file open, such as a spreadsheet, and run the command again."
            .formatted(file, reason(failure)),
        failure);
  }

  private FolderBusyException unfinished(String entry, IOException failure) {
    return new FolderBusyException(
        "Cannot replace %s (%s), so a save is half done: other programs see old and new files, while Volens reads the new ones. Close any program that has the folder's files open, and the next command on the folder finishes the save."
            .formatted(folder.resolve(target(entry)), reason(failure)),
        failure);
  }

  private static String reason(IOException failure) {
    String reason =
        failure instanceof FileSystemException fault ? fault.getReason() : failure.getMessage();
    return reason == null ? "access is denied" : reason.strip();
  }
}
