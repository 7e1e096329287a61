package org.volens.app.internal.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.internal.notice.Mentions;
import org.volens.internal.work.Workers;
import org.volens.io.Origin;
import org.volens.io.Reading;
import org.volens.io.SavedFit;
import org.volens.io.internal.CsvOutput;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.many.Inputs;

/** Fits every series of some files into one folder, reusing what earlier runs finished there. */
public final class Batch {
  /** Says where a full fit came from. */
  public interface Origins {
    Origin of(Inputs.Item item, Reading reading, Fit fit);
  }

  private final BatchFolder folder;
  private final Summariser summariser;
  private final @Nullable Origins fullFits;
  private final SharedHeap heap = new SharedHeap();
  private final AtomicInteger reused = new AtomicInteger();

  /**
   * The reason by id. Not stored, so that a file that is away for a night loses no earlier work.
   */
  private final Map<String, String> unreadable = new ConcurrentHashMap<>();

  private Batch(BatchFolder folder, Summariser summariser, @Nullable Origins fullFits) {
    this.folder = folder;
    this.summariser = summariser;
    this.fullFits = fullFits;
  }

  /**
   * Runs the batch, one series on each of the options' threads.
   *
   * @param fullFits null to write the summary alone
   * @param copy also gets the summary
   */
  public static Tally run(
      Inputs inputs,
      Path out,
      FitOptions options,
      List<Double> levels,
      @Nullable Origins fullFits,
      @Nullable TableOutput copy,
      Monitor monitor)
      throws IOException {
    try (BatchFolder folder = BatchFolder.lock(out)) {
      long seed = folder.settleSeed(options.seed());
      Batch batch =
          new Batch(
              folder, new Summariser(options.withSeed(seed), inputs.options(), levels), fullFits);
      batch.finishAll(inputs, new Workers(options.threads(), monitor));
      Tally tally = new Tally(seed, batch.reused.get());
      folder.writeSummary(writer -> batch.writeTable(inputs.ids(), tally, new CsvOutput(writer)));
      if (copy != null) {
        batch.writeTable(inputs.ids(), new Tally(seed, 0), copy);
      }
      if (inputs.complete()) {
        folder.keepOnly(inputs.ids());
      }
      return tally;
    }
  }

  private void finishAll(Inputs inputs, Workers workers) throws IOException {
    int total = inputs.ids().size();
    Monitor stop = workers.forTasks();
    AtomicInteger done = new AtomicInteger();
    report(0, total, workers.monitor());
    try {
      workers.forEach(
          total,
          (worker, index) -> {
            finishNext(inputs, stop);
            int count = done.incrementAndGet();
            if (worker == 0) {
              report(count, total, workers.monitor());
            }
          });
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
    report(total, total, workers.monitor());
    workers.checkCancelled();
  }

  private static void report(int done, int total, Monitor monitor) {
    try {
      monitor.progress(done + " of " + total + " series", (double) done / total);
    } catch (OutOfMemoryError takenByASeries) {
      // Its thread deals with that; this report can be missed.
    }
  }

  private void finishNext(Inputs inputs, Monitor stop) {
    try {
      Inputs.Item item = Objects.requireNonNull(heap.aloneIfNeeded(inputs::next));
      heap.aloneIfNeeded(
          lastTry -> {
            finish(item, stop, lastTry);
            return null;
          });
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void finish(Inputs.Item item, Monitor monitor, boolean lastTry) throws IOException {
    String id = item.id();
    Reading reading = item.entry().reading();
    if (item.unreadable()) {
      unreadable.put(id, Mentions.plain(String.valueOf(item.entry().problem())));
      return;
    }
    if (reading == null) {
      String reason = Mentions.plain(String.valueOf(item.entry().problem()));
      folder.forget(id);
      folder.removeFit(id);
      folder.store(new StoredRow("", summariser.without(id, Status.SET_ASIDE, reason)));
      return;
    }
    String fingerprint = summariser.fingerprint(id, reading);
    if (reuse(id, fingerprint, reading)) {
      return;
    }
    Summary summary;
    try {
      summary = fit(item, reading, monitor);
    } catch (CancellationException stop) {
      throw stop;
    } catch (RuntimeException | Error fault) {
      if (fault instanceof OutOfMemoryError && !lastTry) {
        throw fault;
      }
      summary = summariser.failed(id, fault);
    }
    folder.store(new StoredRow(summary.status() == Status.FAILED ? "" : fingerprint, summary));
  }

  private boolean reuse(String id, String fingerprint, Reading reading) throws IOException {
    StoredRow earlier = folder.row(id);
    if (earlier == null
        || !earlier.fingerprint().equals(fingerprint)
        || (fullFits != null && earlier.summary().status().fitted() && !folder.hasFit(id))) {
      return false;
    }
    Summary current = earlier.summary().withReaderWarnings(reading.warnings());
    if (!current.equals(earlier.summary())) {
      folder.store(new StoredRow(fingerprint, current));
    }
    reused.incrementAndGet();
    return true;
  }

  /** Nothing of an earlier run is touched until the new fit is there to take its place. */
  private Summary fit(Inputs.Item item, Reading reading, Monitor monitor) throws IOException {
    Summariser.Result result = summariser.summarise(item.id(), reading, monitor);
    Fit fit = result.fit();
    folder.forget(item.id());
    if (fit == null || fullFits == null) {
      folder.removeFit(item.id());
      return result.summary();
    }
    try {
      folder.saveFit(item.id(), new SavedFit(fit, fullFits.of(item, reading, fit)));
      return result.summary();
    } catch (IOException | UncheckedIOException | InvalidInputException failure) {
      return summariser.without(
          item.id(), Status.FAILED, "Cannot save the full fit: " + failure.getMessage());
    }
  }

  private Summary finished(String id) throws IOException {
    String reason = unreadable.get(id);
    if (reason != null) {
      return summariser.without(id, Status.SET_ASIDE, reason);
    }
    StoredRow row = folder.row(id);
    if (row == null) {
      throw new IOException("The row of '" + id + "' was lost during the run. Run it again.");
    }
    return row.summary();
  }

  private void writeTable(List<String> ids, Tally tally, TableOutput csv) throws IOException {
    List<SummaryColumn> columns = new ArrayList<>(summariser.columns());
    // Before the codes, where programs that count columns have always found it.
    int folderAt = columns.size() - 1;
    if (fullFits != null) {
      columns.add(folderAt, new SummaryColumn("folder", SummaryColumn.Type.TEXT));
    }
    csv.row(columns.stream().map(SummaryColumn::name).toList());
    for (String id : new TreeSet<>(ids)) {
      Summary row = finished(id);
      tally.add(row);
      List<@Nullable Object> cells = row.cells(columns);
      if (fullFits != null && row.status().fitted()) {
        cells.set(folderAt, BatchFolder.fitPath(id));
      }
      for (int c = 0; c < cells.size(); c++) {
        if (cells.get(c) == null && columns.get(c).type() != SummaryColumn.Type.TEXT) {
          cells.set(c, Double.NaN);
        }
      }
      Summary.write(cells, csv);
      csv.endRow();
    }
    csv.flush();
  }
}
