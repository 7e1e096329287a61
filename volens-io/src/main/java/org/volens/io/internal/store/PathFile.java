package org.volens.io.internal.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.volens.internal.factor.model.FactorSample;
import org.volens.internal.factor.model.PathDraws;

/**
 * A factor fit's draws of its log-variances, as lines of Base64.
 *
 * <p>Its numbers are big-endian. The processes are the assets and then the factors. The lines are:
 *
 * <ul>
 *   <li>the first: for each path, its row of {@code draws.csv} from 0, as 32-bit integers.
 *   <li>two for each process: as 32-bit floats, a central log-variance for each step, and then the
 *       last step's log-variance for each draw.
 *   <li>one for each path: a zlib stream with a signed byte for each process and step. Summed along
 *       the steps, modulo 256, they give the distance from the centre in sixteenths.
 * </ul>
 *
 * @param lastStates as in {@link FactorSample}
 */
@SuppressWarnings("ArrayRecordComponent")
record PathFile(PathDraws paths, float[][] lastStates) {

  static void write(FactorSample sample, Writer out) throws IOException {
    PathDraws paths = sample.paths();
    ByteBuffer draws = ByteBuffer.allocate(Integer.BYTES * paths.count());
    draws.asIntBuffer().put(paths.draws());
    Base64Lines.write(draws.array(), out);
    for (int process = 0; process < paths.centres().length; process++) {
      Base64Lines.write(paths.centres()[process], out);
      Base64Lines.write(sample.lastStates()[process], out);
    }
    for (byte[][] path : paths.offsets()) {
      Base64Lines.write(packed(path), out);
    }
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
    Base64Lines in = new Base64Lines(file);
    ByteBuffer first = ByteBuffer.wrap(in.bytes());
    int[] chosen = new int[first.remaining() / Integer.BYTES];
    first.asIntBuffer().get(chosen);
    float[][] centres = new float[processes][];
    float[][] lastStates = new float[processes][];
    for (int process = 0; process < processes; process++) {
      centres[process] = in.floats(steps);
      lastStates[process] = in.floats(draws);
    }
    byte[][][] offsets = new byte[chosen.length][][];
    for (int path = 0; path < chosen.length; path++) {
      in.require(chosen[path] >= 0 && chosen[path] < draws);
      offsets[path] = unpacked(in, processes, steps);
    }
    in.require(chosen.length > 0);
    in.requireEnd();
    return new PathFile(new PathDraws(chosen, centres, offsets), lastStates);
  }

  private static byte[][] unpacked(Base64Lines lines, int processes, int steps) throws IOException {
    byte[][] path = new byte[processes][steps];
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(lines.bytes()))) {
      for (byte[] offsets : path) {
        lines.require(in.readNBytes(offsets, 0, steps) == steps);
        for (int t = 1; t < steps; t++) {
          offsets[t] = (byte) (offsets[t] + offsets[t - 1]);
        }
      }
      lines.require(in.read() < 0);
    }
    return path;
  }
}
