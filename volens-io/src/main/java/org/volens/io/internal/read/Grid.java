package org.volens.io.internal.read;

import java.io.IOException;
import java.util.List;
import org.volens.Notice;

/** A text file or a sheet, as rows of cells that can be read again and again. */
interface Grid {
  /** The separator of a grid whose cells are not split from lines. */
  char NO_SEPARATOR = '\uffff';

  Rows open() throws IOException;

  char separator();

  /** The calendar of a spreadsheet's dates that stand here as plain numbers. */
  default TimeColumn.Form serials() {
    return TimeColumn.Form.SERIAL;
  }

  /** Whether the first row is known to be the header, and all others to be data. */
  default boolean isExact() {
    return false;
  }

  /** Whether a column's cells were numbers before they were text. */
  default boolean holdsNumbers(int column) {
    return false;
  }

  /** A message about lines, in the terms of this grid. */
  default String worded(String message) {
    return message;
  }

  /** For the user: "UTF-8, separated by commas". */
  String description();

  default List<Notice> notices() {
    return List.of();
  }
}
