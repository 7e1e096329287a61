package org.volens.io.internal;

import java.io.Flushable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;

/** Takes a table cell by cell: a row of names, and then its rows. Flush it when done. */
public interface TableOutput extends Flushable {
  /** Empty text is a missing cell. */
  TableOutput text(String text);

  /** NaN is a missing cell. */
  TableOutput number(double value);

  TableOutput integer(long value);

  TableOutput endRow();

  /** Ends the row with these texts. */
  default TableOutput row(List<String> texts) {
    for (String text : texts) {
      text(text);
    }
    return endRow();
  }

  /** The row as one line of CSV, without its line end. */
  static String csvLine(Consumer<TableOutput> row) {
    StringWriter line = new StringWriter();
    CsvOutput csv = new CsvOutput(line);
    row.accept(csv);
    try {
      csv.endRow().flush();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return line.getBuffer().substring(0, line.getBuffer().length() - 1);
  }
}
