package org.volens.app.internal.batch;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A column of the summary table. */
public record SummaryColumn(String name, Type type) {
  /** What the cells hold. */
  public enum Type {
    TEXT,
    INTEGER,
    NUMBER
  }

  /** What follows a parameter's name. */
  static final List<String> FIGURES = List.of("_mean", "_sd", "_q5", "_q95");

  /**
   * The table's columns, for these estimated parameters, levels of risk and texts on the model. A
   * table of values leads with the next one.
   */
  static List<SummaryColumn> all(
      List<String> parameters, List<Double> levels, List<String> texts, boolean ofValues) {
    List<SummaryColumn> columns = new ArrayList<>();
    add(columns, Type.TEXT, "id", "status", "input", "first_date", "last_date");
    add(columns, Type.INTEGER, "n", "missing");
    if (ofValues) {
      add(columns, Type.NUMBER, "next_q5", "next_q50", "next_q95");
      add(columns, Type.TEXT, "mean");
    }
    add(columns, Type.NUMBER, "vol_q5", "vol_q50", "vol_q95", "vol_annual", "next_sd");
    for (double level : levels) {
      add(columns, Type.NUMBER, "var_" + suffix(level), "es_" + suffix(level));
    }
    add(columns, Type.TEXT, texts.toArray(String[]::new));
    for (String name : parameters) {
      for (String figure : FIGURES) {
        add(columns, Type.NUMBER, name + figure);
      }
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

  private static void add(List<SummaryColumn> columns, Type type, String... names) {
    for (String name : names) {
      columns.add(new SummaryColumn(name, type));
    }
  }
}
