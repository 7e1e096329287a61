package org.volens.io.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.internal.work.Workers;

/** Saves, opens and deletes the folder of a fit of any kind. */
public final class FitFolder {
  public static final String REPORT = "report.html";
  public static final String MANIFEST = "fit.json";
  static final String DRAWS = "draws.csv";
  static final String VOLATILITY = "volatility.csv";
  public static final String SERIES = "series.csv";
  static final String FILE_NAME = "\\w[\\w.+=,-]*";

  private static final int QUIET_TRIES = 3;
  private static final long PAUSE_NANOS = 2_000_000;

  private FitFolder() {}

  /** A member's own copy of a table, counted from 0: draws.csv, draws-2.csv and so on. */
  static String ofMember(String table, int member) {
    return member == 0 ? table : table.replace(".csv", "-" + (member + 1) + ".csv");
  }

  /**
   * Locks a saved fit of any kind until the result is closed; null if there is none that can be
   * replaced.
   */
  public static @Nullable FolderLock hold(Path folder, Runnable waiting) throws IOException {
    return FitKind.SERIES.folder.hold(folder, waiting);
  }

  /** Writes every file, or after a failure none. */
  public static void save(FitFiles fit, Path folder, boolean replace) throws IOException {
    FitKind kind = fit.kind();
    kind.requireRoom(folder, replace);
    try (AtomicFolder change = AtomicFolder.begin(folder)) {
      FitArchive.Sink sink = (name, content) -> checksum(change.write(name, content));
      List<FitArchive.Contents> halves =
          List.of(
              unchecked -> change.write(REPORT, fit::writeReport),
              files -> fit.writeTo(files, true));
      try {
        // The report takes about as long as all the rest.
        new Workers(fit.threads(), Monitor.NONE)
            .forEach(2, (worker, half) -> write(halves.get(half), sink));
      } catch (UncheckedIOException failure) {
        throw failure.getCause();
      }
      // Another writer may have saved here before this one had the lock.
      kind.requireRoom(folder, replace);
      for (String name : files(folder)) {
        change.remove(name);
      }
      change.commit();
    }
  }

  private static void write(FitArchive.Contents contents, FitArchive.Sink sink) {
    try {
      contents.writeTo(sink);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Puts this report in place of a fit's own. The caller should {@link #hold} the folder. */
  public static void renewReport(Path folder, AtomicFolder.Content report) throws IOException {
    AtomicFolder.requireWritable(folder);
    try (AtomicFolder change = AtomicFolder.begin(folder)) {
      change.write(REPORT, report);
      change.commit();
    }
  }

  /** Whether a folder has a fit, and every file of it. */
  public static boolean isWhole(Path folder) throws IOException {
    List<String> files = files(folder);
    return !files.isEmpty() && AtomicFolder.contents(folder).containsAll(files);
  }

  /** Removes a fit in one commit, and its folder too unless other files are there. */
  public static void delete(Path folder) throws IOException {
    if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    try (AtomicFolder change = AtomicFolder.begin(folder)) {
      for (String name : files(folder)) {
        change.remove(name);
      }
      change.commit();
    }
    try {
      Files.deleteIfExists(folder);
    } catch (DirectoryNotEmptyException othersFiles) {
      // The user's other files keep the folder.
    }
  }

  /** The files that belong to the fit in a folder; none if there is no fit. */
  private static List<String> files(Path folder) throws IOException {
    try (FolderView view = new FolderView(folder)) {
      FolderView.Part manifest = view.find(MANIFEST);
      if (manifest == null) {
        return List.of();
      }
      List<String> names = new ArrayList<>(List.of(MANIFEST, REPORT));
      try {
        names.addAll(checked(JsonObject.read(manifest.read(), MANIFEST)));
      } catch (IOException damaged) {
        names.addAll(FitKind.SERIES.tables);
      }
      return names;
    }
  }

  /** The tables of every fit of its kind, and the further files that this one has checksums for. */
  private static List<String> checked(JsonObject manifest) throws IOException {
    List<String> names = new ArrayList<>(FitKind.of(manifest).tables);
    for (String name : manifest.object("checksums").names()) {
      // A path could lead a removal out of the folder.
      if (!name.matches(FILE_NAME)) {
        throw new IOException(MANIFEST + " lists a file that no fit has");
      }
      if (!names.contains(name)) {
        names.add(name);
      }
    }
    return names;
  }

  /** Builds a fit from files that match their manifest. */
  interface Reader<T> {
    T read(JsonObject manifest, FolderView files) throws IOException;
  }

  /**
   * Takes no lock. Files that match their manifest are one fit; if they do not, a save may have
   * come between, and only a mismatch that lasts under one manifest is damage.
   */
  static <T> T open(Path folder, FitKind kind, Reader<T> reader) {
    AtomicFolder.recover(folder);
    String last = "";
    int quietTries = 0;
    while (true) {
      try (FolderView view = new FolderView(folder)) {
        JsonObject manifest = manifest(view, folder, kind);
        try {
          verify(manifest, view);
        } catch (IOException mismatch) {
          String current = checksum(view.get(MANIFEST).read());
          quietTries = current.equals(last) ? quietTries + 1 : 1;
          last = current;
          if (quietTries >= QUIET_TRIES) {
            throw mismatch;
          }
          LockSupport.parkNanos(PAUSE_NANOS);
          continue;
        }
        Seal.verify(manifest, view);
        Migrations.apply(manifest);
        return reader.read(manifest, view);
      } catch (IOException
          | UncheckedIOException
          | IllegalArgumentException
          | ArithmeticException
          | DateTimeException failure) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("Interrupted while opening " + folder);
        }
        throw unreadable(folder, failure);
      }
    }
  }

  private static void verify(JsonObject manifest, FolderView view) throws IOException {
    // All are opened before any is read, which leaves a save the least time to come between.
    List<FolderView.Part> parts = new ArrayList<>();
    for (String name : checked(manifest)) {
      parts.add(view.get(name));
    }
    for (FolderView.Part part : parts) {
      if (!checksum(part.read()).equals(manifest.object("checksums").text(part.name()))) {
        throw new IOException(part.name() + " has changed since it was saved");
      }
    }
  }

  private static JsonObject manifest(FolderView view, Path folder, FitKind kind)
      throws IOException {
    FolderView.Part file = view.find(MANIFEST);
    if (file == null) {
      throw new Refusal(
          "There is no saved fit in %s: %s. Give a folder made by «'volens fit FILE --out DIR'»."
              .formatted(
                  folder,
                  Files.isDirectory(folder) ? "it has no " + MANIFEST : "there is no such folder"));
    }
    JsonObject manifest = JsonObject.read(file.read(), MANIFEST);
    long version = manifest.integer("format_version");
    if (version > Manifest.FORMAT_VERSION) {
      throw new Refusal(
          "The fit in %s has format version %s, but this Volens reads up to %s. Upgrade Volens."
              .formatted(folder, version, Manifest.FORMAT_VERSION));
    }
    if (FitKind.of(manifest) != kind) {
      throw new Refusal(kind.mismatch(folder, FitKind.of(manifest)));
    }
    return manifest;
  }

  /** A reason not to open a folder that is no damage. */
  private static final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
      super(message);
    }
  }

  private static InvalidInputException unreadable(Path folder, Exception cause) {
    if (cause instanceof Refusal) {
      return new InvalidInputException(String.valueOf(cause.getMessage()));
    }
    if (cause instanceof AccessDeniedException denied) {
      return new InvalidInputException(
          "No permission to use " + denied.getFile() + ". Ask its owner for access.", cause);
    }
    return new InvalidInputException(
        "The fit in %s is damaged (%s). Restore it from a copy, or fit the series again."
            .formatted(folder, cause.getMessage()),
        cause);
  }

  private static String checksum(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return checksum(in);
    }
  }

  /** CRC-32 without carriage returns, which version control may add. */
  static String checksum(InputStream in) throws IOException {
    CRC32 sum = new CRC32();
    byte[] buffer = new byte[1 << 16];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      String block = new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
      sum.update(block.replace("\r", "").getBytes(StandardCharsets.ISO_8859_1));
    }
    return Long.toHexString(sum.getValue());
  }
}
