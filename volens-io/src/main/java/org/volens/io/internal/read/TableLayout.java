package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.volens.InvalidInputException;

/** Where the first table starts and what its columns hold, judged from the top of the file. */
final class TableLayout {
  static final int HEAD_ROWS = 1000;
  private static final int HEAD_CELLS = 200_000;

  /** Shorter runs of rows with numbers may be notes, such as "Decimals;4". */
  private static final int CONVINCING_RUN = 8;

  private static final int SAMPLE_ROWS = 100;

  /** Some of the table's first rows. */
  final List<Row> sample;

  /** The rows above the table, blank ones too. */
  final List<Row> preamble;

  final int firstLine;
  final CellKind[] kinds;

  /** The column that tells data from notes: the dates, else the first numbers. */
  final int key;

  final boolean skippedTable;

  /** The line of a lone number that was taken as the column's name, or 0. */
  final int lineOfNumberAsName;

  /** Whether the key column's numbers, after the first, are many and all above zero. */
  final boolean positive;

  TableLayout(Grid grid) throws IOException {
    List<Row> head = new ArrayList<>();
    List<List<Row>> runs = runs(grid, head);
    boolean exact = grid.isExact();
    List<Row> run = exact && runs.isEmpty() ? List.of() : choose(runs, head);
    skippedTable =
        !exact && runs.get(0).size() >= CONVINCING_RUN && runs.get(0).get(0).line < run.get(0).line;
    kinds = majorityKinds(run);
    int dates = Arrays.asList(kinds).indexOf(CellKind.DATE);
    key = dates >= 0 ? dates : Arrays.asList(kinds).indexOf(CellKind.NUMBER);
    if (key < 0) {
      throw exact
          ? new InvalidInputException("It holds no numbers. Give prices or returns.")
          : noNumbers(head);
    }
    positive =
        new ColumnSample(run.subList(1, run.size()), key).least > 0 && run.size() >= CONVINCING_RUN;
    lineOfNumberAsName = !exact && startsWithNumberAsName(run, head) ? run.get(0).line : 0;
    int start = exact ? 1 : start(head, head.indexOf(run.get(run.size() / 2)));
    firstLine = head.get(start).line;
    preamble = List.copyOf(head.subList(0, start));
    sample = new ArrayList<>(run);
    sample.removeIf(row -> row.line < firstLine || row.kind(key) != kinds[key]);
    if (run.size() == SAMPLE_ROWS && !sample.isEmpty()) {
      LateTables.add(grid, preamble, sample, kinds, key);
    }
  }

  /** Reads the head, and groups its rows with numbers or dates; text or a new shape ends a run. */
  private static List<List<Row>> runs(Grid grid, List<Row> head) throws IOException {
    List<List<Row>> runs = new ArrayList<>();
    List<Row> run = new ArrayList<>();
    int runDates = -1;
    int cells = 0;
    try (Rows rows = grid.open()) {
      for (Row row;
          run.size() < SAMPLE_ROWS
              && head.size() < HEAD_ROWS
              && cells < HEAD_CELLS
              && (row = rows.next()) != null; ) {
        DataRows.checkLinesWithoutData(
            row.line - (head.isEmpty() ? 0 : head.get(head.size() - 1).line));
        boolean empty = row.saysNothing();
        if (grid.isExact() && head.size() < 2) {
          // The header is no data, and the first row is, whatever they look like.
          empty |= head.isEmpty();
        } else if (empty && !head.isEmpty() && run.isEmpty() && head.size() > HEAD_ROWS / 2) {
          continue;
        }
        head.add(row);
        cells += row.cells.length;
        if (empty) {
          continue;
        }
        int dates = CellKind.DATE.firstIn(row);
        boolean typed = !row.isComment() && (dates >= 0 || row.has(CellKind.NUMBER));
        if (!typed || (dates != runDates && !sharesDates(run, row))) {
          run = new ArrayList<>();
        }
        if (typed) {
          if (run.isEmpty()) {
            runs.add(run);
          }
          run.add(row);
          runDates = dates;
        }
      }
    }
    return runs;
  }

  /** Of tables side by side, the first may start later or end sooner than the others. */
  private static boolean sharesDates(List<Row> run, Row row) {
    for (int column = 0; !run.isEmpty() && column < row.cells.length; column++) {
      if (row.kind(column) == CellKind.DATE
          && run.get(run.size() - 1).kind(column) == CellKind.DATE) {
        return Numbers.isMissing(row.cell(CellKind.DATE.firstIn(run.get(run.size() - 1))))
            || Numbers.isMissing(run.get(run.size() - 1).cell(CellKind.DATE.firstIn(row)));
      }
    }
    return false;
  }

  /** The first convincing run, with dates if any has them; else the longest. */
  private static List<Row> choose(List<List<Row>> runs, List<Row> head) {
    List<Row> best = List.of();
    for (List<Row> run : runs) {
      if (run.size() >= CONVINCING_RUN && CellKind.DATE.firstIn(run.get(0)) >= 0) {
        return run;
      }
      if (best.size() < CONVINCING_RUN
          && (run.size() > best.size() || (best.size() < 3 && run.size() == best.size()))) {
        best = run;
      }
    }
    if (best.isEmpty()) {
      throw noNumbers(head);
    }
    return best;
  }

  private static InvalidInputException noNumbers(List<Row> head) {
    Row last = null;
    for (Row row : head) {
      row.requireClosedQuotes();
      last = row.isBlank() ? last : row;
    }
    if (last == null) {
      return new InvalidInputException(
          "It is empty. Give a file with a column of prices or returns.");
    }
    String line = last.cell(0);
    if (last.cells.length == 1
        && Numbers.digits(line) > line.length() / 2
        && (line.contains(",") || line.contains(";"))) {
      return new InvalidInputException(
          "Line "
              + last.line
              + " is one cell, "
              + quote(line)
              + ". Remove the quotes around whole lines, or set «--separator».");
    }
    return new InvalidInputException(
        "No numbers were found; line "
            + last.line
            + " reads "
            + quote(String.join(" ", last.cells))
            + ". Give a file with a column of prices or returns, or set «--separator» or «--encoding».");
  }

  private static CellKind[] majorityKinds(List<Row> run) {
    int width = run.stream().mapToInt(row -> row.cells.length).max().orElse(0);

    CellKind[] kinds = new CellKind[width];
    for (int column = 0; column < width; column++) {
      Map<CellKind, Integer> votes = new EnumMap<>(CellKind.class);
      for (Row row : run) {
        votes.merge(row.kind(column), 1, Integer::sum);
      }
      votes.remove(CellKind.MISSING);
      kinds[column] = CellKind.MISSING;
      for (Map.Entry<CellKind, Integer> vote : votes.entrySet()) {
        if (vote.getValue() > votes.getOrDefault(kinds[column], 0)) {
          kinds[column] = vote.getKey();
        }
      }
    }
    return kinds;
  }

  /** The first sound row, or a damaged one before it, which must not pass for a header. */
  private int start(List<Row> head, int latest) {
    int start = 0;
    while (start < latest && !isSound(head.get(start))) {
      start++;
    }
    for (int i = start - 1; i >= 0; i--) {
      Row row = head.get(i);
      if (!row.isBlank()) {
        if (!mayBeData(row)
            && !(i > 0 && !head.get(i - 1).isBlank() && isDamagedNumber(row.cell(key)))) {
          break;
        }
        start = i;
      }
    }
    return start;
  }

  private boolean isSound(Row row) {
    boolean number = false;
    for (int column = 0; column < kinds.length; column++) {
      if (kinds[column] == CellKind.NUMBER) {
        CellKind kind = row.kind(column);
        if (kind == CellKind.TEXT) {
          return false;
        }
        number |= kind == CellKind.NUMBER;
      }
    }
    return number && row.kind(key) == kinds[key] && !isNumberedHeader(row) && !row.isComment();
  }

  private boolean mayBeData(Row row) {
    if (isNumberedHeader(row) || row.isComment()) {
      return false;
    }
    String cell = row.cell(key);
    if (row.kind(key) == kinds[key]) {
      return true;
    }
    if (Numbers.isMissing(cell) && kinds[key] == CellKind.NUMBER) {
      return !row.has(CellKind.TEXT) && !(cell.isEmpty() && hasOnlyWholeNumbers(row));
    }
    if (Numbers.isMissing(cell)) {
      // An add-in's formula stands in the first date's place, or another table has begun.
      int dates = CellKind.DATE.firstIn(row);
      return row.has(CellKind.NUMBER)
          && (Numbers.isError(cell)
              || (dates > key && dates < kinds.length && kinds[dates] == CellKind.DATE));
    }
    return Numbers.isDigit(cell.charAt(0)) && row.has(CellKind.NUMBER);
  }

  private boolean isDamagedNumber(String cell) {
    return kinds.length == 1 && Numbers.digits(cell) * 2 > cell.length() && cell.contains(".");
  }

  private static boolean hasOnlyWholeNumbers(Row row) {
    String joined = String.join("", row.cells);
    return Numbers.digits(joined) == joined.length();
  }

  /**
   * pandas calls a lone column 0, and some tickers are numbers. Either stands out as the only whole
   * number, because pandas writes a zero return as 0.0.
   */
  private boolean startsWithNumberAsName(List<Row> run, List<Row> head) {
    String first = run.get(0).cell(0);
    if (run.size() < 3 || !isWhole(first)) {
      return false;
    }
    List<Row> rest = run.subList(1, run.size());
    boolean titled =
        head.subList(0, head.indexOf(run.get(0))).stream()
            .anyMatch(row -> !row.isBlank() && !row.isComment() && !row.cell(0).startsWith("sep="));
    if (titled || rest.stream().anyMatch(row -> row.width() > 1 || isWhole(row.cell(0)))) {
      return false;
    }
    ColumnSample values = new ColumnSample(rest, 0);
    double largest = Math.max(values.most, -values.least);
    return first.equals("0")
        || (first.length() >= 4 && values.least < 0 && TimeColumn.number(first) > 50 * largest);
  }

  private static boolean isWhole(String cell) {
    return !cell.isEmpty()
        && Numbers.digits(cell) == cell.length() - (cell.startsWith("-") ? 1 : 0);
  }

  /** pandas names unnamed columns 0, 1, 2. */
  private boolean isNumberedHeader(Row row) {
    if (row.line == lineOfNumberAsName) {
      return true;
    }
    for (int column = 0; column < row.cells.length; column++) {
      if (!row.cell(column).equals(Integer.toString(column))) {
        return false;
      }
    }
    // A lone 0 could be a return, but is no price.
    return row.cells.length > 1 || (row.line == 1 && positive);
  }

  /** What most of a column's cells hold. Beyond the table there is nothing. */
  CellKind kind(int column) {
    return column >= 0 && column < kinds.length ? kinds[column] : CellKind.MISSING;
  }
}
