package org.volens.io.internal.read;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The original lines of a file that a spreadsheet opened with the wrong separator and saved again,
 * each as one cell: in quotes, or followed by empty cells.
 */
final class WrappedLines extends Reader {
  private static final Pattern WRAPPED = Pattern.compile("\"(?:[^\"]++|\"\")*+\";*+|[^\";]++;++");
  private static final int SAMPLE_LINES = 100;

  private final Rows rows;
  private String line = "";
  private int at;

  WrappedLines(Reader text) {
    rows = new CsvRows(text, ';', false);
  }

  static boolean areIn(String sample) {
    List<String> lines =
        sample.lines().filter(line -> !line.isBlank()).limit(SAMPLE_LINES).toList();
    int wrapped =
        (int)
            lines.stream()
                .filter(line -> WRAPPED.matcher(line).matches() && holdsCells(content(line)))
                .count();
    return wrapped >= 2 && wrapped >= 0.8 * (lines.size() - 1);
  }

  private static String content(String line) {
    return line.startsWith("\"")
        ? line.substring(1, line.lastIndexOf('"'))
        : line.substring(0, line.indexOf(';'));
  }

  private static boolean holdsCells(String content) {
    boolean separated = content.contains(",") || content.contains(";") || content.contains("\t");
    return separated && CellKind.of(content) == CellKind.TEXT;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (at == line.length()) {
      Row row = rows.next();
      if (row == null) {
        return -1;
      }
      row.requireClosedQuotes();
      line = String.join(";", Arrays.copyOf(row.cells, row.width())) + "\n";
      at = 0;
    }
    int count = Math.min(length, line.length() - at);
    line.getChars(at, at + count, buffer, offset);
    at += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
