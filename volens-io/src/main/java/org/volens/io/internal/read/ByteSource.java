package org.volens.io.internal.read;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;

/** Bytes that can be read more than once, unpacked if they are gzip or a zip of one file. */
final class ByteSource implements Closeable {
  private static final int KEPT_IN_MEMORY = 4 << 20;

  private byte[] memory = {};
  private @Nullable Path file;
  private boolean temporary;
  private long size;
  private boolean gzip;
  private @Nullable ZipFile zip;
  private @Nullable ZipEntry entry;

  private ByteSource() {}

  static ByteSource of(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException("It is a folder. Name a file in it.");
    }
    if (!Files.isRegularFile(file)) {
      // A pipe can be read only once.
      try (InputStream in = Files.newInputStream(file)) {
        return of(in);
      }
    }
    ByteSource source = new ByteSource();
    source.file = file;
    source.size = Files.size(file);
    Limits.checkUnpacked(source.size, source.size);
    return source;
  }

  static ByteSource of(InputStream in) throws IOException {
    ByteSource source = new ByteSource();
    source.memory = in.readNBytes(KEPT_IN_MEMORY);
    source.size = source.memory.length;
    if (source.size == KEPT_IN_MEMORY) {
      try {
        source.spool(in);
      } catch (IOException | RuntimeException e) {
        source.close();
        throw e;
      }
    }
    return source;
  }

  /** Looks at the packing. True for an xlsx workbook, which is read from {@link #workbook}. */
  boolean unpack() throws IOException {
    gzip = startsWith("\u001f\u008b");
    if (!startsWith("PK\u0003\u0004")) {
      return false;
    }
    Path packed = asFile();
    // Any bytes are valid names in this encoding.
    ZipFile archive = new ZipFile(packed.toFile(), StandardCharsets.ISO_8859_1);
    zip = archive;
    List<String> names =
        Collections.list(archive.entries()).stream()
            .filter(member -> !member.isDirectory() && !member.getName().startsWith("__MACOSX/"))
            .map(ZipEntry::getName)
            .toList();
    if (names.contains("[Content_Types].xml")) {
      // Declared sizes can be false, so count what really comes out.
      long total = 0;
      for (String name : names) {
        ZipEntry part = archive.getEntry(name);
        CRC32 sum = new CRC32();
        try (InputStream in = new Counted(archive.getInputStream(part), total)) {
          total += in.transferTo(new CheckedOutputStream(OutputStream.nullOutputStream(), sum));
        }
        if (sum.getValue() != part.getCrc()) {
          throw new ZipException("A part fails its checksum.");
        }
      }
      return true;
    }
    if (names.size() != 1) {
      throw new InvalidInputException(
          "It is an archive of "
              + Messages.list(names)
              + ". Unpack it and name one file, or save it as CSV or xlsx.");
    }
    entry = archive.getEntry(names.get(0));
    return false;
  }

  Workbook workbook() throws IOException {
    return new Workbook(Objects.requireNonNull(zip), size);
  }

  InputStream open() throws IOException {
    if (zip != null && entry != null) {
      return new Counted(zip.getInputStream(entry), 0);
    }
    InputStream in = file == null ? new ByteArrayInputStream(memory) : Files.newInputStream(file);
    try {
      return gzip ? new Counted(new GZIPInputStream(in, 1 << 16), 0) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The bytes as a file, without any gzip around them. */
  private Path asFile() throws IOException {
    if (file != null && !gzip) {
      return file;
    }
    Path packed = temporary ? file : null;
    try (InputStream in = open()) {
      memory = new byte[0];
      gzip = false;
      return spool(in);
    } finally {
      if (packed != null && !packed.equals(file)) {
        Files.deleteIfExists(packed);
      }
    }
  }

  private Path spool(InputStream rest) throws IOException {
    Path copy = Files.createTempFile("volens-", ".tmp");
    file = copy;
    temporary = true;
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      out.write(memory);
      long total = memory.length;
      memory = new byte[0];
      byte[] buffer = new byte[1 << 16];
      for (int count; (count = rest.read(buffer)) >= 0; ) {
        total += count;
        Limits.checkUnpacked(total, total);
        out.write(buffer, 0, count);
      }
      size = total;
    }
    return copy;
  }

  private boolean startsWith(String magic) throws IOException {
    try (InputStream in = open()) {
      return new String(in.readNBytes(magic.length()), StandardCharsets.ISO_8859_1).equals(magic);
    }
  }

  @Override
  public void close() throws IOException {
    if (zip != null) {
      zip.close();
    }
    if (temporary && file != null) {
      Files.deleteIfExists(file);
    }
  }

  /** Refuses to unpack past the limits. */
  private final class Counted extends InputStream {
    private final InputStream in;
    private final long packed = size;
    private long total;

    Counted(InputStream in, long before) {
      this.in = in;
      total = before;
    }

    @Override
    public int read() throws IOException {
      Limits.checkUnpacked(++total, packed);
      return in.read();
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = in.read(buffer, offset, length);
      total += Math.max(count, 0);
      Limits.checkUnpacked(total, packed);
      return count;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
