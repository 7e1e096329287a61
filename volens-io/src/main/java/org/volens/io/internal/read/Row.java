package org.volens.io.internal.read;

import org.volens.InvalidInputException;

/** The trimmed cells of one line. */
final class Row {
  final int line;
  final String[] cells;

  /** Whether a quoted cell holds what look like further rows. */
  final boolean unclosedQuote;

  Row(int line, String[] cells, boolean unclosedQuote) {
    this.line = line;
    this.cells = cells;
    this.unclosedQuote = unclosedQuote;
  }

  /** Empty where the row has no such column. */
  String cell(int column) {
    return column >= 0 && column < cells.length ? cells[column] : "";
  }

  CellKind kind(int column) {
    return CellKind.of(cell(column));
  }

  /** The number of cells, without the empty ones at the end. */
  int width() {
    int width = cells.length;
    while (width > 0 && cells[width - 1].isEmpty()) {
      width--;
    }
    return width;
  }

  boolean isBlank() {
    return width() == 0;
  }

  boolean isComment() {
    return cell(0).startsWith("#") && !Numbers.isMissing(cell(0));
  }

  void requireClosedQuotes() {
    if (unclosedQuote) {
      throw new InvalidInputException(
          "A quote opens on line " + line + " and swallows the rows below. Close or remove it.");
    }
  }

  /** Spaces of every kind, zero-width marks and the end-of-file character of DOS. */
  static boolean isPadding(char c) {
    return c <= ' '
        || (c >= 0xA0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }

  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** Whether no cell holds a text, a number or a date. */
  boolean saysNothing() {
    return !has(CellKind.TEXT) && !has(CellKind.NUMBER) && !has(CellKind.DATE);
  }

  boolean has(CellKind kind) {
    return kind.firstIn(this) >= 0;
  }
}
