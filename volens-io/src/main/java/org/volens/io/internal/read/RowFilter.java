package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.volens.InvalidInputException;

/** Keeps the rows that {@code --where} asks for. */
final class RowFilter {
  /** Bounds the memory that an example takes. */
  private static final int MOST_TIMES = 50_000;

  final List<Integer> columns = new ArrayList<>();
  private final List<String> values = new ArrayList<>();
  private final Header header;
  private final List<Row> sample;

  RowFilter(Map<String, String> where, Header header, List<Row> sample) {
    this.header = header;
    this.sample = sample;
    for (Map.Entry<String, String> condition : where.entrySet()) {
      columns.add(header.find(condition.getKey(), "«--where»"));
      values.add(Row.trim(condition.getValue()));
    }
  }

  boolean keeps(Row row) {
    for (int k = 0; k < columns.size(); k++) {
      if (!row.cell(columns.get(k)).equalsIgnoreCase(values.get(k))) {
        return false;
      }
    }
    return true;
  }

  InvalidInputException noRows() {
    List<String> wanted = new ArrayList<>();
    for (int k = 0; k < columns.size(); k++) {
      int column = columns.get(k);
      List<String> seen = sample.stream().map(row -> row.cell(column)).distinct().toList();
      wanted.add(
          "%s in column %s, which starts with %s"
              .formatted(quote(values.get(k)), quote(header.name(column)), Messages.list(seen)));
    }
    return new InvalidInputException(
        "No row has " + String.join(", and ", wanted) + ". Correct «--where».");
  }

  /** A condition that tells apart two rows that share a time, for a message. */
  String example(FileTable table, TimeColumn times) {
    // Not the sample alone: one series may stand whole above the next.
    try (DataRows dataRows = table.dataRows()) {
      return example(dataRows, times);
    } catch (IOException | InvalidInputException unreadable) {
      return TimeOrder.ANY_CONDITION;
    }
  }

  private String example(DataRows dataRows, TimeColumn times) throws IOException {
    Map<Long, Row> seen = new HashMap<>();
    for (Row row; seen.size() < MOST_TIMES && (row = dataRows.next()) != null; ) {
      Row twin = keeps(row) ? seen.putIfAbsent(times.time(row), row) : null;
      for (int column = 0; twin != null && column < header.size(); column++) {
        if (twin.kind(column) == CellKind.TEXT && !twin.cell(column).equals(row.cell(column))) {
          String condition = header.name(column) + "=" + twin.cell(column);
          return condition.contains(" ") ? quote(condition) : Messages.shown(condition);
        }
      }
    }
    return TimeOrder.ANY_CONDITION;
  }
}
