package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.Map;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.report.PanelPlots;
import org.volens.io.internal.report.PlotData;
import org.volens.io.internal.store.FactorFiles;
import org.volens.io.internal.store.FactorJson;
import org.volens.io.internal.store.FactorTables;
import org.volens.io.internal.store.FitFiles;
import org.volens.io.internal.store.FitTables;

/** A factor fit. */
record FinishedFactorFit(SavedFactorFit saved) implements FinishedFit {
  @Override
  public Input input() {
    return new Input(saved);
  }

  @Override
  public void tabulate(Collector tables) throws IOException {
    Map<String, FactorTables.Rows> all = FactorTables.atTheEnd(saved.fit());
    all.putAll(FactorTables.throughTime(saved.fit(), true));
    for (Map.Entry<String, FactorTables.Rows> table : all.entrySet()) {
      table.getValue().writeTo(tables.table(table.getKey()));
    }
    FitTables.writeDraws(saved.fit().draws(), tables.table("draws"));
  }

  @Override
  public Answer summary() {
    return new Answer(
        out -> out.write(FactorSummary.of(saved)),
        json -> FactorJson.writeResult(saved, json),
        saved.fit().warnings());
  }

  @Override
  public PlotData plot(PlotData.Choice choice) {
    return PanelPlots.of(saved, choice);
  }

  @Override
  public FitFiles files() {
    return new FactorFiles(saved);
  }
}
