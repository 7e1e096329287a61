package org.volens.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.app.internal.batch.Batch;
import org.volens.app.internal.batch.BatchFolder;
import org.volens.app.internal.batch.Inputs;
import org.volens.app.internal.batch.Status;
import org.volens.app.internal.batch.Summariser;
import org.volens.app.internal.batch.Summary;
import org.volens.app.internal.batch.Tally;
import org.volens.io.Origin;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.store.AtomicFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "batch", description = "Fit many series, and write one table of their risk.")
final class BatchCommand implements Subcommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Files, or folders of files. Every column of a wide table is a series.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for summary.csv. A run in the same folder resumes the last one.")
  Path folder = Path.of("");

  @Option(
      names = "--id-column",
      paramLabel = "NAME",
      description = "In a long table, the column that names each row's series.")
  @Nullable String idColumn;

  @Option(names = "--fits", description = "Also save each series' full fit and report.")
  boolean fits;

  @Mixin LevelFlags levelFlags = new LevelFlags();

  @Option(names = "--json", description = FitCommand.JSON_HELP)
  boolean json;

  @Mixin FitFlags fitFlags = new FitFlags();
  @Mixin ReadFlags readFlags = new ReadFlags();

  @Override
  public void run(Console console) throws IOException {
    FitOptions options = fitFlags.options();
    ReadOptions read = readFlags.options();
    List<Double> levels = levelFlags.levels();
    BatchFolder.requireRoom(OutFlags.named(folder));
    Summariser.requireUsable(options);
    Monitor monitor = console.monitor();
    Tally tally;
    try (Inputs inputs = Inputs.open(paths(), console.in(), read, idColumn, monitor)) {
      tally = Batch.run(inputs, folder, options, levels, fits ? this::origin : null, monitor);
    }
    try {
      print(tally, console);
    } catch (Console.ClosedPipeException unread) {
      // The exit status must still show what became of the series.
    }
    requireAllFitted(tally);
  }

  /** The files, with each folder's in its place, and without this batch's own summary. */
  private List<String> paths() throws IOException {
    List<String> paths = new ArrayList<>();
    for (String file : files) {
      Path path = Path.of(file);
      if (file.isEmpty() || !Files.isDirectory(path)) {
        paths.add(file);
        continue;
      }
      for (String name : AtomicFolder.contents(path)) {
        if (!name.startsWith(".") && Files.isRegularFile(path.resolve(name))) {
          paths.add(path.resolve(name).toString());
        }
      }
    }
    Path own = summary().toAbsolutePath().normalize();
    paths.removeIf(file -> Path.of(file).toAbsolutePath().normalize().equals(own));
    return paths;
  }

  private Path summary() {
    return folder.resolve(BatchFolder.SUMMARY);
  }

  /** No fit command reads one series of a long table. */
  private Origin origin(Inputs.Item item, Reading reading, Fit fit) {
    return idColumn == null
        ? Origins.of(item.file(), item.options(), reading, fit.options())
        : new Origin(
            ReadFlags.sourceName(item.file()),
            item.options(),
            reading.description(),
            reading.warnings(),
            "");
  }

  private void print(Tally tally, Console console) throws IOException {
    StringJoiner counts = new StringJoiner(", ");
    for (Status status : Status.values()) {
      if (tally.count(status) > 0) {
        counts.add(tally.count(status) + " " + status.label());
      }
      if (status != Status.OK) {
        noteExamples(tally, status, console);
      }
    }
    if (json) {
      JsonOutput object = console.json().text("summary", summary().toString());
      object.integer("seed", tally.seed()).integer("series", tally.total());
      for (Status status : Status.values()) {
        object.integer(status.label().replace('-', '_'), tally.count(status));
      }
      object.integer("reused", tally.reused()).finish();
    } else {
      String reused = tally.reused() > 0 ? " " + tally.reused() + " kept from an earlier run." : "";
      console.println(tally.total() + " series: " + counts + "." + reused);
      console.println("Seed " + tally.seed() + ". The table is " + summary());
    }
    console.finish();
  }

  private static void noteExamples(Tally tally, Status status, Console console) {
    for (Summary row : tally.examples(status)) {
      console.note(row.id() + " (" + status.label() + "): " + row.message());
    }
    int more = tally.count(status) - tally.examples(status).size();
    if (more > 0) {
      console.note("And " + more + " more (" + status.label() + ").");
    }
  }

  private void requireAllFitted(Tally tally) throws IOException {
    String share = " of " + tally.total() + " series ";
    String where = " The reasons are in the message column of " + summary() + ".";
    if (tally.count(Status.FAILED) > 0) {
      throw new IOException(
          tally.count(Status.FAILED) + share + "failed, and a new run will try again." + where);
    }
    if (tally.count(Status.SET_ASIDE) > 0) {
      throw new InvalidInputException(
          tally.count(Status.SET_ASIDE) + share + "cannot be fitted; the rest is done." + where);
    }
  }
}
