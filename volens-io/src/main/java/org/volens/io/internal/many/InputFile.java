package org.volens.io.internal.many;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.internal.notice.Mentions;
import org.volens.io.ReadOptions;
import org.volens.io.internal.read.AllSeries;
import org.volens.io.internal.read.SeriesFile;
import org.volens.io.internal.read.SeriesFile.Entry;

/** One file of many series, read once for the names of its series and again for their values. */
final class InputFile implements AutoCloseable {
  static final String STANDARD_INPUT = "-";

  final String path;
  private final String shown;
  private final ReadOptions options;
  private @Nullable String idColumn;
  private final List<String> names = new ArrayList<>();

  /** By the name of its series, if each has a sheet of its own. */
  private Map<String, String> sheets = Map.of();

  private @Nullable SeriesFile open;
  private @Nullable Iterator<Entry> entries;
  private @Nullable String fault;
  private boolean readableOnce;
  private int position;

  InputFile(
      String path,
      PipedInput in,
      ReadOptions options,
      @Nullable String idColumn,
      boolean findIds,
      boolean alone) {
    this.path = path;
    shown = path.equals(STANDARD_INPUT) ? in.name() : path;
    this.options = options;
    this.idColumn = idColumn;
    try {
      readableOnce = path.equals(STANDARD_INPUT) || !Files.isRegularFile(Path.of(path));
      open = path.equals(STANDARD_INPUT) ? in.opener().apply(options) : null;
      this.idColumn = idColumn == null && findIds ? opened().foundIdColumn() : idColumn;
      sheets = this.idColumn == null && alone ? opened().assetSheets() : Map.of();
      AllSeries all = sheets.isEmpty() ? start() : null;
      names.addAll(all == null ? sheets.keySet() : all.names());
      entries = all;
      if (names.isEmpty()) {
        fault = path + ": It holds no series. Give a file with prices or returns.";
      }
    } catch (RuntimeException failure) {
      fault = reason(failure);
    }
    if (fault != null) {
      names.clear();
      names.add("");
    }
    // Many files are not all held open, but one alone is spared a second pass for its names.
    if (fault != null || !(readableOnce || alone)) {
      close();
    }
  }

  /** Why the file as a whole cannot be read. It then counts as one series. */
  @Nullable String fault() {
    return fault;
  }

  List<SeriesIds.Place> places() {
    boolean alone = names.size() == 1 && (idColumn == null || fault != null);
    return names.stream().map(name -> new SeriesIds.Place(shown, name, alone)).toList();
  }

  /** The options with which {@code fit} and {@code update} read one of the series. */
  ReadOptions optionsFor(String name) {
    String sheet = sheets.get(name);
    if (sheet != null) {
      return options.withSheet(sheet);
    }
    return names.size() > 1 && idColumn == null ? options.withColumn(name) : options;
  }

  boolean hasNext() {
    return position < names.size();
  }

  /** Unless this is the last try, running out of memory leaves it ready to try again. */
  Entry next(boolean lastTry) {
    String name = names.get(position);
    Entry entry = null;
    try {
      entry = fault == null ? read(name) : null;
    } catch (RuntimeException | OutOfMemoryError failure) {
      entries = null;
      Throwable cause = failure.getCause() == null ? failure : failure.getCause();
      if (cause instanceof OutOfMemoryError memory && !lastTry) {
        throw memory;
      }
      fault = reason(failure);
    }
    position++;
    if (!hasNext()) {
      close();
    }
    return entry == null ? Entry.unread(name, fault) : entry;
  }

  private Entry read(String name) {
    String sheet = sheets.get(name);
    if (sheet != null) {
      return opened().ofSheet(name, sheet);
    }
    if (entries == null) {
      entries = start();
      for (int i = 0; i < position && entries.hasNext(); i++) {
        entries.next();
      }
    }
    Entry entry = entries.hasNext() ? entries.next() : null;
    if (entry == null || !entry.name().equals(name)) {
      throw new InvalidInputException(path + ": It changed during the run. Try again.");
    }
    return entry;
  }

  private AllSeries start() {
    return opened().all(idColumn);
  }

  private SeriesFile opened() {
    if (open == null) {
      open = SeriesFile.open(Path.of(path), options);
    }
    return open;
  }

  private String reason(Throwable failure) {
    return failure instanceof InvalidInputException
        ? Mentions.marked(failure)
        : path + ": It cannot be read (" + failure + ").";
  }

  @Override
  public void close() {
    entries = null;
    if (open != null) {
      open.close();
      open = null;
    }
  }
}
