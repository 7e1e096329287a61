package org.volens.io.internal.many;

import java.io.InputStream;
import java.util.function.Function;
import org.volens.io.ReadOptions;
import org.volens.io.internal.read.SeriesFile;

/**
 * The one input that is no file, and so is opened once: a stream, or a table in memory.
 *
 * @param name stands for a file's name in ids
 */
public record PipedInput(String name, Function<ReadOptions, SeriesFile> opener) {
  /** For a caller who gives only files. */
  public static final PipedInput NONE =
      new PipedInput("", options -> SeriesFile.open(InputStream.nullInputStream(), "", options));
}
