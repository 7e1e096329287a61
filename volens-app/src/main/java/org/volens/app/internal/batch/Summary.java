package org.volens.app.internal.batch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.Notice;
import org.volens.internal.notice.Warnings;
import org.volens.io.internal.TableOutput;

/**
 * One series' row of the summary table.
 *
 * @param values by column: a String, a Long or a finite Double; absent where there is none
 * @param remarks why there is no fit, or the fit's warnings
 * @param readerWarnings kept apart, as their line numbers can change while the series does not
 */
public record Summary(
    String id, Status status, Map<String, Object> values, String remarks, String readerWarnings) {
  static final String FIT_CODES = "fit_codes";
  private static final String READER_CODES = "reader_codes";

  public Summary {
    values = Map.copyOf(values);
  }

  Summary withReaderWarnings(List<String> warnings) {
    Map<String, Object> all = new HashMap<>(values);
    all.put(READER_CODES, codesOf(warnings));
    return new Summary(id, status, all, remarks, String.join(" ", warnings));
  }

  static String codesOf(List<String> warnings) {
    return String.join(
        " ", Warnings.copyOf(warnings).notices().stream().map(Notice::code).toList());
  }

  /** The codes of the warnings in the message, in its order. */
  private @Nullable String codes() {
    String codes =
        (values.getOrDefault(FIT_CODES, "") + " " + values.getOrDefault(READER_CODES, "")).strip();
    return codes.isEmpty() ? null : codes;
  }

  public String message() {
    return (remarks + " " + readerWarnings).strip();
  }

  /** The cells under these columns, null where empty. */
  public List<@Nullable Object> cells(List<SummaryColumn> columns) {
    List<@Nullable Object> cells = new ArrayList<>();
    for (SummaryColumn column : columns) {
      cells.add(
          switch (column.name()) {
            case "id" -> id;
            case "status" -> status.label();
            case "message" -> message().isEmpty() ? null : message();
            case "codes" -> codes();
            default -> values.get(column.name());
          });
    }
    return cells;
  }

  /** Adds cells to the current row. */
  public static void write(List<@Nullable Object> cells, TableOutput csv) {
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
