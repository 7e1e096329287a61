package org.volens.app.internal.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.volens.Fit;
import org.volens.internal.analysis.Outlook;
import org.volens.io.SavedFit;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.store.FitArchive;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.FitTables;

/** The fit of one series. */
record KeptFit(SavedFit saved, Outlook outlook) implements Kept {
  @Override
  public Input input() {
    return new Input(saved);
  }

  @Override
  public void tabulate(Collector tables) throws IOException {
    FitTables.writeVolatility(heaviest(), false, tables.table("volatility"));
    FitTables.writeDraws(heaviest().draws(), tables.table("draws"));
    Resampled.write(heaviest().draws(), tables);
  }

  @Override
  public void writeFiltered(TableOutput table) throws IOException {
    FitTables.writeFiltered(heaviest(), table);
  }

  private Fit heaviest() {
    return saved.fit().members().get(0).fit();
  }

  @Override
  public void writeFiles(FitArchive.Sink sink) throws IOException {
    FitFolder.writeFiles(saved, outlook, false, sink);
  }

  @Override
  public void save(Path folder, boolean replace) throws IOException {
    Saving.write("fit", folder, () -> FitFolder.save(saved, folder, replace));
  }

  @Override
  public void writeReport(Writer out) throws IOException {
    saved.writeReport(out);
  }
}
