package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.internal.notice.Catalogue;

/** One sheet of an xlsx workbook, with numbers and dates turned into plain text. */
final class SheetGrid implements Grid {
  private final Path file;
  private final List<String> names = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();
  private int index;

  static Grid of(Path file, @Nullable String wanted) throws IOException {
    try {
      return new SheetGrid(file, wanted);
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private SheetGrid(Path file, @Nullable String wanted) throws IOException {
    this.file = file;
    List<Integer> visible = new ArrayList<>();
    try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
      for (Sheet sheet : book.getSheets().toList()) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
          visible.add(names.size());
        }
        names.add(sheet.getName());
      }
    }
    if (wanted != null) {
      index = named(wanted.strip());
      return;
    }
    List<Integer> tables = new ArrayList<>();
    for (int candidate : visible) {
      index = candidate;
      if (holdsNumbers()) {
        tables.add(candidate);
      }
    }
    index = tables.isEmpty() ? 0 : tables.get(0);
    if (tables.size() > 1) {
      notices.add(
          Catalogue.SEVERAL_SHEETS.notice(Messages.list(tables.stream().map(names::get).toList())));
    }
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
            + ". Give --sheet one of "
            + Messages.list(names)
            + ".");
  }

  /** A sheet of notes, such as FRED puts first, has a number or two at most. */
  private boolean holdsNumbers() throws IOException {
    int found = 0;
    try (Rows rows = open()) {
      for (Row row; found < 3 && (row = rows.next()) != null && row.line < Layout.HEAD_ROWS; ) {
        found += Kind.NUMBER.firstIn(row) >= 0 ? 1 : 0;
      }
    }
    return found == 3;
  }

  @Override
  public Rows open() throws IOException {
    ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
    try {
      return new SheetRows(book, book.getSheet(index).orElseThrow().openStream().iterator());
    } catch (IOException | RuntimeException e) {
      book.close();
      throw damaged(e);
    }
  }

  private static InvalidInputException damaged(Exception e) {
    return e instanceof InvalidInputException refusal
        ? refusal
        : new InvalidInputException(
            "It is damaged, or not an xlsx workbook. Save it again as xlsx or CSV.", e);
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return Row.trim(
          cell.getValue() == null ? Objects.toString(cell.getRawValue(), "") : cell.getText());
    }
    double value = number.doubleValue();
    if (value >= 0
        && value < 3e6
        && isDateFormat(cell.getDataFormatId(), cell.getDataFormatString())) {
      LocalDateTime time = cell.asDate();
      if (value < 1) {
        return time.toLocalTime().toString();
      }
      return value == Math.rint(value) ? time.toLocalDate().toString() : time.toString();
    }
    String digits = number.toString();
    // A fourth decimal shows that the point does not group thousands.
    return number.scale() == 3 ? digits + "0" : digits;
  }

  private static boolean isDateFormat(@Nullable Integer id, @Nullable String format) {
    if (id != null
        && ((id >= 14 && id <= 22)
            || (id >= 27 && id <= 36)
            || (id >= 45 && id <= 47)
            || (id >= 50 && id <= 58))) {
      return true;
    }
    char closing = 0;
    for (int i = 0; format != null && i < format.length(); i++) {
      char c = Character.toLowerCase(format.charAt(i));
      if (closing != 0) {
        closing = c == closing ? 0 : closing;
      } else if (c == '"' || c == '[') {
        closing = c == '[' ? ']' : c;
      } else if (c == '\\' || c == '_' || c == '*') {
        i++;
      } else if ("ydh0#".indexOf(c) >= 0) {
        return Character.isLetter(c);
      }
    }
    return false;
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

  /** Fills in the empty rows, which a sheet does not store. */
  private static final class SheetRows implements Rows {
    private final ReadableWorkbook book;
    private final Iterator<org.dhatim.fastexcel.reader.Row> stored;
    private @Nullable Row ahead;
    private int line;

    SheetRows(ReadableWorkbook book, Iterator<org.dhatim.fastexcel.reader.Row> stored) {
      this.book = book;
      this.stored = stored;
    }

    @Override
    public @Nullable Row next() {
      Row row = ahead == null ? read() : ahead;
      line++;
      ahead = row != null && row.line > line ? row : null;
      return ahead == null ? row : new Row(line, new String[0], false);
    }

    private @Nullable Row read() {
      try {
        if (!stored.hasNext()) {
          return null;
        }
        var row = stored.next();
        String[] cells = new String[row.getCellCount()];
        for (int i = 0; i < cells.length; i++) {
          cells[i] = text(row.getCell(i));
        }
        return new Row(Math.max(row.getRowNum(), line + 1), cells, false);
      } catch (RuntimeException e) {
        throw damaged(e);
      }
    }

    @Override
    public void close() throws IOException {
      book.close();
    }
  }
}
