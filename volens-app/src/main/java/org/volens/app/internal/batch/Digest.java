package org.volens.app.internal.batch;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256 of a sequence of values, the same on every machine. */
final class Digest {
  private final MessageDigest sha;
  private final ByteBuffer word = ByteBuffer.allocate(Long.BYTES);

  Digest() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError("Every JDK has SHA-256", impossible);
    }
  }

  Digest add(long value) {
    sha.update(word.clear().putLong(value).flip());
    return this;
  }

  Digest add(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    add(bytes.length);
    sha.update(bytes);
    return this;
  }

  Digest add(double[] values) {
    add(values.length);
    for (double value : values) {
      add(Double.doubleToLongBits(value));
    }
    return this;
  }

  String hex() {
    return HexFormat.of().formatHex(sha.digest());
  }

  long first64Bits() {
    return ByteBuffer.wrap(sha.digest()).getLong();
  }
}
