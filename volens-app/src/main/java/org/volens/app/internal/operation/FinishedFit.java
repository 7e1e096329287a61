package org.volens.app.internal.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.volens.InvalidInputException;
import org.volens.app.Listener;
import org.volens.app.Result;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.report.PlotData;
import org.volens.io.internal.store.FitArchive;
import org.volens.io.internal.store.FitFiles;
import org.volens.io.internal.store.FitFolder;

/** A finished fit of any kind, as the operations show and save it, and as the engine holds it. */
public interface FinishedFit {
  /** The answer that the fit in this source first gave. A {@link Collector} gets the fit too. */
  static Result open(Input source, Listener listener) throws IOException {
    return new OpenOperation().run(List.of(source), Map.of(), listener);
  }

  /** The fit as a further operation's source. */
  Input input();

  /** What {@code fit} prints of it. */
  Answer summary();

  FitFiles files();

  /** What a package needs to draw one of its plots. */
  PlotData plot(PlotData.Choice choice);

  /** Writes its long tables. If {@code lazy}, the largest may be left to {@link #writeTable}. */
  void tabulate(Collector tables, boolean lazy) throws IOException;

  default void writeTable(String name, TableOutput table) throws IOException {
    throw new InvalidInputException("This fit's tables all came with it.");
  }

  /** Writes the filtered path, which takes a pass of its own and so is not among the tables. */
  default void writeFiltered(TableOutput table) throws IOException {
    throw new InvalidInputException("Only the fit of one series has a filtered volatility.");
  }

  /** Writes all that reopens it, which leaves out the report. */
  default void writeFiles(FitArchive.Sink sink) throws IOException {
    files().writeTo(sink, false);
  }

  default void save(Path folder, boolean replace) throws IOException {
    Saving.write("fit", folder, () -> FitFolder.save(files(), folder, replace));
  }

  /** Takes the options of the command {@code report}, and leaves any folder as it is. */
  default void writeReport(Writer out, Map<String, Object> options, Listener listener)
      throws IOException {
    new ReportOperation(out).run(List.of(input()), options, listener);
  }
}
