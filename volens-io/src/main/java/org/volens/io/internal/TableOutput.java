package org.volens.io.internal;

import java.io.Flushable;
import java.util.List;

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
}
