package org.volens.io.internal.store;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import org.volens.InvalidInputException;

/**
 * Changes several files of a folder: all of them, or none.
 *
 * <p>A change holds the {@link FolderLock}, and writes to a hidden folder inside until its {@link
 * Commit}. The folder itself is never replaced, so its other files, its permissions and links to it
 * all stay. Interrupting the thread fails the write in progress.
 */
public final class AtomicFolder implements AutoCloseable {
  /** The text of one file. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  static final String STAGING = ".volens-staging-";
  private static final Duration LONGEST_SAVE = Duration.ofDays(1);
  private static final Set<String> DESKTOP_LITTER = Set.of(".DS_Store", "Thumbs.db", "desktop.ini");

  private final Path folder;
  private final Path staging;
  private final Path replaced;
  private final FolderLock lock;
  private final Commit commit;

  private AtomicFolder(Path folder, FolderLock lock, Commit.Disk disk) {
    this.folder = folder;
    this.lock = lock;
    staging = hiddenIn(folder);
    replaced = hiddenIn(folder);
    commit = new Commit(folder, disk);
  }

  /**
   * Starts a change once no other is under way, making the folder if need be. Closing without a
   * commit undoes it.
   */
  public static AtomicFolder begin(Path folder) throws IOException {
    return begin(folder, Commit.DISK);
  }

  static AtomicFolder begin(Path folder, Commit.Disk disk) throws IOException {
    AtomicFolder change = new AtomicFolder(folder, FolderLock.acquire(folder, () -> {}), disk);
    boolean begun = false;
    try {
      change.commit.finish();
      if (change.lock.firstChange()) {
        change.removeAbandoned();
      }
      Files.createDirectory(change.staging);
      begun = true;
      return change;
    } finally {
      if (!begun) {
        change.close();
      }
    }
  }

  /** Refuses, without writing anything, a path that cannot become a folder of ours. */
  public static void requireWritable(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (existing.getParent() != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw new InvalidInputException(
          "Cannot write in " + folder + ": " + existing + " is not a folder. Choose another name.");
    }
    if (!Files.isWritable(existing)) {
      throw new InvalidInputException(
          "No permission to write in " + existing + ". Choose another folder.");
    }
  }

  /** The sorted names in a folder as its last commit has them, without our own hidden ones. */
  public static List<String> contents(Path folder) throws IOException {
    List<String> pending =
        Commit.isPending(folder) ? names(folder.resolve(Commit.FOLDER)) : List.of();
    Set<String> names = new TreeSet<>(names(folder));
    for (String entry : pending) {
      if (entry.startsWith(Commit.REMOVAL)) {
        names.remove(Commit.target(entry));
      } else {
        names.add(entry);
      }
    }
    names.removeAll(DESKTOP_LITTER);
    names.remove(Commit.FOLDER);
    names.remove(FolderLock.FILE);
    names.removeIf(name -> name.startsWith(STAGING));
    return List.copyOf(names);
  }

  /**
   * Finishes the commit of a process that died, if it can. A {@link FolderView} reads it anyway.
   */
  static void recover(Path folder) {
    if (!Commit.isPending(folder) || !Files.isWritable(folder)) {
      return;
    }
    try (FolderLock lock = FolderLock.ifFree(folder, FolderLock.FILE)) {
      if (lock != null && lock.excludesProcesses() && lock.firstChange()) {
        new Commit(folder, Commit.DISK).finish();
      }
    } catch (IOException stillBlocked) {
      // The next writer names the file.
    }
  }

  /** Writes one file through to the disk, and gives the place where it waits for the commit. */
  public Path write(String name, Content content) throws IOException {
    Path file = staging.resolve(name);
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      Writer out =
          new BufferedWriter(
              new OutputStreamWriter(Channels.newOutputStream(channel), StandardCharsets.UTF_8));
      content.writeTo(out);
      out.flush();
      channel.force(false);
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
    return file;
  }

  /** Has the commit remove a file, unless this change has written one of that name. */
  void remove(String name) throws IOException {
    if (!Files.exists(staging.resolve(name))
        && !Files.isDirectory(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
      Files.write(staging.resolve(Commit.REMOVAL + name), new byte[0]);
    }
  }

  /** Puts the written files in place, over any of the same names. */
  public void commit() throws IOException {
    lock.requireUndisturbed();
    commit.run(staging, replaced);
  }

  @Override
  public void close() throws IOException {
    discard(staging);
    discard(replaced);
    lock.close();
  }

  /** Earlier releases clear staging folders named by a process id. The letter stops that. */
  private static Path hiddenIn(Path folder) {
    return folder.resolve(STAGING + "x" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
  }

  /** A living writer would hold the lock. Without locks, only age tells. */
  private void removeAbandoned() throws IOException {
    long oldest = System.currentTimeMillis() - LONGEST_SAVE.toMillis();
    for (String name : names(folder)) {
      Path left = folder.resolve(name);
      try {
        if (name.startsWith(STAGING)
            && (lock.excludesProcesses() || Files.getLastModifiedTime(left).toMillis() < oldest)) {
          // Renamed first, so that a writer who takes no lock cannot commit a part of it.
          discard(Files.move(left, hiddenIn(folder), StandardCopyOption.ATOMIC_MOVE));
        }
      } catch (IOException notOursToRemove) {
        // It is in nobody's way.
      }
    }
  }

  private static void discard(Path hidden) {
    try {
      if (Files.isDirectory(hidden, LinkOption.NOFOLLOW_LINKS)) {
        for (String name : names(hidden)) {
          Files.deleteIfExists(hidden.resolve(name));
        }
        Files.deleteIfExists(hidden);
      }
    } catch (IOException stillOpen) {
      // That must not fail a save that is done. The next change clears it.
    }
  }

  static List<String> names(Path folder) throws IOException {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        names.add(String.valueOf(entry.getFileName()));
      }
    } catch (NoSuchFileException absent) {
      return List.of();
    }
    Collections.sort(names);
    return names;
  }
}
