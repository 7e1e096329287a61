package org.volens.io.internal.read;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.volens.InvalidInputException;
import org.volens.io.ReadOptions;
import org.volens.io.ReadOptions.DecimalMark;

/** Finds the separator: the one that leaves the fewest digits outside numbers and dates. */
final class Separators {
  private static final String CANDIDATES = "\t;|, ";
  private static final int SAMPLE_ROWS = 100;

  private Separators() {}

  static char detect(String sample, boolean paddedQuotes, ReadOptions options) throws IOException {
    if (sample.regionMatches(true, 0, "sep=", 0, 4)
        && sample.length() > 4
        && CANDIDATES.indexOf(sample.charAt(4)) >= 0) {
      return sample.charAt(4);
    }
    char best = Grid.NO_SEPARATOR;
    double bestShare = 0;
    List<Row> bestRows = List.of();
    for (int i = 0; i < CANDIDATES.length(); i++) {
      char candidate = CANDIDATES.charAt(i);
      if (sample.indexOf(candidate) >= 0 && bestShare < 0.95) {
        List<Row> rows = split(sample, candidate, paddedQuotes);
        if ((candidate == ';' || candidate == '|') && bestShare < 0.5 && isRegular(rows)) {
          return candidate;
        }
        double share = understoodShare(rows, 2);
        if (share > bestShare + 0.05) {
          best = candidate;
          bestShare = share;
          bestRows = rows;
        }
      }
    }
    if (best == Grid.NO_SEPARATOR || isPlainlySplit(bestRows, best)) {
      return best;
    }
    // "0,53" and "1 234" are each one number or two.
    List<Row> lines = split(sample, Grid.NO_SEPARATOR, paddedQuotes);
    double share = understoodShare(lines, 1);
    if (share < bestShare - 0.05) {
      return best;
    }
    boolean twoNumbers =
        bestShare > share - 0.05 && (hasSplitHeader(bestRows) || startsWithCounter(bestRows));
    boolean decimalComma = best == ',' && options.decimalMark().orElse(null) == DecimalMark.COMMA;
    return twoNumbers && !decimalComma ? best : Grid.NO_SEPARATOR;
  }

  private static List<Row> split(String sample, char separator, boolean paddedQuotes)
      throws IOException {
    List<Row> rows = new ArrayList<>();
    try (Rows all = new CsvRows(new StringReader(sample), separator, paddedQuotes)) {
      for (Row row; rows.size() < SAMPLE_ROWS && (row = all.next()) != null; ) {
        if (!row.isBlank() && !row.isComment()) {
          rows.add(row);
        }
      }
    } catch (InvalidInputException e) {
      // Another separator may do. If this one is chosen, the real pass reports the fault.
      if (rows.isEmpty() && sample.length() > Limits.COLUMNS && separator != ' ') {
        throw e;
      }
    }
    return rows;
  }

  /**
   * Whether nearly all rows have the same cells, with a number among them. Splitting such rows at
   * commas or spaces would only make numbers out of the pieces of an unknown date.
   */
  private static boolean isRegular(List<Row> rows) {
    int width = rows.isEmpty() ? 0 : rows.get(rows.size() / 2).width();
    int regular =
        (int) rows.stream().filter(row -> row.width() == width && row.has(CellKind.NUMBER)).count();
    return width > 1 && regular >= 0.9 * (rows.size() - 1);
  }

  /** The share of digits that lie in numbers and dates, in rows of at least this many cells. */
  private static double understoodShare(List<Row> rows, int cells) {
    int understood = 0;
    int all = 1;
    for (Row row : rows) {
      int typed = 0;
      int digits = 0;
      for (String cell : row.cells) {
        int count = Numbers.digits(cell);
        CellKind kind = CellKind.of(cell);
        digits += count;
        typed += kind == CellKind.TEXT ? 0 : count;
      }
      all += digits;
      understood += row.cells.length >= cells ? typed : 0;
    }
    return (double) understood / all;
  }

  /** Whether most rows hold a date, or cannot be one value for another reason. */
  private static boolean isPlainlySplit(List<Row> rows, char separator) {
    Row middle = rows.get(rows.size() / 2);
    return middle.cells.length > 1
        && ((separator != ',' && separator != ' ') || middle.kind(0) == CellKind.DATE);
  }

  private static boolean hasSplitHeader(List<Row> rows) {
    Row header = null;
    for (Row row : rows) {
      if (row.kind(0) == CellKind.NUMBER) {
        break;
      }
      header = row;
    }
    if (header == null || header.cells.length < 2) {
      return false;
    }
    // "Adj Close" above "1 234,50" is one name.
    Vocabulary.Role first = Vocabulary.role(header.cell(0));
    return first.isTime()
        || first == Vocabulary.Role.INDEX
        || header.cell(0).isEmpty()
        || isEvenlySplit(rows, header);
  }

  private static boolean isEvenlySplit(List<Row> rows, Row header) {
    for (Row row : rows) {
      boolean fraction =
          row.cell(0).equals("-0")
              || (row.cell(1).startsWith("0")
                  && Numbers.digits(row.cell(1)) == row.cell(1).length()
                  && row.cell(1).length() > 1);
      if (row.line > header.line && fraction) {
        return false;
      }
    }
    return Vocabulary.role(String.join(" ", header.cells)) == Vocabulary.Role.OTHER
        || Vocabulary.role(header.cell(0)).isPrice();
  }

  /** Whether the first cells count rows or days, as no price's whole part does. */
  private static boolean startsWithCounter(List<Row> rows) {
    double last = Double.NaN;
    int ups = 0;
    int downs = 0;
    int steps = 0;
    for (Row row : rows) {
      double value = Numbers.parse(row.cell(0), false);
      steps += Double.isNaN(value - last) ? 0 : 1;
      ups += value - last == 1 || (value > last && value > 10_000) ? 1 : 0;
      downs += value < last && value > 10_000 ? 1 : 0;
      last = value;
    }
    return steps >= 4 && Math.max(ups, downs) == steps;
  }
}
