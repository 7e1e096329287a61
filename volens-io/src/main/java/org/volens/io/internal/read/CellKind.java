package org.volens.io.internal.read;

/** What a cell looks like. */
enum CellKind {
  MISSING,
  NUMBER,
  DATE,
  CLOCK,
  TEXT;

  static CellKind of(String cell) {
    if (Numbers.isNumber(cell)) {
      return NUMBER;
    }
    if (Numbers.isMissing(cell)) {
      return MISSING;
    }
    DateText date = new DateText();
    return date.scan(cell) ? DATE : date.isClockOnly() ? CLOCK : UncomputedFormulas.kind(cell);
  }

  /** The first column of this kind, or -1. */
  int firstIn(Row row) {
    for (int column = 0; column < row.cells.length; column++) {
      if (row.kind(column) == this) {
        return column;
      }
    }
    return -1;
  }
}
