package org.volens.io.internal.read;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.io.internal.read.TimeColumn.Form;
import org.volens.io.internal.read.Vocabulary.Role;

/** Tells the dates of tables that stand side by side from a table's other dates and numbers. */
record SideBySide(TableLayout layout, Header header, Form serials, TimeColumn main) {
  /** Words for a second date of the same row. */
  private static final String OTHER_DATES =
      " settlement settle value expiry expiration maturity delivery record pay payment ex"
          + " publication published release report announcement update updated end close next previous prev ";

  private static final int BAR_WIDTH = 4;

  /** The times of each table, from left to right. */
  List<TimeColumn> times() {
    List<TimeColumn> found = new ArrayList<>();
    for (int column = 0; column < layout.kinds.length; column++) {
      int before = found.isEmpty() ? -1 : found.get(found.size() - 1).column;
      TimeColumn own = column == main.column ? main : main.uses(column) ? null : at(column, before);
      if (own != null) {
        found.add(own);
      }
    }
    return found;
  }

  private @Nullable TimeColumn at(int column, int before) {
    CellKind kind = layout.kind(column);
    String label = header.label(column);
    String first = header.label(main.column);
    boolean alike = column > main.column && label.startsWith(first);
    boolean namedAlike = alike && Vocabulary.hint(first).isTime() && sharesRole(label, first);
    if (kind == CellKind.MISSING) {
      // A failed download, or a table that starts far down.
      return namedAlike && label.equals(first) ? new TimeColumn(main.form, column) : null;
    }
    if ((kind != CellKind.DATE && kind != CellKind.NUMBER)
        || layout.kind(column - 1) == CellKind.DATE) {
      return null;
    }
    boolean spaced =
        column > main.column
            && layout.kind(column - 1) == CellKind.MISSING
            && header.label(column - 1).isEmpty();
    List<Row> rows = layout.sample.stream().filter(row -> row.kind(column) == kind).toList();
    TimeColumns finder = new TimeColumns(layout, header, serials, rows);
    if (kind == CellKind.DATE) {
      boolean starts = ((alike || spaced) && !finder.isConstant(column)) || leads(column, rows);
      return starts ? finder.named(column) : null;
    }
    Role role = Vocabulary.hint(label);
    if (role != Role.OTHER && role != Role.DATE && !namedAlike) {
      return null;
    }
    TimeColumn dates = finder.numbered(column, role, namedAlike || role == Role.DATE);
    if (dates == null || namedAlike) {
      return dates;
    }
    // A bar's closing time follows its prices, and a price can pass for a day's number.
    boolean believable =
        spaced
            || ((dates.form != Form.EPOCH || column - before <= BAR_WIDTH)
                && (role == Role.DATE || dates.form == main.form || dates.form == serials)
                && (new ColumnSample(rows, column).isWhole() || dates.form == main.form));
    return believable && leads(column, rows) ? dates : null;
  }

  /** "Date.1" is named as "Date" is, but "TSLA" not as "T". */
  private static boolean sharesRole(String label, String first) {
    return label.length() == first.length() || !Character.isLetter(label.charAt(first.length()));
  }

  /** Whether the column gives each row a date of its own, with values after it. */
  private boolean leads(int column, List<Row> rows) {
    if (Vocabulary.hasWord(header.label(column), OTHER_DATES)) {
      return false;
    }
    long distinct = rows.stream().map(row -> row.cell(column)).distinct().count();
    boolean between = false;
    for (int other = Math.min(column, main.column) + 1;
        other < Math.max(column, main.column) && !between;
        other++) {
      between = layout.kind(other) == CellKind.NUMBER || layout.kind(other) == CellKind.MISSING;
    }
    return between
        && layout.kind(column + 1) == CellKind.NUMBER
        && 10 * distinct >= 9L * rows.size();
  }
}
