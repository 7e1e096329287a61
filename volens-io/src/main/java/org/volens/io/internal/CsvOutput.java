package org.volens.io.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes CSV in which numbers keep every digit and text cannot become a spreadsheet formula. Flush
 * it when done; the caller closes the writer. A failed write throws UncheckedIOException.
 */
public final class CsvOutput implements TableOutput {
  private final CsvWriter csv;
  private final List<String> cells = new ArrayList<>();

  public CsvOutput(Writer out) {
    csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new OtherSeparators())
            .build(out);
  }

  @Override
  public CsvOutput row(List<String> texts) {
    TableOutput.super.row(texts);
    return this;
  }

  /** Adds text, behind an apostrophe if a spreadsheet would evaluate it. */
  @Override
  public CsvOutput text(String text) {
    String start = text.stripLeading();
    boolean formula =
        !start.isEmpty() && "=+-@\uFF1D\uFF0B\uFF0D\uFF20".indexOf(start.charAt(0)) >= 0;
    cells.add(formula || text.startsWith("\t") || text.startsWith("\r") ? "'" + text : text);
    return this;
  }

  /** Adds the shortest decimal that reads back as the same number, or an empty cell for NaN. */
  @Override
  public CsvOutput number(double value) {
    cells.add(Double.isNaN(value) ? "" : NumberOutput.toString(value, true));
    return this;
  }

  @Override
  public CsvOutput integer(long value) {
    cells.add(Long.toString(value));
    return this;
  }

  @Override
  public CsvOutput endRow() {
    csv.writeRecord(cells);
    cells.clear();
    return this;
  }

  @Override
  public void flush() throws IOException {
    csv.flush();
  }

  /** A spreadsheet set to split at semicolons or tabs must not find a formula inside a cell. */
  private static final class OtherSeparators implements QuoteStrategy {
    @Override
    public boolean quoteValue(int line, int field, String value) {
      return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
    }
  }
}
