package org.volens.app.internal.batch;

import java.util.function.Function;
import org.volens.io.ReadOptions;
import org.volens.io.internal.read.SeriesFile;

/**
 * The one input of a batch that is no file, and so is opened once: a stream, or a table in memory.
 *
 * @param name stands for a file's name in ids
 */
public record Piped(String name, Function<ReadOptions, SeriesFile> opener) {}
