package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.internal.notice.Catalogue;

/** One sheet of an xlsx workbook, with numbers and dates turned into plain text. */
final class SheetGrid implements Grid {
  private final Workbook book;
  private final List<String> names;
  private final List<Notice> notices = new ArrayList<>();
  private final int index;
  private @Nullable BitSet computed;

  SheetGrid(Workbook book, @Nullable String wanted) throws IOException {
    this.book = book;
    names = book.sheets.stream().map(Workbook.Sheet::name).toList();
    if (wanted != null) {
      index = named(wanted.strip());
      return;
    }
    List<String> tables = withNumbers(book);
    index = tables.isEmpty() ? 0 : names.indexOf(tables.get(0));
    if (tables.size() > 1) {
      notices.add(Catalogue.SEVERAL_SHEETS.notice(Messages.list(tables)));
    }
  }

  /** The names of the visible sheets that hold a table. */
  static List<String> withNumbers(Workbook book) throws IOException {
    List<String> tables = new ArrayList<>();
    for (Workbook.Sheet sheet : book.sheets) {
      if (sheet.visible() && holdsNumbers(book, sheet)) {
        tables.add(sheet.name());
      }
    }
    return tables;
  }

  private int named(String wanted) {
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).strip().equalsIgnoreCase(wanted)) {
        return i;
      }
    }
    double number = Numbers.parse(wanted, false);
    if (number >= 1 && number <= names.size() && number == Math.rint(number)) {
      return (int) number - 1;
    }
    throw new InvalidInputException(
        "There is no sheet "
            + quote(wanted)
            + ". Give «--sheet» one of "
            + Messages.list(names)
            + ".");
  }

  /** A sheet of notes, such as FRED puts first, has a number or two at most. */
  private static boolean holdsNumbers(Workbook book, Workbook.Sheet sheet) throws IOException {
    int found = 0;
    try (Rows rows = new SheetRows(book, sheet, column -> true)) {
      for (Row row;
          found < 3 && (row = rows.next()) != null && row.line < TableLayout.HEAD_ROWS; ) {
        found += row.has(CellKind.NUMBER) ? 1 : 0;
      }
    }
    return found == 3;
  }

  @Override
  public Rows open() throws IOException {
    return new SheetRows(book, book.sheets.get(index), this::hasResults);
  }

  /** Whether any formula in the column has a result other than 0. It takes a pass of its own. */
  private boolean hasResults(int column) throws IOException {
    if (computed == null) {
      try (SheetRows rows = new SheetRows(book, book.sheets.get(index), any -> true)) {
        while (rows.next() != null) {
          // Reading the rows is what finds the results.
        }
        computed = rows.computed;
      }
    }
    return computed.get(column);
  }

  @Override
  public TimeColumn.Form serials() {
    return book.from1904 ? TimeColumn.Form.SERIAL_1904 : TimeColumn.Form.SERIAL;
  }

  @Override
  public char separator() {
    return NO_SEPARATOR;
  }

  @Override
  public String description() {
    return "xlsx, sheet " + quote(names.get(index));
  }

  @Override
  public List<Notice> notices() {
    return notices;
  }
}
