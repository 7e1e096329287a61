package org.volens.app.internal.engine;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.volens.Monitor;
import org.volens.internal.work.Workers;

/** The caller's own temporary file, through which draws pass as raw little-endian doubles. */
record DrawsFile(Path path) {
  private static final int BUFFER_BYTES = 1 << 18;

  /** Never makes the file, so that nothing is left behind if the caller has gone. */
  void write(int paths, Iterable<double[]> values, Monitor monitor) throws IOException {
    Workers work = new Workers(1, monitor);
    try (OutputStream out =
        new BufferedOutputStream(
            Files.newOutputStream(
                path, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING),
            BUFFER_BYTES)) {
      int written = 0;
      for (double[] numbers : values) {
        work.checkCancelled();
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
        bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(numbers);
        out.write(bytes.array());
        monitor.progress("drawing", (double) ++written / paths);
      }
    } catch (IOException failure) {
      throw new IOException(
          "Cannot write the draws to the temporary file %s (%s). Ask for fewer «--paths», or set TMPDIR to a folder with more room."
              .formatted(path, failure.getMessage()),
          failure);
    }
  }
}
