package org.volens.app.internal.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.app.Result;
import org.volens.app.internal.batch.Batch;
import org.volens.app.internal.batch.BatchFolder;
import org.volens.app.internal.batch.Status;
import org.volens.app.internal.batch.Summariser;
import org.volens.app.internal.batch.Summary;
import org.volens.app.internal.batch.Tally;
import org.volens.io.Origin;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.many.Inputs;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;

final class BatchOperation extends BuiltIn {

  private static final Key<String> OUT =
      Saving.OUT
          .withHelp("The folder for summary.csv. A run in the same folder resumes the last one.")
          .asRequired();
  private static final Key<Boolean> FITS =
      Key.toggle("fits", "Also save each series' full fit and report.");

  BatchOperation() {
    super(
        "batch",
        List.of(
            new SourceSlot(
                "FILE",
                "Files, or folders of files. Every column of a wide table is a series.",
                true)),
        "Fit many series, and write one table of their risk.");
  }

  @Override
  List<Key<?>> keys() {
    return join(
        List.of(OUT, ReadTable.ID_COLUMN, FITS, Call.LEVELS),
        FitTable.ALL.keys(),
        ReadTable.ALL.keys());
  }

  @Override
  Result run(Call call) throws IOException {
    FitOptions options = FitTable.asked(call.values);
    ReadOptions read = call.readOptions();
    List<Double> levels = call.levels();
    Path folder = Saving.named(Path.of(call.values.get(OUT)));
    Path summary = folder.resolve(BatchFolder.SUMMARY);
    BatchFolder.requireRoom(folder);
    Summariser.requireUsable(options, read);

    Monitor monitor = call.monitor();
    Tally tally;
    try (Inputs inputs =
        Inputs.open(
            paths(call.sources, summary),
            Input.pipedAmong(call.sources).piped(),
            read,
            call.values.given(ReadTable.ID_COLUMN),
            monitor)) {
      Batch.Origins origins = (item, reading, fit) -> origin(item, reading, fit, call);
      tally =
          Batch.run(
              inputs,
              folder,
              options,
              levels,
              call.values.isOn(FITS) ? origins : null,
              call.tableOutput("summary"),
              monitor);
    }
    for (Status status : Status.values()) {
      if (status != Status.OK) {
        noteExamples(tally, status, call);
      }
    }
    Result result;
    try {
      result =
          call.answer(
              out -> out.write(text(tally, summary)),
              json -> write(tally, summary, json),
              List.of());
    } catch (IOException unread) {
      // What became of the series matters more than a closed pipe.
      requireAllFitted(tally, summary);
      throw unread;
    }
    requireAllFitted(tally, summary);
    return result;
  }

  /** The files, with each folder's in its place, and without this batch's own summary. */
  private static List<String> paths(List<Input> sources, Path summary) throws IOException {
    List<String> paths = Input.files(sources);
    Path own = summary.toAbsolutePath().normalize();
    paths.removeIf(file -> Path.of(file).toAbsolutePath().normalize().equals(own));
    return paths;
  }

  /** No fit command reads one series of a long table. */
  private static Origin origin(Inputs.Item item, Reading reading, Fit fit, Call call) {
    Input file =
        item.file().equals("-") ? Input.pipedAmong(call.sources) : new Input(Path.of(item.file()));
    return call.values.has(ReadTable.ID_COLUMN)
        ? new Origin(file.name(), item.options(), reading.description(), reading.warnings(), "")
        : file.origin("fit", item.options(), reading, fit.options(), List.of());
  }

  private static void write(Tally tally, Path summary, JsonOutput json) throws IOException {
    json.text("summary", summary.toString())
        .integer("seed", tally.seed())
        .integer("series", tally.total());
    for (Status status : Status.values()) {
      json.integer(status.label().replace('-', '_'), tally.count(status));
    }
    json.integer("reused", tally.reused());
  }

  private static String text(Tally tally, Path summary) {
    StringJoiner counts = new StringJoiner(", ");
    for (Status status : Status.values()) {
      if (tally.count(status) > 0) {
        counts.add(tally.count(status) + " " + status.label());
      }
    }
    String reused = tally.reused() > 0 ? " " + tally.reused() + " kept from an earlier run." : "";
    return TextTable.line(tally.total() + " series: " + counts + "." + reused)
        + TextTable.line("Seed " + tally.seed() + ". The table is " + summary);
  }

  private static void noteExamples(Tally tally, Status status, Call call) {
    for (Summary row : tally.examples(status)) {
      call.note(row.id() + " (" + status.label() + "): " + row.message());
    }
    int more = tally.count(status) - tally.examples(status).size();
    if (more > 0) {
      call.note("And " + more + " more (" + status.label() + ").");
    }
  }

  private static void requireAllFitted(Tally tally, Path summary) throws IOException {
    String share = " of " + tally.total() + " series ";
    String where = " The reasons are in the message column of " + summary + ".";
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
