package org.volens.io.internal.store;

import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.volens.InvalidInputException;

/** A saved fit's files as one zip in memory, in the folder's format, which later releases open. */
public final class FitArchive {
  /** Where a fit's files go. */
  public interface Sink {
    /** Gives the file's checksum. */
    String write(String name, AtomicFolder.Content content) throws IOException;
  }

  /** A fit that can write its files. */
  public interface Contents {
    void writeTo(Sink sink) throws IOException;
  }

  private FitArchive() {}

  public static byte[] pack(Contents contents) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(1 << 20);
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      // Packing would take longer than the writing.
      zip.setLevel(Deflater.NO_COMPRESSION);
      contents.writeTo(
          (name, content) -> {
            ByteArrayOutputStream file = new ByteArrayOutputStream(1 << 16);
            try (Writer out =
                new BufferedWriter(new OutputStreamWriter(file, StandardCharsets.UTF_8))) {
              content.writeTo(out);
            }
            zip.putNextEntry(new ZipEntry(name));
            file.writeTo(zip);
            return FitFolder.checksum(new ByteArrayInputStream(file.toByteArray()));
          });
    }
    return bytes.toByteArray();
  }

  /** Puts the files into an empty folder, where they open as any saved fit does. */
  public static void unpack(byte[] archive, Path folder) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
      ZipEntry entry = zip.getNextEntry();
      if (entry == null) {
        throw new ZipException("It has no files.");
      }
      for (; entry != null; entry = zip.getNextEntry()) {
        if (!entry.getName().matches(FitFolder.FILE_NAME)) {
          throw new ZipException("It has a file that no fit has.");
        }
        Files.copy(zip, folder.resolve(entry.getName()));
      }
    } catch (ZipException | EOFException damaged) {
      throw new InvalidInputException(
          "The stored fit is damaged. Restore it from a copy, or fit the series again.", damaged);
    }
  }
}
