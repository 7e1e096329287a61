package org.volens.app.internal.operation;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.io.Origin;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;
import org.volens.io.SavedFactorFit;
import org.volens.io.SavedFit;
import org.volens.io.SeriesReader;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.many.Inputs;
import org.volens.io.internal.many.PipedInput;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.options.Values;
import org.volens.io.internal.read.GivenTable;
import org.volens.io.internal.read.SeriesFile;
import org.volens.io.internal.store.FitKind;

/** The content of a {@link org.volens.app.Source}, and how each use gets what it needs from it. */
public record Input(Object content) {
  /** What messages and saved fits call it; empty for a series or a fit in memory. */
  String name() {
    if (content instanceof GivenTable) {
      return GivenTable.NAME;
    }
    return content instanceof InputStream
        ? "standard input"
        : content instanceof Path ? word() : "";
  }

  /** The word for it on a command line; empty for what is in memory. */
  String word() {
    if (content instanceof Path path) {
      return path.toString().equals("-") ? "./-" : path.toString();
    }
    return content instanceof InputStream ? "-" : "";
  }

  /** The {@link #word}, as a shell must get it. */
  String argument() {
    String file = word();
    return Values.quoted(file.startsWith("-") && file.length() > 1 ? "./" + file : file);
  }

  boolean isFit() {
    return content instanceof SavedFit || (content instanceof Path path && Files.isDirectory(path));
  }

  SavedFit fit() {
    return content instanceof SavedFit fit ? fit : SavedFit.open(folder());
  }

  boolean isFactorFit() {
    return content instanceof SavedFactorFit
        || (content instanceof Path path && FitKind.FACTORS.isIn(path));
  }

  SavedFactorFit factorFit() {
    return content instanceof SavedFactorFit fit ? fit : SavedFactorFit.open(folder());
  }

  Path folder() {
    if (content instanceof Path path) {
      return path;
    }
    throw new InvalidInputException(
        "Expected a saved fit. Give a folder made by «'volens fit FILE --out DIR'».");
  }

  boolean isPiped() {
    return content instanceof InputStream || content instanceof GivenTable;
  }

  PipedInput piped() {
    return content instanceof GivenTable table
        ? new PipedInput("data", options -> SeriesFile.open(table, options))
        : new PipedInput(
            "stdin", options -> SeriesFile.open((InputStream) content, name(), options));
  }

  /** The files of some sources, with each folder's in its place, and {@code -} for a piped one. */
  static List<String> files(List<Input> sources) throws IOException {
    List<String> files = new ArrayList<>();
    for (Input source : sources) {
      if (source.content instanceof Path path) {
        files.addAll(Inputs.filesAt(path));
      } else if (source.isPiped()) {
        files.add("-");
      } else {
        throw new InvalidInputException(
            "Many series come from files, folders and a stream. Write the series to a table first.");
      }
    }
    return files;
  }

  /** The one source that is piped, or else an empty stream. */
  static Input pipedAmong(List<Input> sources) {
    List<Input> streams = sources.stream().filter(Input::isPiped).distinct().toList();
    if (streams.size() > 1) {
      throw new InvalidInputException("Only one stream can be read. Give the others as files.");
    }
    return streams.isEmpty() ? new Input(InputStream.nullInputStream()) : streams.get(0);
  }

  Reading read(ReadOptions options) {
    if (content instanceof Path path) {
      return SeriesReader.read(path, options);
    }
    if (isPiped()) {
      try (SeriesFile open = piped().opener().apply(options)) {
        return open.one();
      }
    }
    if (content instanceof Series series) {
      return new Reading(series, "Given " + FitFacts.describe(series) + ".", List.of());
    }
    throw new InvalidInputException("Expected a series, but got a fit. Give a file or a series.");
  }

  /** Where a result came from. The options are the finished fit's, which hold its seed. */
  Origin origin(
      String operation, ReadOptions read, Reading reading, FitOptions options, List<String> more) {
    return new Origin(
        name(),
        read,
        reading.description(),
        reading.warnings(),
        command(operation, read, options, more));
  }

  /** The shortest shell command that repeats an operation on this input, if one can. */
  String command(String operation, ReadOptions read, FitOptions options, List<String> more) {
    if (word().isEmpty()) {
      return "";
    }
    List<String> words = new ArrayList<>(List.of("volens", operation, argument()));
    words.addAll(ReadTable.ALL.changes(read).words());
    words.addAll(FitTable.ALL.changes(options).words());
    words.addAll(more);
    return String.join(" ", words);
  }
}
