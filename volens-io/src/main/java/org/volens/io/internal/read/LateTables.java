package org.volens.io.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.volens.io.internal.read.Vocabulary.Role;

/** Finds tables that stand beside the first, but start below the rows that were sampled. */
final class LateTables {
  private static final int TELLING_ROWS = 20;
  private static final int FURTHEST_LINE = 20_000;

  private LateTables() {}

  /** Adds the first rows of each to the sample, and gives its first two columns their kinds. */
  static void add(Grid grid, List<Row> preamble, List<Row> sample, CellKind[] kinds, int key)
      throws IOException {
    Map<Integer, Integer> wanted = new TreeMap<>();
    for (int column = 0; column + 1 < kinds.length; column++) {
      if (kinds[column] == CellKind.MISSING
          && kinds[column + 1] == CellKind.MISSING
          && mayStartTable(preamble, column, key)) {
        wanted.put(column, TELLING_ROWS);
      }
    }
    if (wanted.isEmpty()) {
      return;
    }
    int last = sample.get(sample.size() - 1).line;
    try (Rows rows = grid.open()) {
      for (Row row; !wanted.isEmpty() && (row = rows.next()) != null; ) {
        if (row.line <= last) {
          continue;
        }
        if (row.line > FURTHEST_LINE || row.kind(key) != kinds[key]) {
          return;
        }
        boolean shows = false;
        for (int column : new ArrayList<>(wanted.keySet())) {
          CellKind kind = row.kind(column);
          if ((kind == CellKind.DATE || kind == CellKind.NUMBER)
              && row.kind(column + 1) == CellKind.NUMBER) {
            shows = true;
            kinds[column] = kind;
            kinds[column + 1] = CellKind.NUMBER;
            wanted.computeIfPresent(column, (place, left) -> left > 1 ? left - 1 : null);
          }
        }
        if (shows) {
          sample.add(row);
        }
      }
    }
  }

  /** Not where each column has a name of its own, as the assets of a wide table have. */
  private static boolean mayStartTable(List<Row> preamble, int column, int key) {
    Row names = null;
    for (Row row : preamble) {
      names = row.isBlank() ? names : row;
    }
    if (names == null) {
      return true;
    }
    String values = names.cell(column + 1);
    return Vocabulary.hint(names.cell(column)) == Role.DATE
        || names.cell(column).isEmpty() != values.isEmpty()
        || (!values.isEmpty()
            && values.equals(names.cell(key + 1))
            && !values.equals(names.cell(column)));
  }
}
