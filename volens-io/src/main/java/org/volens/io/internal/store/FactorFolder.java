package org.volens.io.internal.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorForecast;
import org.volens.internal.factor.result.FittedFactors;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.CsvOutput;
import org.volens.io.internal.RoundedCsv;
import org.volens.io.internal.report.FactorReport;

/** The folder of a saved factor fit. It is locked, saved and checked as a {@link FitFolder} is. */
public final class FactorFolder {
  static final FolderKind KIND =
      new FolderKind("factor fit", FitFolder.MANIFEST, "volens-factor-fit");
  static final String PANEL = "panel.csv";
  static final String SPANS = "spans.csv";
  static final String PATHS = "paths.txt";
  static final List<String> READ_BACK = List.of(PANEL, SPANS, FitFolder.DRAWS, PATHS);

  private static final int DRAW_DIGITS = 8;
  private static final int BAND_DIGITS = 5;

  private FactorFolder() {}

  /** Whether a folder holds a factor fit, whole or not. */
  public static boolean isIn(Path folder) {
    try {
      return KIND.isIn(folder);
    } catch (IOException unreadable) {
      // Whoever opens it next says why.
      return false;
    }
  }

  /** Refuses a folder that {@link #save} would refuse, so that no sampling is wasted. */
  public static void requireRoom(Path folder, boolean replace) throws IOException {
    KIND.requireRoom(folder, replace);
  }

  public static void save(SavedFactorFit saved, Path folder, boolean replace) throws IOException {
    FitFolder.save(
        KIND,
        saved::writeReport,
        files -> writeFiles(saved, true, files),
        saved.fit().options().fit().threads(),
        folder,
        replace);
  }

  /** Writes the files that reopen the fit, and perhaps the tables that are made from it. */
  public static void writeFiles(SavedFactorFit saved, boolean tables, FitArchive.Sink files)
      throws IOException {
    FactorFit fit = saved.fit();
    Map<String, AtomicFolder.Content> contents = new LinkedHashMap<>();
    contents.put(PANEL, out -> FactorTables.writeReturns(fit.panel(), new CsvOutput(out)));
    contents.put(SPANS, out -> FactorTables.writeSpans(fit.panel(), new CsvOutput(out)));
    contents.put(
        FitFolder.DRAWS,
        out -> FitTables.writeDraws(fit.draws(), new RoundedCsv(out, DRAW_DIGITS)));
    contents.put(PATHS, out -> PathFile.write(FittedFactors.of(fit).sample(), out));
    FactorTables.atTheEnd(fit)
        .forEach(
            (name, rows) -> contents.put(name + ".csv", out -> rows.writeTo(new CsvOutput(out))));
    FactorTables.throughTime(fit)
        .forEach(
            (name, rows) ->
                contents.put(name + ".csv", out -> rows.writeTo(new RoundedCsv(out, BAND_DIGITS))));
    contents.keySet().removeIf(name -> !tables && !READ_BACK.contains(name));
    Map<String, String> sums = new LinkedHashMap<>();
    for (Map.Entry<String, AtomicFolder.Content> file : contents.entrySet()) {
      sums.put(file.getKey(), files.write(file.getKey(), file.getValue()));
    }
    files.write(FitFolder.MANIFEST, Seal.around(out -> FactorJson.writeManifest(saved, sums, out)));
  }

  /** Makes the report of the fit in this folder again, perhaps with a portfolio's risk. */
  public static void renewReport(SavedFactorFit saved, Optional<FactorForecast> risk, Path folder)
      throws IOException {
    FitFolder.renewReport(
        folder, out -> FactorReport.write(saved.fit(), saved.origin(), risk, out));
  }

  public static SavedFactorFit open(Path folder) {
    return FitFolder.open(folder, KIND, FactorReader::read);
  }
}
