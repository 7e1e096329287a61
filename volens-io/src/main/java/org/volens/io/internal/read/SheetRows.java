package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;
import static org.volens.io.internal.read.SheetXml.damaged;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass over a sheet. It fills in the empty rows and cells, which a sheet does not store. */
final class SheetRows implements Rows {
  /** Tells a formula's result from the 0 that some writers store in place of one. */
  interface Results {
    boolean areStoredIn(int column) throws IOException;
  }

  private static final int LAST_ROW = 1 << 20;
  private static final int COLUMNS = 1 << 14;

  /** What a row counts for beside its cells, in characters. */
  private static final int ROW_COST = 16;

  /** The columns in which a formula so far had a result other than 0 or nothing. */
  final BitSet computed = new BitSet();

  private final Workbook book;
  private final Results results;
  private final SheetXml xml;
  private final List<String> cells = new ArrayList<>();
  private boolean inData;
  private @Nullable Row ahead;
  private int line;
  private int storedLine;
  private long produced;

  SheetRows(Workbook book, Workbook.Sheet sheet, Results results) throws IOException {
    this.book = book;
    this.results = results;
    xml = book.open(sheet.part());
    while (!inData && xml.nextChildOf(1)) {
      inData = xml.is("sheetData");
      if (xml.is("dimension")) {
        // Many writers leave it wrong, so it is not used; an impossible one shows damage.
        String range = xml.attribute("ref");
        if (columnOf(last(range)) >= COLUMNS || rowOf(last(range)) > Limits.ROWS) {
          throw damaged("a sheet claims the range " + quote(range));
        }
      }
    }
  }

  @Override
  public @Nullable Row next() throws IOException {
    Row row = ahead == null ? nextStored() : ahead;
    line++;
    ahead = row != null && row.line > line ? row : null;
    return ahead == null ? row : new Row(line, new String[0], false);
  }

  private @Nullable Row nextStored() throws IOException {
    while (inData && xml.nextChildOf(2)) {
      if (xml.is("row")) {
        Row row = row();
        // Formatting alone may reach down to the sheet's last row.
        if (!row.isBlank() || (row.cells.length > 1 && row.line - line < TableLayout.HEAD_ROWS)) {
          return row;
        }
      }
    }
    inData = false;
    return null;
  }

  private Row row() throws IOException {
    String stated = xml.attribute("r");
    long number = stated.isEmpty() ? 0 : checkedLine(Workbook.whole(stated), stated);
    cells.clear();
    for (int column = 0; xml.nextChildOf(3); ) {
      if (xml.is("c")) {
        String place = xml.attribute("r");
        if (!place.isEmpty()) {
          number = number == 0 ? checkedLine(rowOf(place), place) : number;
          column = columnOf(place);
          if (column < 0 || column >= COLUMNS || rowOf(place) != number) {
            throw damaged("row " + number + " has a cell at " + quote(place));
          }
        }
        readCell(column++);
      }
    }
    storedLine = number == 0 ? storedLine + 1 : (int) number;
    spend(ROW_COST + cells.size());
    return new Row(storedLine, cells.toArray(new String[0]), false);
  }

  /** Some writers run on past Excel's last row, but none jumps there. */
  private long checkedLine(long number, String stated) {
    if (number <= storedLine || number > Math.max(LAST_ROW, storedLine + 1)) {
      throw damaged("row " + storedLine + " is followed by " + quote(stated));
    }
    return number;
  }

  private void readCell(int column) throws IOException {
    String type = xml.attribute("t");
    CellKind shown = type.equals("d") ? CellKind.DATE : book.shownAs(xml.attribute("s"));
    String stored = null;
    int lastOfFormula = -1;
    while (xml.nextChildOf(4)) {
      if (xml.is("f")) {
        // An array formula stands only in the first of the cells that it fills.
        boolean array = xml.attribute("t").equals("array");
        lastOfFormula = Math.max(column, array ? columnOf(last(xml.attribute("ref"))) : 0);
      } else if (xml.is("is")) {
        stored = xml.richText();
        type = "inlineStr";
      } else if (xml.is("v") && stored == null) {
        stored = Row.trim(xml.text());
      }
    }
    if (lastOfFormula >= 0 && !isResult(stored, type, column)) {
      for (int filled = column; filled <= lastOfFormula; filled++) {
        put(filled, UncomputedFormulas.mark(shown));
      }
      return;
    }
    String text = stored == null || stored.isEmpty() ? "" : text(stored, type, shown);
    // A shared string takes no memory here, only time.
    spend(type.equals("s") ? text.length() / 16 : text.length());
    put(column, text);
  }

  private boolean isResult(@Nullable String stored, String type, int column) throws IOException {
    if (stored == null || (stored.isEmpty() && !type.equals("str") && !type.equals("inlineStr"))) {
      return false;
    }
    if (stored.isEmpty() || Numbers.parse(stored, false) == 0) {
      return !book.awaitsComputing || results.areStoredIn(column);
    }
    computed.set(column);
    return true;
  }

  private String text(String stored, String type, CellKind shown) {
    return switch (type) {
      case "s" -> book.string(stored);
      case "d" -> SheetValues.iso(stored);
      case "b" -> String.valueOf(stored.equals("1") || stored.equalsIgnoreCase("true"));
      case "", "n" -> SheetValues.number(stored, shown, book.from1904);
      default -> stored;
    };
  }

  private void spend(int characters) {
    produced += characters;
    if (produced > book.capacity) {
      throw damaged("its cells are out of proportion to its size");
    }
  }

  private void put(int column, String text) {
    spend(1);
    if (column >= COLUMNS) {
      throw damaged("a row has more cells than a spreadsheet allows");
    }
    while (cells.size() <= column) {
      cells.add("");
    }
    String earlier = cells.get(column);
    if (earlier.isEmpty()) {
      cells.set(column, text);
    } else if (!text.isEmpty() && !text.equals(earlier) && !UncomputedFormulas.is(earlier)) {
      throw damaged("a cell holds both " + quote(earlier) + " and " + quote(text));
    }
  }

  private static String last(String range) {
    return range.substring(range.indexOf(':') + 1).replace("$", "");
  }

  /** From 0 for A; -1 without letters. */
  private static int columnOf(String place) {
    int column = 0;
    for (int i = 0, letters = letters(place); i < letters; i++) {
      column = Math.min(26 * column + (place.charAt(i) & 31), COLUMNS + 1);
    }
    return column - 1;
  }

  private static long rowOf(String place) {
    return Workbook.whole(place.substring(letters(place)));
  }

  private static int letters(String place) {
    int count = 0;
    while (count < place.length()
        && place.charAt(count) < 128
        && Character.isLetter(place.charAt(count))) {
      count++;
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
