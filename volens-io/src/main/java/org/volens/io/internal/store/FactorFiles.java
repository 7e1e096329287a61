package org.volens.io.internal.store;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.volens.factor.FactorFit;
import org.volens.io.Origin;
import org.volens.io.ReportOptions;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.RoundedCsv;
import org.volens.io.internal.report.FactorReport;

/** The files of a factor fit. */
public record FactorFiles(SavedFactorFit saved) implements FitFiles {
  static final String PANEL = "panel.csv";
  static final String SPANS = "spans.csv";
  static final List<String> REQUIRED = List.of(PANEL, SPANS);

  private static final int BAND_DIGITS = 5;

  /** A quick guess that opens nothing. The text need not be a path. */
  public static boolean areIn(String folder) {
    return new File(folder, SPANS).isFile();
  }

  public static SavedFactorFit open(Path folder) {
    return FitFolder.open(folder, FitKind.FACTORS, FactorReader::read);
  }

  @Override
  public Map<String, AtomicFolder.Content> tables(boolean complete) {
    FactorFit fit = saved.fit();
    Map<String, AtomicFolder.Content> tables = new LinkedHashMap<>();
    tables.put(PANEL, out -> FactorTables.writeReturns(fit.panel(), RoundedCsv.unrounded(out)));
    tables.put(SPANS, out -> FactorTables.writeSpans(fit.panel(), RoundedCsv.unrounded(out)));
    ModelFiles model = ModelFiles.of(fit);
    tables.putAll(model.tables());
    if (!complete) {
      return tables;
    }
    FactorTables.atTheEnd(fit)
        .forEach(
            (name, rows) ->
                tables.put(name + ".csv", out -> rows.writeTo(RoundedCsv.unrounded(out))));
    FactorTables.throughTime(fit, !isBrief())
        .forEach(
            (name, rows) ->
                tables.put(name + ".csv", out -> rows.writeTo(new RoundedCsv(out, BAND_DIGITS))));
    return tables;
  }

  @Override
  public FitKind kind() {
    return FitKind.FACTORS;
  }

  @Override
  public int formatVersion() {
    return ModelFiles.of(saved.fit()).formatVersion();
  }

  @Override
  public int threads() {
    return saved.fit().options().fit().threads();
  }

  @Override
  public Origin origin() {
    return saved.origin();
  }

  @Override
  public void writeFields(JsonOutput json) throws IOException {
    FactorJson.writeSaved(saved, json);
  }

  @Override
  public void writeReport(Writer out) throws IOException {
    new FactorReport(saved, ReportOptions.defaults(), Optional.empty(), isBrief()).writeTo(out);
  }

  /** Whether the folder, and its report, leave out the paths that are slow to work out. */
  public boolean isBrief() {
    return ModelFiles.of(saved.fit()).isBrief();
  }
}
