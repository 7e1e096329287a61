package org.volens.app.internal.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.volens.ForecastOptions;
import org.volens.InvalidInputException;
import org.volens.ModelSpec;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.Series;
import org.volens.Volens;
import org.volens.app.Listener;
import org.volens.app.Result;
import org.volens.internal.law.RandomStream;
import org.volens.internal.notice.Warnings;
import org.volens.internal.work.Memory;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;
import org.volens.io.SavedFactorFit;
import org.volens.io.SavedFit;
import org.volens.io.internal.CsvOutput;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.Levels;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.options.Values;
import org.volens.io.internal.store.AtomicFolder;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.FolderLock;

/** One run of an operation: what was given, and the way back to whoever asked. */
final class Call {
  /** Writes a long table. */
  interface Rows {
    void writeTo(TableOutput table) throws IOException;
  }

  static final Key<List<Double>> LEVELS =
      Key.numbers(
              "levels", "P", "The levels of VaR and ES: 0.01 is the lower tail, 0.99 the upper.")
          .byDefault(ForecastOptions.defaults().levels());

  /** A collected number is held as JSON, in a column, and encoded. */
  private static final int BYTES_PER_COLLECTED_CELL = 160;

  /** 1.6 GB as doubles. */
  private static final long MOST_COLLECTED_DRAWS = 200_000_000;

  /** About 200 GB as text. */
  private static final long MOST_PRINTED_DRAWS = 10_000_000_000L;

  final List<Input> sources;
  final Values values;
  private final Listener listener;
  private List<String> warnings = List.of();

  Call(List<Input> sources, Values values, Listener listener) {
    this.sources = sources;
    this.values = values;
    this.listener = listener;
  }

  Input source() {
    return sources.get(0);
  }

  ReadOptions readOptions() {
    ReadOptions given = ReadTable.ALL.apply(ReadOptions.defaults(), values);
    String model = values.given(FitTable.MODEL);
    return model == null ? given : ReadTable.forModel(given, ModelSpec.parse(model));
  }

  /** Checked, and in increasing order. */
  List<Double> levels() {
    return ForecastOptions.defaults().withLevels(Levels.asMeant(values.get(LEVELS))).levels();
  }

  /** For a result that does not hold its seed, so that it can show one. */
  long seed() {
    return values.has(FitTable.SEED) ? values.get(FitTable.SEED) : RandomStream.freshSeed();
  }

  Reading read() {
    return read(source(), readOptions());
  }

  /** Reads a series, and says how it was understood and what to check. */
  Reading read(Input input, ReadOptions options) {
    for (Key<?> key : ReadTable.ALL.keys()) {
      if (input.content() instanceof Series && values.has(key)) {
        throw new InvalidInputException(
            "%s would have no effect on a series in memory. Leave it out, or give a file."
                .formatted(key.mention()));
      }
    }
    Reading reading = input.read(options);
    note(reading.description());
    warn(reading.warnings());
    return reading;
  }

  /** The monitor for a computation that is about to start. Says so if it will run without SIMD. */
  Monitor monitor() {
    Volens.scalarNotice().ifPresent(this::note);
    return listener;
  }

  /** For a wait on another writer of a folder: says so once, and lets the caller cancel. */
  Runnable waitingFor(Path folder) {
    return new Runnable() {
      private boolean told;

      @Override
      public void run() {
        if (listener.cancelled()) {
          throw new CancellationException("Cancelled while waiting for " + folder);
        }
        if (!told) {
          note("Waiting for another command to finish with " + folder + ".");
          told = true;
        }
      }
    };
  }

  /** Refuses a table that is too long to hand over in memory. */
  void requireRoom(int steps, int columns) {
    if (listener instanceof Collector) {
      Memory.requireRoom(steps, "steps", (long) BYTES_PER_COLLECTED_CELL * columns);
    }
  }

  /** Refuses more draws than {@link #handOverDraws} takes. Call it before any work. */
  void requireRoomForDraws(int paths, int steps, int columns) {
    if (paths < 1) {
      throw new InvalidInputException("«--paths» must be at least 1, but is " + paths + ".");
    }
    long limit = listener instanceof Collector ? MOST_COLLECTED_DRAWS : MOST_PRINTED_DRAWS;
    long each = Math.max(1, (long) steps * columns);
    if (paths > limit / each) {
      throw new InvalidInputException(
          "%s paths of %s numbers each are too many: the limit for one call is %s million numbers. Lower «--paths» to %s or fewer, and call again with another «--seed» for more."
              .formatted(paths, each, limit / 1_000_000, limit / each));
    }
  }

  /**
   * Hands over draws as a stream. Give their warnings to {@link #warn} first, as whoever reads a
   * long stream may stop before its end.
   *
   * @param fields all of the JSON but the draws
   */
  Result handOverDraws(DrawnPaths draws, Answer.Fields fields, Input fit) throws IOException {
    if (listener instanceof Collector collector) {
      collector.draws(draws.paths(), draws.steps(), draws.columns(), draws.values());
      return handOver(new Answer(out -> {}, fields, List.of()), fit);
    }
    return handOver(
        new Answer(out -> {}, fields, List.of())
            .then(new Answer(out -> draws.writeTo(new CsvOutput(out)), draws::addTo, List.of())),
        fit);
  }

  /** Where the table of this name goes; null unless the listener takes tables. */
  @Nullable TableOutput tableOutput(String name) {
    return listener instanceof Collector collector ? collector.table(name) : null;
  }

  void table(String name, Rows rows) throws IOException {
    TableOutput table = tableOutput(name);
    if (table != null) {
      rows.writeTo(table);
    }
  }

  void note(String line) {
    listener.note(line);
  }

  void warn(List<String> more) {
    warnings = Warnings.join(warnings, more);
    tell(more);
  }

  /** The warnings so far, and then these. */
  List<String> warningsAnd(List<String> more) {
    return Warnings.join(warnings, more);
  }

  /** Hands over a result that has no fit. */
  Result answer(AtomicFolder.Content text, Answer.Fields fields, List<String> own)
      throws IOException {
    return handOver(new Answer(text, fields, own), null);
  }

  /**
   * Hands over the result of making or opening a fit, and offers the fit to a {@link Collector}.
   */
  Result answer(FinishedFit made, Answer answer) throws IOException {
    if (listener instanceof Collector collector) {
      collector.keep(made);
    }
    return handOver(answer, made.input());
  }

  /** The result's own warnings come after it, so that a person sees them last. */
  Result handOver(Answer answer, @Nullable Input fit) throws IOException {
    Result result =
        new Delivered(answer, Warnings.copyOf(warningsAnd(answer.warnings())).notices(), fit);
    listener.ready(result);
    tell(answer.warnings());
    return result;
  }

  /** Locks the saved fit that is the first source; null if that is no folder. */
  @Nullable FolderLock holdSource() throws IOException {
    return source().content() instanceof Path folder
        ? FitFolder.hold(folder, waitingFor(folder))
        : null;
  }

  private void tell(List<String> more) {
    Warnings.copyOf(more).notices().forEach(listener::warn);
  }

  private record Delivered(Answer answer, List<Notice> notices, @Nullable Input saved)
      implements Result {
    @Override
    public Optional<SavedFit> fit() {
      return saved(SavedFit.class);
    }

    @Override
    public Optional<SavedFactorFit> factorFit() {
      return saved(SavedFactorFit.class);
    }

    private <T> Optional<T> saved(Class<T> type) {
      return Optional.ofNullable(saved)
          .map(Input::content)
          .filter(type::isInstance)
          .map(type::cast);
    }

    @Override
    public void writeText(Writer out) throws IOException {
      answer.text().writeTo(out);
      out.flush();
    }

    @Override
    public void writeJson(Writer out) throws IOException {
      JsonOutput json = JsonOutput.indented(out);
      answer.fields().addTo(json);
      json.finish();
    }
  }
}
