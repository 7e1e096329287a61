package org.volens.io.internal.many;

import java.io.IOException;
import java.nio.file.Files;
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
import org.volens.io.internal.store.AtomicFolder;

/** Every series of some files, handed out one at a time. Only their names stay in memory. */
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
      PipedInput in,
      ReadOptions options,
      @Nullable String idColumn,
      Monitor monitor) {
    return open(paths, in, options, idColumn, false, monitor);
  }

  /** The same, but a single file whose rows name several series is taken as a long table. */
  static Inputs ofPanel(List<String> paths, PipedInput in, ReadOptions options, Monitor monitor) {
    return open(paths, in, options, options.idColumn().orElse(null), paths.size() == 1, monitor);
  }

  /** The file itself, or the files of a folder without its hidden ones. */
  public static List<String> filesAt(Path path) throws IOException {
    if (path.toString().isEmpty() || !Files.isDirectory(path)) {
      return List.of(path.toString().equals(InputFile.STANDARD_INPUT) ? "./-" : path.toString());
    }
    return AtomicFolder.contents(path).stream()
        .filter(name -> !name.startsWith(".") && Files.isRegularFile(path.resolve(name)))
        .map(name -> path.resolve(name).toString())
        .toList();
  }

  private static Inputs open(
      List<String> paths,
      PipedInput in,
      ReadOptions options,
      @Nullable String idColumn,
      boolean findIds,
      Monitor monitor) {
    Inputs inputs = new Inputs(options);
    try {
      Set<Path> seen = new HashSet<>();
      List<SeriesIds.Place> places = new ArrayList<>();
      for (String path : new TreeSet<>(paths)) {
        if (monitor.cancelled() || Thread.currentThread().isInterrupted()) {
          throw new CancellationException();
        }
        monitor.progress("reading", (double) seen.size() / paths.size());
        if (seen.add(Path.of(path).toAbsolutePath().normalize())) {
          InputFile file = new InputFile(path, in, options, idColumn, findIds, paths.size() == 1);
          inputs.files.add(file);
          places.addAll(file.places());
        }
      }
      inputs.requireAny();
      inputs.ids = SeriesIds.of(places);
      return inputs;
    } catch (RuntimeException failure) {
      inputs.close();
      throw failure;
    }
  }

  private void requireAny() {
    if (files.stream().anyMatch(each -> each.fault() == null)) {
      return;
    }
    throw new InvalidInputException(
        files.isEmpty()
            ? "There is no file to fit. Give at least one."
            : (files.size() > 1 ? "None of the files can be read. " : "") + files.get(0).fault());
  }

  public ReadOptions options() {
    return options;
  }

  public List<String> ids() {
    return ids;
  }

  /** Whether every file could be read, so that a series not among them is really gone. */
  public boolean complete() {
    return files.stream().allMatch(each -> each.fault() == null);
  }

  /** Null after the last. Unless this is the last try, it may run out of memory and be repeated. */
  public synchronized @Nullable Item next(boolean lastTry) {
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
    files.forEach(InputFile::close);
  }
}
