package org.volens.app.internal.operation;

import java.io.IOException;
import java.nio.file.Path;
import org.volens.Fit;
import org.volens.internal.analysis.Outlook;
import org.volens.internal.notice.Warnings;
import org.volens.io.SavedFit;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.report.PlotData;
import org.volens.io.internal.report.SeriesPlots;
import org.volens.io.internal.store.FitFiles;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.FitJson;
import org.volens.io.internal.store.FitTables;
import org.volens.io.internal.store.SeriesFiles;

/**
 * The fit of one series. Its outlook may lack the fan chart, so a later save or report makes one.
 */
record FinishedSeriesFit(SavedFit saved, Outlook outlook) implements FinishedFit {
  @Override
  public Input input() {
    return new Input(saved);
  }

  @Override
  public void tabulate(Collector tables, boolean lazy) throws IOException {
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
  public Answer summary() {
    return new Answer(
        out -> out.write(FitSummary.of(saved, outlook)),
        json -> FitJson.writeResult(saved, outlook, json),
        Warnings.join(saved.fit().warnings(), outlook.warnings()));
  }

  @Override
  public PlotData plot(PlotData.Choice choice) {
    return SeriesPlots.of(saved, choice);
  }

  @Override
  public FitFiles files() {
    return new SeriesFiles(saved, outlook);
  }

  @Override
  public void save(Path folder, boolean replace) throws IOException {
    Saving.write("fit", folder, () -> FitFolder.save(SeriesFiles.of(saved), folder, replace));
  }
}
