package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.Map;
import org.volens.InvalidInputException;
import org.volens.internal.factor.panel.Preparation;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.report.PanelPlots;
import org.volens.io.internal.report.PlotData;
import org.volens.io.internal.store.FactorFiles;
import org.volens.io.internal.store.FactorJson;
import org.volens.io.internal.store.FactorTables;
import org.volens.io.internal.store.FitFiles;
import org.volens.io.internal.store.FitTables;

/** A factor fit. */
record FinishedFactorFit(SavedFactorFit saved) implements FinishedFit {
  /** Beyond this many assets times steps, paths are slow to work out and to send. */
  private static final long MOST_EAGER_ROWS = 50_000;

  @Override
  public Input input() {
    return new Input(saved);
  }

  @Override
  public void writeTable(String name, TableOutput table) throws IOException {
    FactorTables.Rows rows = FactorTables.throughTime(saved.fit(), true).get(name);
    if (rows == null) {
      throw new InvalidInputException(
          "A factor fit has no table '%s' through time.".formatted(name));
    }
    rows.writeTo(table);
  }

  @Override
  public void tabulate(Collector tables, boolean lazy) throws IOException {
    long rows = (long) saved.fit().assets().size() * saved.fit().panel().steps();
    Map<String, FactorTables.Rows> all = FactorTables.atTheEnd(saved.fit());
    // Programs in R rely on finding an exact fit's tables among its names.
    boolean later =
        lazy && rows > MOST_EAGER_ROWS && Preparation.isDynamic(saved.fit().options().fit());
    all.putAll(FactorTables.throughTime(saved.fit(), !later));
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
