package org.volens.app.internal.engine;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.volens.internal.work.Workers;

/**
 * A short cut for a chain's steps, which take less time than a line of JSON does: bare numbers on
 * two named pipes, served by one thread.
 */
final class StepPipes {
  private StepPipes() {}

  /** The caller must hold both pipes open meanwhile, or this waits. */
  static void open(Path requests, Path replies) throws IOException {
    if (!isPipe(requests) || !isPipe(replies)) {
      throw new IOException("Steps need two named pipes.");
    }
    InputStream in = new FileInputStream(requests.toFile());
    try {
      OutputStream out = new FileOutputStream(replies.toFile());
      Workers.start("volens-steps", () -> serve(in, out));
    } catch (IOException unwritable) {
      in.close();
      throw unwritable;
    }
  }

  private static boolean isPipe(Path path) throws IOException {
    return Files.readAttributes(path, BasicFileAttributes.class).isOther();
  }

  private static void serve(InputStream requests, OutputStream replies) {
    try (replies;
        DataInputStream in = new DataInputStream(new BufferedInputStream(requests, 1 << 16))) {
      while (true) {
        DoubleBuffer head = ServedChain.numbers(read(in, 2));
        byte[] request = read(in, (int) head.get(1));
        replies.write(ServedChain.remembered((long) head.get(0)).orElseThrow().step(request));
      }
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      // The pipes close. The caller then asks for that step in JSON, and hears what is wrong.
    }
  }

  private static byte[] read(DataInputStream in, int numbers) throws IOException {
    byte[] bytes = new byte[Math.multiplyExact(numbers, Double.BYTES)];
    in.readFully(bytes);
    return bytes;
  }
}
