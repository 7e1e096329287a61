package org.volens.io.internal.read;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.volens.io.internal.read.Vocabulary.Role;

/** Finds the column of a long table that names each row's series. */
final class IdColumn {
  /** Names that may also head a description, so that they count only where nothing else tells. */
  private static final String LIKELY =
      " stock stocks name stockname company asset security instrument code fund currency pair coin ";

  /** Bounds the memory that the search takes. */
  private static final int MOST_CELLS = 300_000;

  /** Shorter numbers are hours, ranks or flags. */
  private static final int SHORTEST_CODE = 4;

  private IdColumn() {}

  /** The first column that is named as an id, and does not just number the rows; else -1. */
  static int named(FileTable table) {
    for (int column = 0; column < table.header.size(); column++) {
      String label = table.header.label(column);
      boolean numbers =
          table.kind(column) == CellKind.NUMBER && !label.regionMatches(true, 0, "perm", 0, 4);
      if (Vocabulary.role(label) == Role.ID && !numbers) {
        return column;
      }
    }
    return -1;
  }

  /** The column whose few values tell apart the rows that share a time; else -1. */
  static int byContent(FileTable table) throws IOException {
    List<Candidate> candidates =
        table.header.columns(column -> mayHoldIds(table, column)).stream()
            .map(column -> new Candidate(table, column))
            .toList();
    if (candidates.isEmpty()) {
      return -1;
    }
    TimeColumn clock = table.timesOf(candidates.get(0).column);
    Set<Long> times = new HashSet<>();
    int contracts = table.contracts.columns.isEmpty() ? -1 : table.contracts.columns.get(0);
    Map<String, Long> months = new HashMap<>();
    int rows = 0;
    try (DataRows dataRows = table.dataRows()) {
      for (Row row; rows * candidates.size() < MOST_CELLS && (row = dataRows.next()) != null; ) {
        long time = clock.time(row);
        if (time != DateText.INVALID && !row.isBlank()) {
          rows++;
          times.add(time);
          // A product may have a row for each of its futures contracts.
          String contract = row.cell(contracts);
          long month =
              contract.isEmpty()
                  ? 0
                  : months.computeIfAbsent(contract, c -> Contracts.expiry(c, time));
          for (Candidate candidate : candidates) {
            candidate.add(31 * time + month, row);
          }
        }
      }
    }
    int repeats = rows - times.size();
    boolean undated = clock.form == TimeColumn.Form.NONE;
    Candidate best = null;
    for (Candidate each : candidates) {
      // A few rows may be there twice, and a stray repeat makes no long table.
      boolean separates = 20 * repeats >= rows && 20 * (rows - each.pairs.size()) < repeats;
      boolean recurs = 2 * each.ids.size() <= rows;
      boolean holds = undated ? each.likely && recurs : separates && (recurs || each.likely);
      if (holds && each.namesSeries() && (best == null || each.beats(best))) {
        best = each;
      }
    }
    return best == null ? -1 : best.column;
  }

  private static boolean mayHoldIds(FileTable table, int column) {
    Role role = Vocabulary.role(table.header.label(column));
    if (table.isTime(column) || (role != Role.OTHER && role != Role.ID && role != Role.INDEX)) {
      return false;
    }
    if (table.kind(column) != CellKind.NUMBER) {
      return table.kind(column) == CellKind.TEXT;
    }
    return role == Role.ID
        || table.layout.sample.stream()
            .map(row -> row.cell(column))
            .allMatch(
                cell -> Numbers.digits(cell) == cell.length() && cell.length() >= SHORTEST_CODE);
  }

  private static final class Candidate {
    final int column;
    final boolean likely;
    final Set<String> ids = new HashSet<>();

    /** A hash of each time with each id. */
    final Set<Long> pairs = new HashSet<>();

    private final boolean text;
    private long length;

    Candidate(FileTable table, int column) {
      this.column = column;
      text = table.kind(column) == CellKind.TEXT;
      likely = text && LIKELY.contains(" " + Vocabulary.key(table.header.label(column)) + " ");
    }

    void add(long time, Row row) {
      String id = row.cell(column);
      ids.add(id);
      pairs.add(time * 0x9E3779B97F4A7C15L + id.hashCode());
      length += id.length();
    }

    /** Open, high, low and close are one series. */
    boolean namesSeries() {
      return ids.size() > 1 && ids.stream().anyMatch(id -> Vocabulary.role(id) == Role.OTHER);
    }

    /** Names change more often than tickers do, and are longer. */
    boolean beats(Candidate other) {
      if (ids.size() != other.ids.size()) {
        return ids.size() < other.ids.size();
      }
      return text == other.text ? length < other.length : text;
    }
  }
}
