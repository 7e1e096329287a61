package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.internal.notice.Catalogue;
import org.volens.io.internal.read.TimeColumn.Form;

/** One pass over the first table's data rows. It tells notes and later tables from damaged rows. */
final class DataRows implements Closeable {
  private final Rows rows;
  private final TableLayout layout;
  private final Header header;
  private final List<TimeColumn> times;
  private final boolean timed;
  private final boolean exact;
  private final boolean blankIsGap;
  private final RowFilter filter;
  private boolean anyKept;
  private int lastLine;

  // What was met since the last data row.
  private @Nullable Row firstNote;
  private @Nullable Row suspect;
  private int notes;
  private int notesWithNumbers;
  private boolean afterBlank;
  private boolean sawHeader;
  private boolean onlyOwnHeader;

  private int skippedNotes;
  private int firstSkippedLine;

  /** Complete once the last row is read. */
  final List<Notice> notices = new ArrayList<>();

  /** For the description; empty without a footer. */
  String footer = "";

  DataRows(Grid grid, TableLayout layout, Header header, List<TimeColumn> times, RowFilter filter)
      throws IOException {
    this.filter = filter;
    this.layout = layout;
    this.header = header;
    this.times = times;
    timed = times.get(0).form != Form.NONE;
    exact = grid.isExact();
    blankIsGap = !timed && (exact || !isDoubleSpaced(layout.sample));
    lastLine = layout.firstLine;
    rows = grid.open();
  }

  private static boolean isDoubleSpaced(List<Row> sample) {
    return sample.size() > 4
        && IntStream.range(1, sample.size())
            .allMatch(i -> sample.get(i).line - sample.get(i - 1).line >= 2);
  }

  static void checkLinesWithoutData(int count) {
    if (count > Limits.LINES_WITHOUT_DATA) {
      throw new InvalidInputException(
          "It has more than the limit of "
              + Limits.LINES_WITHOUT_DATA
              + " lines in a row without data. Remove them.");
    }
  }

  /** Null at the table's end. Without times, a blank row stands for a missing value. */
  @Nullable Row next() throws IOException {
    Row row = nextOfAll();
    while (row != null && !filter.keeps(row)) {
      row = nextOfAll();
    }
    anyKept |= row != null;
    if (!anyKept && !filter.columns.isEmpty()) {
      throw filter.noRows();
    }
    return row;
  }

  private @Nullable Row nextOfAll() throws IOException {
    for (Row row; (row = rows.next()) != null; ) {
      if (row.line < layout.firstLine) {
        continue;
      }
      checkLinesWithoutData(row.line - lastLine);
      if (row.isBlank()) {
        afterBlank |= firstNote == null;
        if (firstNote == null && blankIsGap && (row.cells.length > 1 || layout.kinds.length == 1)) {
          return row;
        }
      } else if (!isData(row)) {
        note(row);
      } else if (firstNote != null && startsAnotherTable(firstNote)) {
        return end(true);
      } else {
        return accept(row);
      }
    }
    if (firstNote != null && !afterBlank && looksDamaged(firstNote)) {
      throw damaged(firstNote);
    }
    return end(notesWithNumbers >= 3);
  }

  private Row accept(Row row) {
    row.requireClosedQuotes();
    if (row.width() > header.width) {
      throw new InvalidInputException(
          "Line "
              + row.line
              + " has "
              + row.width()
              + " cells where "
              + header.width
              + " were expected. Put numbers and dates that contain the separator in quotes, or set «--separator».");
    }
    firstNote = null;
    suspect = null;
    notes = notesWithNumbers = 0;
    afterBlank = sawHeader = false;
    lastLine = row.line;
    return row;
  }

  private boolean isData(Row row) {
    if (timed) {
      for (int i = 0; i < times.size(); i++) {
        UncomputedFormulas.refuseTimes(row, times.get(i), header);
        if (times.get(i).scan(row)) {
          return true;
        }
      }
      return row.line == layout.firstLine && Numbers.isError(row.cell(keyColumn()));
    }
    if (exact) {
      return true;
    }
    CellKind kind = row.kind(layout.key);
    boolean labelled =
        layout.key > 0 && layout.kinds[0] == CellKind.MISSING && row.kind(0) == CellKind.TEXT;
    return !labelled
        && !row.isComment()
        && (kind == layout.kinds[layout.key] || (kind == CellKind.MISSING && !namesColumns(row)));
  }

  private void note(Row row) {
    if (row.saysNothing()) {
      return;
    }
    if (exact) {
      throw damaged(row);
    }
    if (firstNote == null) {
      firstNote = row;
      onlyOwnHeader = true;
    }
    notes++;
    onlyOwnHeader &= header.isRepeatedBy(row);
    if (!row.isComment()) {

      boolean numbers = row.has(CellKind.NUMBER);
      notesWithNumbers += numbers ? 1 : 0;
      sawHeader |= namesColumns(row);
      suspect = suspect == null && (numbers || !timed || looksDamaged(row)) ? row : suspect;
    }
  }

  private boolean namesColumns(Row row) {
    int texts = 0;
    int numbers = 0;
    for (int column = 0; column < layout.kinds.length; column++) {
      if (layout.kinds[column] == CellKind.NUMBER && !times.get(0).uses(column)) {
        texts += row.kind(column) == CellKind.TEXT ? 1 : 0;
        numbers += row.kind(column) == CellKind.NUMBER ? 1 : 0;
      }
    }
    return texts > numbers;
  }

  /** Data goes on after rows that were not data. */
  private boolean startsAnotherTable(Row first) {
    if (onlyOwnHeader) {
      // Downloads pasted end to end repeat their header.
      return afterBlank || !timed;
    }
    if (sawHeader && (afterBlank || (notes > 1 && layout.kinds.length > 1))) {
      return true;
    }
    if (suspect != null || sawHeader) {
      throw damaged(suspect == null ? first : suspect);
    }
    firstSkippedLine = skippedNotes == 0 ? first.line : firstSkippedLine;
    skippedNotes += notes;
    return false;
  }

  private int keyColumn() {
    return timed ? times.get(0).column : layout.key;
  }

  /** "2020-04-1x,5.2" is a damaged row, while "Total,5.2" and "250 rows" are footers. */
  private boolean looksDamaged(Row row) {
    String key = row.cell(keyColumn());
    boolean numeric = Numbers.digits(key) * 2 >= key.length() && !key.isEmpty();
    return row.unclosedQuote || (numeric && (key.indexOf(' ') < 0 || row.has(CellKind.NUMBER)));
  }

  private InvalidInputException damaged(Row row) {
    row.requireClosedQuotes();
    String cell = timed && times.get(0).clock >= 0 ? times.get(0).text(row) : row.cell(keyColumn());
    return new InvalidInputException(
        "Line "
            + row.line
            + " has "
            + quote(cell)
            + " in column "
            + quote(header.name(keyColumn()))
            + ", which is not a "
            + (timed
                ? "date or time like the others. Correct or remove the line."
                : "number. Correct it, or leave it empty if it is missing."));
  }

  private @Nullable Row end(boolean anotherTable) {
    if (firstNote != null && anotherTable) {
      notices.add(Catalogue.LATER_TABLES.notice(lastLine));
    } else if (firstNote != null && notesWithNumbers > 0) {
      notices.add(
          Catalogue.FOOTER.notice(
              firstNote.line, Messages.shown(String.join(" ", firstNote.cells))));
    } else if (firstNote != null) {
      footer = ", notes from line " + firstNote.line + " left out";
    }
    if (skippedNotes > 0) {
      notices.add(Catalogue.TEXT_IN_TABLE.notice(skippedNotes, firstSkippedLine));
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
