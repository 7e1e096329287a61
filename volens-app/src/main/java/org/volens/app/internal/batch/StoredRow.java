package org.volens.app.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A finished row as it waits on disk, with a checksum that exposes a torn or damaged one.
 *
 * @param fingerprint of the data and options behind it; empty if it must never be reused
 */
record StoredRow(String fingerprint, Summary summary) {
  private static final int FORMAT = 1;

  byte[] encode() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(FORMAT);
    write(fingerprint, out);
    write(summary.id(), out);
    write(summary.status().name(), out);
    write(summary.remarks(), out);
    write(summary.readerWarnings(), out);
    for (Map.Entry<String, Object> entry : summary.values().entrySet()) {
      write(entry.getKey(), out);
      if (entry.getValue() instanceof Double number) {
        out.writeByte('D');
        out.writeDouble(number);
      } else if (entry.getValue() instanceof Long whole) {
        out.writeByte('L');
        out.writeLong(whole);
      } else {
        out.writeByte('T');
        write(entry.getValue().toString(), out);
      }
    }
    out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
    return bytes.toByteArray();
  }

  /** Null unless the bytes are a whole row in this format. */
  static @Nullable StoredRow decode(byte[] bytes) {
    int length = bytes.length - Integer.BYTES;
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (length < Integer.BYTES
        || in.getInt(length) != checksum(bytes, length)
        || in.limit(length).getInt() != FORMAT) {
      return null;
    }
    String fingerprint = text(in);
    String id = text(in);
    Status status = Status.valueOf(text(in));
    String remarks = text(in);
    String readerWarnings = text(in);
    Map<String, Object> values = new HashMap<>();
    while (in.hasRemaining()) {
      String column = text(in);
      switch (in.get()) {
        case 'D' -> values.put(column, in.getDouble());
        case 'L' -> values.put(column, in.getLong());
        default -> values.put(column, text(in));
      }
    }
    return new StoredRow(fingerprint, new Summary(id, status, values, remarks, readerWarnings));
  }

  private static void write(String text, DataOutputStream out) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, length);
    return (int) sum.getValue();
  }
}
