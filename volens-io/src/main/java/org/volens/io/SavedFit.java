package org.volens.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.volens.Fit;
import org.volens.InvalidInputException;
import org.volens.internal.analysis.Outlook;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.io.internal.report.FitReport;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.SeriesFiles;

/** A fit with its origin: all that a fit's folder holds. */
public record SavedFit(Fit fit, Origin origin) {
  /**
   * Reopens the fit in a folder.
   *
   * @throws InvalidInputException if there is none, or it is damaged or from a newer version
   */
  public static SavedFit open(Path folder) {
    return SeriesFiles.open(folder);
  }

  /**
   * Saves the fit and its report in a new or empty folder: every file, or after a failure none.
   *
   * @throws InvalidInputException if the folder holds anything
   */
  public void save(Path folder) throws IOException {
    FitFolder.save(SeriesFiles.of(this), folder, false);
  }

  /**
   * Like {@link #save}, but takes the place of an earlier fit. Other files beside that fit stay.
   *
   * @throws InvalidInputException if the folder holds files but no fit
   */
  public void replace(Path folder) throws IOException {
    FitFolder.save(SeriesFiles.of(this), folder, true);
  }

  /** Writes the report: one HTML page that needs no other file. Leaves the writer open. */
  public void writeReport(Writer out) throws IOException {
    writeReport(out, ReportOptions.defaults());
  }

  /**
   * The same, with a title.
   *
   * @throws InvalidInputException if the options hold a portfolio
   */
  public void writeReport(Writer out, ReportOptions options) throws IOException {
    if (options.portfolio().isPresent()) {
      throw new InvalidInputException(
          "A portfolio is for many assets, and this fit is of one. Leave it out, or use a factor fit.");
    }
    FitReport.write(this, Outlook.withFan(fit), options, out);
  }

  /** Whether neither the reading of the file nor the fit is in doubt. */
  public boolean reliable() {
    return fit.reliable() && Notices.reliable(origin.notices());
  }

  /** The reader's warnings, then the fit's. */
  public List<String> warnings() {
    return Warnings.join(origin.warnings(), fit.warnings());
  }
}
