package org.volens.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.volens.InvalidInputException;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorForecast;
import org.volens.factor.Factors;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.io.internal.report.FactorReport;
import org.volens.io.internal.store.FactorFiles;
import org.volens.io.internal.store.FitFolder;

/** A factor fit with its origin: all that its folder holds. */
public record SavedFactorFit(FactorFit fit, Origin origin) {
  /**
   * Reopens the factor fit in a folder. Its draws have eight digits; all else is as it was saved.
   *
   * @throws InvalidInputException if there is none, or it is damaged or from a newer version
   */
  public static SavedFactorFit open(Path folder) {
    return FactorFiles.open(folder);
  }

  /**
   * Saves the fit and its report in a new or empty folder: every file, or after a failure none.
   *
   * @throws InvalidInputException if the folder holds anything
   */
  public void save(Path folder) throws IOException {
    FitFolder.save(new FactorFiles(this), folder, false);
  }

  /**
   * Like {@link #save}, but takes the place of an earlier factor fit. Other files beside it stay.
   *
   * @throws InvalidInputException if the folder holds files but no factor fit
   */
  public void replace(Path folder) throws IOException {
    FitFolder.save(new FactorFiles(this), folder, true);
  }

  /** Writes the report: one HTML page that needs no other file. Leaves the writer open. */
  public void writeReport(Writer out) throws IOException {
    writeReport(out, ReportOptions.defaults());
  }

  /** The same, with a title or a portfolio's risk. */
  public void writeReport(Writer out, ReportOptions options) throws IOException {
    Optional<FactorForecast> risk =
        options.portfolio().map(held -> Factors.forecast(fit, held, options.forecast()));
    new FactorReport(this, options, risk).writeTo(out);
  }

  /** Whether neither the reading of the files nor the fit is in doubt. */
  public boolean reliable() {
    return fit.reliable() && Notices.reliable(origin.notices());
  }

  /** The reader's warnings, then the fit's. */
  public List<String> warnings() {
    return Warnings.join(origin.warnings(), fit.warnings());
  }
}
