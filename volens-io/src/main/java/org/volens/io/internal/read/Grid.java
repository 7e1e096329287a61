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

  /** For the user: "UTF-8, separated by commas". */
  String description();

  List<Notice> notices();
}
