package org.volens.app.internal.batch;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.internal.law.RandomStream;
import org.volens.io.SavedFit;
import org.volens.io.internal.store.AtomicFolder;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.FolderLock;

/**
 * A batch's output folder, locked for one run.
 *
 * <p>Each finished series has one small file in a hidden folder. It is emptied before the series'
 * full fit changes and written after, so at any moment a whole row vouches for the fit beside it.
 */
public final class BatchFolder implements AutoCloseable {
  public static final String SUMMARY = "summary.csv";
  private static final String FITS = "fits";
  private static final String STATE = ".volens-batch";
  private static final String SEED = "seed";

  private final Path folder;
  private final Path rows;
  private final FolderLock lock;

  private BatchFolder(Path folder, FolderLock lock) {
    this.folder = folder;
    this.lock = lock;
    rows = folder.resolve(STATE).resolve("rows");
  }

  /** Refuses, without writing anything, a folder in which a batch would overwrite others' files. */
  public static void requireRoom(Path folder) {
    AtomicFolder.requireWritable(folder);
    for (String name : List.of(SUMMARY, FITS)) {
      if (Files.exists(folder.resolve(name), NOFOLLOW_LINKS)
          && !Files.isDirectory(folder.resolve(STATE))) {
        throw new InvalidInputException(
            "%s holds a %s that no batch is known to have made. Move it away, or choose another folder."
                .formatted(folder, name));
      }
    }
  }

  /** The system releases the lock when its process dies, so a killed run blocks no other. */
  static BatchFolder lock(Path folder) throws IOException {
    requireRoom(folder);
    Files.createDirectories(folder.resolve(STATE).resolve("rows"));
    FolderLock lock = FolderLock.ifFree(folder.resolve(STATE), "lock");
    if (lock == null) {
      throw new InvalidInputException(
          "Another batch is running in " + folder + ". Wait for it, or choose another folder.");
    }
    return new BatchFolder(folder, lock);
  }

  /** The seed that was asked for, else the recorded one, else a fresh one. It is recorded. */
  long settleSeed(OptionalLong asked) throws IOException {
    Path state = folder.resolve(STATE);
    // Finishes what a killed run committed.
    AtomicFolder.begin(state).close();
    Path file = state.resolve(SEED);
    if (asked.isEmpty() && Files.exists(file)) {
      try {
        return Long.parseLong(Files.readString(file, StandardCharsets.ISO_8859_1).strip());
      } catch (NumberFormatException damaged) {
        throw new InvalidInputException(
            "The seed recorded in " + file + " is damaged. Give the run's seed with «--seed».",
            damaged);
      }
    }
    long seed = asked.isPresent() ? asked.getAsLong() : RandomStream.freshSeed();
    replace(state, SEED, out -> out.write(seed + "\n"));
    return seed;
  }

  @Nullable StoredRow row(String id) throws IOException {
    try {
      StoredRow row = StoredRow.decode(Files.readAllBytes(rows.resolve(SafeNames.fileName(id))));
      return row != null && row.summary().id().equals(id) ? row : null;
    } catch (NoSuchFileException unfinished) {
      return null;
    }
  }

  /** A kill may tear the row. Its checksum then fails, and the series is fitted again. */
  void store(StoredRow row) throws IOException {
    Files.write(rows.resolve(SafeNames.fileName(row.summary().id())), row.encode());
  }

  /** Empties the row. Its file stays, as the proof that the series' full fit is ours. */
  void forget(String id) throws IOException {
    Files.write(rows.resolve(SafeNames.fileName(id)), new byte[0]);
  }

  /** Where the series' full fit goes, from the output folder. */
  static String fitPath(String id) {
    return FITS + "/" + SafeNames.fileName(id);
  }

  boolean hasFit(String id) throws IOException {
    return FitFolder.isWhole(folder.resolve(fitPath(id)));
  }

  void saveFit(String id, SavedFit fit) throws IOException {
    // Made here, as a save that fails would remove it from under the other threads.
    Files.createDirectories(folder.resolve(FITS));
    fit.replace(folder.resolve(fitPath(id)));
  }

  void removeFit(String id) throws IOException {
    FitFolder.delete(folder.resolve(fitPath(id)));
  }

  /** Removes the rows and full fits of all series but these. */
  void keepOnly(List<String> ids) throws IOException {
    Set<String> wanted = ids.stream().map(SafeNames::fileName).collect(Collectors.toSet());
    try (DirectoryStream<Path> files = Files.newDirectoryStream(rows)) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        if (!wanted.contains(name)) {
          FitFolder.delete(folder.resolve(FITS).resolve(name));
          Files.delete(file);
        }
      }
    }
  }

  void writeSummary(AtomicFolder.Content table) throws IOException {
    replace(folder, SUMMARY, table);
  }

  private static void replace(Path parent, String name, AtomicFolder.Content content)
      throws IOException {
    try (AtomicFolder change = AtomicFolder.begin(parent)) {
      change.write(name, content);
      change.commit();
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
