package org.volens.app.internal.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.store.FactorFolder;
import org.volens.io.internal.store.FactorTables;
import org.volens.io.internal.store.FitArchive;
import org.volens.io.internal.store.FitTables;

/** A factor fit. */
record KeptFactors(SavedFactorFit saved) implements Kept {
  @Override
  public Input input() {
    return new Input(saved);
  }

  @Override
  public void tabulate(Collector tables) throws IOException {
    Map<String, FactorTables.Rows> all = FactorTables.atTheEnd(saved.fit());
    all.putAll(FactorTables.throughTime(saved.fit()));
    for (Map.Entry<String, FactorTables.Rows> table : all.entrySet()) {
      table.getValue().writeTo(tables.table(table.getKey()));
    }
    FitTables.writeDraws(saved.fit().draws(), tables.table("draws"));
  }

  @Override
  public void writeFiles(FitArchive.Sink sink) throws IOException {
    FactorFolder.writeFiles(saved, false, sink);
  }

  @Override
  public void save(Path folder, boolean replace) throws IOException {
    Saving.write("fit", folder, () -> FactorFolder.save(saved, folder, replace));
  }

  @Override
  public void writeReport(Writer out) throws IOException {
    saved.writeReport(out);
  }
}
