package org.volens.io.internal.store;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.volens.internal.factor.model.FactorSample;
import org.volens.internal.factor.model.PathDraws;

/**
 * A factor fit's draws of its log-variances, as lines of Base64, which survive version control.
 * docs/saved-fits.md gives the layout.
 *
 * @param lastStates as in {@link FactorSample}
 */
@SuppressWarnings("ArrayRecordComponent")
record PathFile(PathDraws paths, float[][] lastStates) {

  static void write(FactorSample sample, Writer out) throws IOException {
    PathDraws paths = sample.paths();
    ByteBuffer draws = ByteBuffer.allocate(Integer.BYTES * paths.count());
    draws.asIntBuffer().put(paths.draws());
    writeLine(draws.array(), out);
    for (int process = 0; process < paths.centres().length; process++) {
      writeFloats(paths.centres()[process], out);
      writeFloats(sample.lastStates()[process], out);
    }
    for (byte[][] path : paths.offsets()) {
      writeLine(packed(path), out);
    }
  }

  private static void writeFloats(float[] values, Writer out) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
    bytes.asFloatBuffer().put(values);
    writeLine(bytes.array(), out);
  }

  private static void writeLine(byte[] bytes, Writer out) throws IOException {
    out.write(Base64.getEncoder().encodeToString(bytes));
    out.write('\n');
  }

  /** A path's changes are small and never repeat, so Huffman codes alone do best. */
  private static byte[] packed(byte[][] path) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater();
    deflater.setStrategy(Deflater.HUFFMAN_ONLY);
    try (OutputStream out = new DeflaterOutputStream(bytes, deflater, 1 << 14)) {
      for (byte[] offsets : path) {
        byte[] changes = offsets.clone();
        for (int t = 1; t < changes.length; t++) {
          changes[t] = (byte) (offsets[t] - offsets[t - 1]);
        }
        out.write(changes);
      }
    } finally {
      deflater.end();
    }
    return bytes.toByteArray();
  }

  static PathFile read(FolderView.Part file, int processes, int steps, int draws)
      throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(file.read(), StandardCharsets.US_ASCII));
    ByteBuffer first = ByteBuffer.wrap(readLine(in));
    int[] chosen = new int[first.remaining() / Integer.BYTES];
    first.asIntBuffer().get(chosen);
    float[][] centres = new float[processes][];
    float[][] lastStates = new float[processes][];
    for (int process = 0; process < processes; process++) {
      centres[process] = readFloats(in, steps);
      lastStates[process] = readFloats(in, draws);
    }
    byte[][][] offsets = new byte[chosen.length][][];
    for (int path = 0; path < chosen.length; path++) {
      require(chosen[path] >= 0 && chosen[path] < draws);
      offsets[path] = unpacked(readLine(in), processes, steps);
    }
    require(chosen.length > 0 && in.readLine() == null);
    return new PathFile(new PathDraws(chosen, centres, offsets), lastStates);
  }

  private static byte[][] unpacked(byte[] packed, int processes, int steps) throws IOException {
    byte[][] path = new byte[processes][steps];
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      for (byte[] offsets : path) {
        require(in.readNBytes(offsets, 0, steps) == steps);
        for (int t = 1; t < steps; t++) {
          offsets[t] = (byte) (offsets[t] + offsets[t - 1]);
        }
      }
      require(in.read() < 0);
    }
    return path;
  }

  private static float[] readFloats(BufferedReader in, int count) throws IOException {
    byte[] bytes = readLine(in);
    require(bytes.length == (long) Float.BYTES * count);
    float[] values = new float[count];
    ByteBuffer.wrap(bytes).asFloatBuffer().get(values);
    return values;
  }

  private static byte[] readLine(BufferedReader in) throws IOException {
    String line = in.readLine();
    if (line == null) {
      throw new IOException(FactorFiles.PATHS + " ends early");
    }
    return Base64.getDecoder().decode(line);
  }

  private static void require(boolean holds) throws IOException {
    if (!holds) {
      throw new IOException(FactorFiles.PATHS + " does not match " + FitFolder.MANIFEST);
    }
  }
}
