package org.volens.app.internal.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the tables in a result's JSON, so that a new field needs no code to become one. */
final class JsonTables {
  /** Columns that may have no cell to show that they hold text. */
  private static final Set<String> LABELS = Set.of("season", "measure");

  private JsonTables() {}

  static Map<String, Object> of(Map<?, ?> json) {
    Map<String, Object> tables = new LinkedHashMap<>();
    json.forEach(
        (name, value) -> {
          List<Map<String, @Nullable Object>> rows = rows(value);
          if (!rows.isEmpty() && !name.equals("notices")) {
            tables.put(String.valueOf(name), columns(rows));
          }
        });
    return tables;
  }

  private static List<Map<String, @Nullable Object>> rows(@Nullable Object value) {
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    if (value instanceof List<?> elements && areObjects(elements)) {
      elements.forEach(each -> rows.add(flatten("", each, Json.of())));
    } else if (value instanceof Map<?, ?> named && areObjects(named.values())) {
      named.forEach((name, each) -> rows.add(flatten("", each, Json.of("name", name))));
    }
    return rows;
  }

  private static boolean areObjects(Collection<?> values) {
    return values.stream().allMatch(Map.class::isInstance);
  }

  private static Map<String, @Nullable Object> flatten(
      String name, @Nullable Object value, Map<String, @Nullable Object> row) {
    if (value instanceof Map<?, ?> fields) {
      fields.forEach(
          (inner, each) -> flatten((name.isEmpty() ? "" : name + "_") + inner, each, row));
    } else if (!(value instanceof List)) {
      row.put(name, value);
    }
    return row;
  }

  private static List<Object> columns(List<Map<String, @Nullable Object>> rows) {
    Set<String> names = new LinkedHashSet<>();
    rows.forEach(row -> names.addAll(row.keySet()));
    List<Object> columns = new ArrayList<>();
    for (String name : names) {
      List<@Nullable Object> cells = new ArrayList<>();
      Class<?> type = LABELS.contains(name) ? String.class : Double.class;
      for (Map<String, @Nullable Object> row : rows) {
        Object cell = row.get(name);
        cells.add(cell);
        type = cell == null ? type : cell.getClass();
      }
      columns.add(JsonColumns.of(name, type, cells));
    }
    return columns;
  }
}
