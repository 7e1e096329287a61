package org.volens.app.internal.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.io.ReadOptions;
import org.volens.io.internal.read.SeriesFile.Entry;

/** Every series of a batch's files, handed out one at a time. Only their names stay in memory. */
public final class Inputs implements AutoCloseable {
  /**
   * A series with its id, and the file and options that read it.
   *
   * @param unreadable whether the entry's problem is one of the whole file
   */
  public record Item(
      String id, String file, ReadOptions options, Entry entry, boolean unreadable) {}

  private final List<InputFile> files = new ArrayList<>();
  private final ReadOptions options;
  private List<String> ids = List.of();
  private int file;
  private int handedOut;

  private Inputs(ReadOptions options) {
    this.options = options;
  }

  /**
   * Finds the series in these files; {@code -} is the piped one. A file named twice counts once.
   *
   * @throws InvalidInputException if no file can be read
   */
  public static Inputs open(
      List<String> paths,
      Piped in,
      ReadOptions options,
      @Nullable String idColumn,
      Monitor monitor) {

    Inputs inputs = new Inputs(options);
    try {
      Set<Path> seen = new HashSet<>();
      List<Ids.Place> places = new ArrayList<>();
      for (String path : new TreeSet<>(paths)) {
        if (monitor.cancelled() || Thread.currentThread().isInterrupted()) {
          throw new CancellationException();
        }
        monitor.progress("reading", (double) seen.size() / paths.size());
        if (seen.add(Path.of(path).toAbsolutePath().normalize())) {
          InputFile file = new InputFile(path, in, options, idColumn);
          inputs.files.add(file);
          places.addAll(file.places());
        }
      }
      inputs.requireAny();
      inputs.ids = Ids.of(places);
      return inputs;
    } catch (RuntimeException failure) {
      inputs.close();
      throw failure;
    }
  }

  private void requireAny() {
    for (InputFile each : files) {
      if (each.fault() == null) {
        return;
      }
    }
    throw new InvalidInputException(
        files.isEmpty()
            ? "There is no file to fit. Give at least one."
            : (files.size() > 1 ? "None of the files can be read. " : "") + files.get(0).fault());
  }

  ReadOptions options() {
    return options;
  }

  List<String> ids() {
    return ids;
  }

  /** Whether every file could be read, so that a series not among them is really gone. */
  boolean complete() {
    for (InputFile each : files) {
      if (each.fault() != null) {
        return false;
      }
    }
    return true;
  }

  /** Null after the last. Unless this is the last try, it may run out of memory and be repeated. */
  synchronized @Nullable Item next(boolean lastTry) {
    while (file < files.size() && !files.get(file).hasNext()) {
      file++;
    }
    if (file == files.size()) {
      return null;
    }
    InputFile current = files.get(file);
    Entry entry = current.next(lastTry);
    String id = ids.get(handedOut++);
    return new Item(
        id, current.path, current.optionsFor(entry.name()), entry, current.fault() != null);
  }

  @Override
  public synchronized void close() {
    for (InputFile each : files) {
      each.close();
    }
  }
}
