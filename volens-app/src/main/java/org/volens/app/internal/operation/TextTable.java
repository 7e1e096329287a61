package org.volens.app.internal.operation;

import java.util.ArrayList;
import java.util.List;

/** Rows of text in aligned columns: words on the left, then numbers to the right. */
public final class TextTable {
  private final int textColumns;
  private final List<List<String>> rows = new ArrayList<>();
  private final List<Integer> widths = new ArrayList<>();

  /** The first {@code textColumns} columns are aligned left, and the others right. */
  TextTable(int textColumns) {
    this.textColumns = textColumns;
  }

  TextTable row(String... cells) {
    return row(List.of(cells));
  }

  TextTable row(List<String> cells) {
    rows.add(cells);
    for (int k = 0; k < cells.size(); k++) {
      if (k == widths.size()) {
        widths.add(0);
      }
      widths.set(k, Math.max(widths.get(k), cells.get(k).length()));
    }
    return this;
  }

  /** The text with a space for each character that would steer a terminal. */
  public static String printable(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      char c = characters[i];
      if (Character.isISOControl(c)
          || (c >= 0x2028 && c <= 0x202E)
          || (c >= 0x2066 && c <= 0x2069)) {
        characters[i] = ' ';
      }
    }
    return new String(characters);
  }

  /** One printable line, with its end. */
  static String line(String text) {
    return printable(text) + "\n";
  }

  /** The lines, each with its line end. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (List<String> cells : rows) {
      StringBuilder line = new StringBuilder();
      for (int k = 0; k < cells.size(); k++) {
        String cell = printable(cells.get(k));
        String padding = " ".repeat(widths.get(k) - cell.length());
        line.append(k < textColumns ? cell + padding : padding + cell).append("  ");
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
