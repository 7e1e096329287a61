package org.volens.io.internal.store;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.volens.Fit;
import org.volens.internal.analysis.Outlook;
import org.volens.io.Origin;
import org.volens.io.ReportOptions;
import org.volens.io.SavedFit;
import org.volens.io.internal.CsvOutput;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.report.FitReport;

/** The files of a series' fit. For the report, the outlook must be {@link Outlook#withFan}. */
public record SeriesFiles(SavedFit saved, Outlook outlook) implements FitFiles {
  static final List<String> REQUIRED =
      List.of(FitFolder.DRAWS, FitFolder.VOLATILITY, FitFolder.SERIES);

  /** Makes the forecast that the report shows. */
  public static SeriesFiles of(SavedFit saved) throws IOException {
    try {
      return new SeriesFiles(saved, Outlook.withFan(saved.fit()));
    } catch (CancellationException interrupted) {
      // An interrupt fails a save in the same way, whether it meets a forecast or a write.
      throw new IOException("Interrupted", interrupted);
    }
  }

  public static SavedFit open(Path folder) {
    return FitFolder.open(folder, FitKind.SERIES, FitReader::read);
  }

  /** A fit reopens without its filtered path. */
  @Override
  public Map<String, AtomicFolder.Content> tables(boolean complete) {
    Fit fit = saved.fit();
    Map<String, AtomicFolder.Content> tables = new LinkedHashMap<>();
    tables.put(FitFolder.SERIES, out -> FitTables.writeSeries(fit.series(), new CsvOutput(out)));
    for (int m = 0; m < fit.members().size(); m++) {
      Fit member = fit.members().get(m).fit();
      tables.put(
          FitFolder.ofMember(FitFolder.DRAWS, m),
          out -> FitTables.writeDraws(member.draws(), new CsvOutput(out)));
      tables.put(
          FitFolder.ofMember(FitFolder.VOLATILITY, m),
          out -> FitTables.writeVolatility(member, complete, new CsvOutput(out)));
    }
    return tables;
  }

  @Override
  public FitKind kind() {
    return FitKind.SERIES;
  }

  @Override
  public int threads() {
    return saved.fit().options().threads();
  }

  @Override
  public Origin origin() {
    return saved.origin();
  }

  @Override
  public void writeFields(JsonOutput json) throws IOException {
    FitJson.writeSaved(saved, outlook, json);
  }

  @Override
  public void writeReport(Writer out) throws IOException {
    FitReport.write(saved, outlook, ReportOptions.defaults(), out);
  }
}
