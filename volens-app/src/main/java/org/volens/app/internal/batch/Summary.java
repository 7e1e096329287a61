package org.volens.app.internal.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.io.internal.CsvOutput;

/**
 * One series' row of the summary table.
 *
 * @param values by column: a String, a Long or a finite Double; absent where there is none
 * @param remarks why there is no fit, or the fit's warnings
 * @param readerWarnings kept apart, as their line numbers can change while the series does not
 */
public record Summary(
    String id, Status status, Map<String, Object> values, String remarks, String readerWarnings) {
  public Summary {
    values = Map.copyOf(values);
  }

  Summary withReaderWarnings(List<String> warnings) {
    return new Summary(id, status, values, remarks, String.join(" ", warnings));
  }

  public String message() {
    return (remarks + " " + readerWarnings).strip();
  }

  /** The cells under these columns, null where empty. */
  public List<@Nullable Object> cells(List<Column> columns) {
    List<@Nullable Object> cells = new ArrayList<>();
    for (Column column : columns) {
      cells.add(
          switch (column.name()) {
            case "id" -> id;
            case "status" -> status.label();
            case "message" -> message().isEmpty() ? null : message();
            default -> values.get(column.name());
          });
    }
    return cells;
  }

  /** Adds cells to the current row. */
  public static void write(List<@Nullable Object> cells, CsvOutput csv) {
    for (Object cell : cells) {
      if (cell instanceof Double number) {
        csv.number(number);
      } else if (cell instanceof Long whole) {
        csv.integer(whole);
      } else {
        csv.text(cell == null ? "" : cell.toString());
      }
    }
  }
}
