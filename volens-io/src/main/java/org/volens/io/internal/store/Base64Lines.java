package org.volens.io.internal.store;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;

/** Arrays as lines of Base64, which keep every bit and survive version control. */
final class Base64Lines {
  private final String name;
  private final BufferedReader in;

  Base64Lines(FolderView.Part file) throws IOException {
    name = file.name();
    in = new BufferedReader(new InputStreamReader(file.read(), StandardCharsets.US_ASCII));
  }

  static void write(byte[] bytes, Writer out) throws IOException {
    out.write(Base64.getEncoder().encodeToString(bytes));
    out.write('\n');
  }

  static void write(float[] values, Writer out) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
    bytes.asFloatBuffer().put(values);
    write(bytes.array(), out);
  }

  static void write(double[] values, Writer out) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    write(bytes.array(), out);
  }

  byte[] bytes() throws IOException {
    String line = in.readLine();
    if (line == null) {
      throw new IOException(name + " ends early");
    }
    return Base64.getDecoder().decode(line);
  }

  float[] floats(int count) throws IOException {
    byte[] bytes = bytes();
    require(bytes.length == (long) Float.BYTES * count);
    float[] values = new float[count];
    ByteBuffer.wrap(bytes).asFloatBuffer().get(values);
    return values;
  }

  double[] doubles() throws IOException {
    byte[] bytes = bytes();
    double[] values = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
    return values;
  }

  void requireEnd() throws IOException {
    require(in.readLine() == null);
  }

  void require(boolean holds) throws IOException {
    if (!holds) {
      throw new IOException(name + " does not match " + FitFolder.MANIFEST);
    }
  }
}
