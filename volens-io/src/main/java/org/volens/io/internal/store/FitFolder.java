package org.volens.io.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.zip.CRC32;
import org.volens.Fit;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.internal.analysis.Outlook;
import org.volens.internal.work.Workers;
import org.volens.io.SavedFit;
import org.volens.io.internal.report.FitReport;

/** The folder of a saved fit: what may be written there, saving, and reopening. */
public final class FitFolder {
  public static final String REPORT = "report.html";
  static final String MANIFEST = "fit.json";
  static final String DRAWS = "draws.csv";
  static final String VOLATILITY = "volatility.csv";
  public static final String SERIES = "series.csv";
  private static final FolderKind KIND = new FolderKind("fit", MANIFEST, FitJson.FORMAT);

  private FitFolder() {}

  /** Refuses a folder that {@link #save} would refuse, so that no sampling is wasted. */
  public static void requireRoom(Path folder, boolean replace) throws IOException {
    KIND.requireRoom(folder, replace);
  }

  public static void save(SavedFit saved, Path folder, boolean replace) throws IOException {
    try {
      save(saved, Outlook.withFan(saved.fit()), folder, replace);
    } catch (CancellationException interrupted) {
      // An interrupt fails a save in the same way, whether it meets a forecast or a write.
      throw new IOException("Interrupted", interrupted);
    }
  }

  /** For a caller who has made the fit's {@link Outlook#withFan} already. */
  public static void save(SavedFit saved, Outlook outlook, Path folder, boolean replace)
      throws IOException {
    requireRoom(folder, replace);
    try (AtomicFolder change = AtomicFolder.begin(folder)) {
      try {
        // The report takes about as long as all the rest.
        new Workers(saved.fit().options().threads(), Monitor.NONE)
            .forEach(2, (worker, half) -> write(half == 0, saved, outlook, change));
      } catch (UncheckedIOException failure) {
        throw failure.getCause();
      }
      // Another process may have saved here while these files were written.
      requireRoom(folder, replace);
      change.commit();
    }
  }

  private static void write(boolean report, SavedFit saved, Outlook outlook, AtomicFolder change) {
    try {
      if (report) {
        change.write(REPORT, out -> FitReport.write(saved, outlook, out));
        return;
      }
      Fit fit = saved.fit();
      Map<String, String> sums = new LinkedHashMap<>();
      sums.put(DRAWS, checksum(change.write(DRAWS, out -> FitTables.writeDraws(fit.draws(), out))));
      sums.put(
          SERIES, checksum(change.write(SERIES, out -> FitTables.writeSeries(fit.series(), out))));
      sums.put(
          VOLATILITY,
          checksum(change.write(VOLATILITY, out -> FitTables.writeVolatility(fit, out))));
      change.write(MANIFEST, out -> FitJson.writeManifest(saved, outlook, sums, out));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Makes the report of the fit in a folder again. */
  public static void renewReport(Path folder) throws IOException {
    SavedFit saved = open(folder);
    AtomicFolder.requireWritable(folder);
    try (AtomicFolder change = AtomicFolder.begin(folder)) {
      change.write(REPORT, out -> FitReport.write(saved, out));
      change.commit();
    }
  }

  public static SavedFit open(Path folder) {
    JsonObject manifest = manifest(folder);
    try {
      for (String name : List.of(DRAWS, VOLATILITY, SERIES)) {
        if (!Files.isRegularFile(folder.resolve(name))) {
          throw new IOException(name + " is missing");
        }
        if (!checksum(folder.resolve(name)).equals(manifest.object("checksums").text(name))) {
          throw new IOException(name + " has changed since it was saved");
        }
      }
      Migrations.apply(manifest);
      return FitReader.read(manifest, folder);
    } catch (IOException
        | UncheckedIOException
        | IllegalArgumentException
        | ArithmeticException
        | DateTimeException failure) {
      throw unreadable(folder, failure);
    }
  }

  private static JsonObject manifest(Path folder) {
    try {
      AtomicFolder.recover(folder);
      if (!Files.isRegularFile(folder.resolve(MANIFEST))) {
        throw new InvalidInputException(
            "There is no saved fit in %s: %s. Give a folder made by 'volens fit FILE --out DIR'."
                .formatted(
                    folder,
                    Files.isDirectory(folder)
                        ? "it has no " + MANIFEST
                        : "there is no such folder"));
      }
      JsonObject manifest = JsonObject.read(folder.resolve(MANIFEST));
      long version = manifest.integer("format_version");
      if (version > FitJson.FORMAT_VERSION) {
        throw new InvalidInputException(
            "The fit in %s has format version %s, but this Volens reads up to %s. Upgrade Volens."
                .formatted(folder, version, FitJson.FORMAT_VERSION));
      }
      return manifest;
    } catch (IOException failure) {
      throw unreadable(folder, failure);
    }
  }

  private static InvalidInputException unreadable(Path folder, Exception cause) {
    if (cause instanceof AccessDeniedException denied) {
      return new InvalidInputException(
          "No permission to use " + denied.getFile() + ". Ask its owner for access.", cause);
    }
    return new InvalidInputException(
        "The fit in %s is damaged (%s). Restore it from a copy, or fit the series again."
            .formatted(folder, cause.getMessage()),
        cause);
  }

  /** CRC-32 without carriage returns, which version control may add. */
  private static String checksum(Path file) throws IOException {
    CRC32 sum = new CRC32();
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = Files.newInputStream(file)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        String block = new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
        sum.update(block.replace("\r", "").getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    return Long.toHexString(sum.getValue());
  }
}
