package org.volens.io.internal.store;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One thread's right to change a folder, against other threads and other processes. The thread may
 * take it again, and gives it up with its last {@link #close}.
 *
 * <p>A lock that fails for another reason than a file system without locks stops the save. If the
 * system's language is not English the two cannot be told apart, and it counts as having no locks.
 */
public final class FolderLock implements AutoCloseable {
  static final String FILE = ".volens-lock";
  private static final long POLL_NANOS = 20_000_000;
  private static final int MOST_VANISHINGS = 10;

  /**
   * Threads queue here, since closing any channel to a file drops the whole process' lock on it.
   */
  private static final Map<Path, FolderLock> HELD = new ConcurrentHashMap<>();

  private final Thread owner = Thread.currentThread();
  private final Path key;
  private final LockFile file;
  private List<Path> created = List.of();
  private @Nullable FileTime modifiedBefore;
  private @Nullable FileTime modifiedByLocking;
  private int depth = 1;
  private boolean changed;
  private @Nullable String watched;
  private byte[] watchedBytes = new byte[0];

  private FolderLock(Path key, LockFile.Locker locker) {
    this.key = key;
    file = new LockFile(key, locker);
  }

  /**
   * Waits for the lock, making the folder if need be. One that is still empty goes with the lock.
   *
   * @param waiting runs every few milliseconds during a wait, and may end it by throwing
   */
  public static FolderLock acquire(Path folder, Runnable waiting) throws IOException {
    return acquire(folder, waiting, LockFile.SYSTEM);
  }

  static FolderLock acquire(Path folder, Runnable waiting, LockFile.Locker locker)
      throws IOException {
    List<Path> created = new ArrayList<>();
    for (Path path = folder; path != null && !Files.exists(path); path = path.getParent()) {
      created.add(path);
    }
    int vanished = 0;
    while (true) {
      try {
        if (!Files.isDirectory(folder)) {
          Files.createDirectories(folder);
        }
        Path key = folder.toRealPath().resolve(FILE);
        FolderLock own = HELD.get(key);
        if (own != null && own.owner.equals(Thread.currentThread())) {
          own.depth++;
          return own;
        }
        FolderLock lock = attempt(key, locker);
        if (lock != null) {
          lock.created = created;
          return lock;
        }
      } catch (NoSuchFileException missing) {
        // The last holder may have removed a folder that it had made.
        if (++vanished > MOST_VANISHINGS) {
          throw missing;
        }
      }
      waiting.run();
      LockSupport.parkNanos(POLL_NANOS);
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("Interrupted while waiting to write in " + folder);
      }
    }
  }

  /** The lock on a named file of an existing folder; null if it is held, even by this thread. */
  public static @Nullable FolderLock ifFree(Path folder, String name) throws IOException {
    return attempt(folder.toRealPath().resolve(name), LockFile.SYSTEM);
  }

  private static @Nullable FolderLock attempt(Path key, LockFile.Locker locker) throws IOException {
    FolderLock lock = new FolderLock(key, locker);
    if (HELD.putIfAbsent(key, lock) != null) {
      return null;
    }
    boolean taken = false;
    try {
      lock.modifiedBefore = lock.modified();
      taken = lock.file.take();
      lock.modifiedByLocking = lock.modified();
      return taken ? lock : null;
    } finally {
      if (!taken) {
        HELD.remove(key);
      }
    }
  }

  /** False on a file system without locks, where only this process' threads are kept out. */
  boolean excludesProcesses() {
    return file.isLocked();
  }

  /** True once: whatever is staged in the folder until then is not the holder's. */
  boolean firstChange() {
    boolean first = !changed;
    changed = true;
    return first;
  }

  /** Notes a file's content, to catch a writer whom the lock did not keep out. */
  void watch(String manifest) throws IOException {
    watchedBytes = content(manifest);
    watched = manifest;
  }

  /** Ends the watch, just before the holder's own commit. */
  void requireUndisturbed() throws IOException {
    String manifest = watched;
    watched = null;
    if (manifest != null && !Arrays.equals(watchedBytes, content(manifest))) {
      throw new FolderBusyException(
          "Another program changed %s meanwhile. Its work is kept, and nothing else was saved. Run the command again."
              .formatted(key.resolveSibling(manifest)),
          null);
    }
  }

  private byte[] content(String manifest) throws IOException {
    try (FolderView view = new FolderView(folder())) {
      FolderView.Part part = view.find(manifest);
      return part == null ? new byte[0] : part.read().readAllBytes();
    }
  }

  private Path folder() {
    return Objects.requireNonNull(key.getParent());
  }

  private @Nullable FileTime modified() {
    try {
      return Files.getLastModifiedTime(folder());
    } catch (IOException unknown) {
      return null;
    }
  }

  /** Tools such as make would take the lock file's coming and going for a new fit. */
  private void restoreModified() {
    try {
      if (modifiedBefore != null) {
        Files.setLastModifiedTime(folder(), modifiedBefore);
      }
    } catch (IOException notTheOwner) {
      // The folder then looks newer than its files.
    }
  }

  @Override
  public void close() throws IOException {
    if (--depth > 0) {
      return;
    }
    try {
      boolean untouched = !changed && Objects.equals(modified(), modifiedByLocking);
      file.release();
      if (untouched) {
        restoreModified();
      }
      for (Path path : created) {
        Files.deleteIfExists(path);
      }
    } catch (DirectoryNotEmptyException inUse) {
      // It stays.
    } finally {
      HELD.remove(key);
    }
  }
}
