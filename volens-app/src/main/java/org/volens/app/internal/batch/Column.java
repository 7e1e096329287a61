package org.volens.app.internal.batch;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A column of the summary table. */
public record Column(String name, Type type) {
  /** What the cells hold. */
  public enum Type {
    TEXT,
    INTEGER,
    NUMBER
  }

  /** The table's columns, for these estimated parameters and levels of risk. */
  static List<Column> all(List<String> parameters, List<Double> levels) {
    List<Column> columns = new ArrayList<>();
    add(columns, Type.TEXT, "id", "status", "input", "first_date", "last_date");
    add(columns, Type.INTEGER, "n", "missing");
    add(columns, Type.NUMBER, "vol_q5", "vol_q50", "vol_q95", "vol_annual", "next_sd");
    for (double level : levels) {
      add(columns, Type.NUMBER, "var_" + suffix(level), "es_" + suffix(level));
    }
    for (String name : parameters) {
      add(columns, Type.NUMBER, name + "_mean", name + "_sd", name + "_q5", name + "_q95");
    }
    add(columns, Type.NUMBER, "log_marginal_likelihood", "ess_min", "rhat_max", "pareto_k");
    add(columns, Type.INTEGER, "seed");
    add(columns, Type.TEXT, "kernels", "message", "codes");
    return List.copyOf(columns);
  }

  /** The level's decimals, such as 025 or 10: a point in a name would need quoting in SQL. */
  static String suffix(double level) {
    BigDecimal exact = BigDecimal.valueOf(level).stripTrailingZeros();
    return exact.setScale(Math.max(2, exact.scale())).toPlainString().substring(2);
  }

  private static void add(List<Column> columns, Type type, String... names) {
    for (String name : names) {
      columns.add(new Column(name, type));
    }
  }
}
