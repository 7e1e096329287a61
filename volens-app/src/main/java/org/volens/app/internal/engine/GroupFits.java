package org.volens.app.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.Monitor;
import org.volens.app.BatchPlan;

/** Serves a package that spreads a batch's series over a cluster itself. */
final class GroupFits {
  private final RequestObject request;
  private final Spelling spelling;
  private final String valueColumn;
  private final BatchPlan plan;

  GroupFits(RequestObject request, Spelling spelling) {
    this.request = request;
    this.spelling = spelling;
    valueColumn = request.text("value_column");
    plan = BatchPlan.of(request.options()).forTable(valueColumn, request.texts("columns"));
  }

  Map<String, @Nullable Object> plan() {
    return Json.of(
        "seed", plan.seed(),
        "further_inputs", plan.furtherInputs(),
        "options", BatchPlan.options().stream().map(each -> Spelling.keyword(each.name())).toList(),
        "tables", tables(List.of(), List.of()));
  }

  Map<String, @Nullable Object> fit(Monitor monitor) {
    BatchPlan.Rows rows =
        plan.fit(
            request.text("series"),
            valueColumn,
            JsonColumns.rows(request.objects("table")),
            monitor);
    List<List<@Nullable Object>> path = request.isOn("paths") ? rows.path() : List.of();
    return Json.of("tables", tables(List.of(rows.summary()), path));
  }

  private Object tables(List<List<@Nullable Object>> summary, List<List<@Nullable Object>> path) {
    return Json.of(
        "summary", table(plan.columns(), summary), "volatility", table(plan.pathColumns(), path));
  }

  private List<Object> table(Map<String, Class<?>> types, List<List<@Nullable Object>> rows) {
    List<Object> columns = new ArrayList<>();
    for (Map.Entry<String, Class<?>> column : types.entrySet()) {
      boolean sentences = column.getKey().equals("message");
      List<@Nullable Object> cells = new ArrayList<>();
      for (List<@Nullable Object> row : rows) {
        cells.add(Spelling.inSentences(row.get(columns.size()), sentences, spelling::apply));
      }
      columns.add(JsonColumns.of(column.getKey(), column.getValue(), cells));
    }
    return columns;
  }
}
