package org.volens.spark;

import static org.volens.app.internal.batch.SummaryValues.volatility;

import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.volens.Fit;
import org.volens.StatePath;
import org.volens.Timeline;
import org.volens.app.internal.batch.Column;

/** The row that a task gives for a series: its summary, and its whole path in one more cell. */
final class Schemas {
  static final String PATH = "path";

  private Schemas() {}

  static StructType result(List<Column> summary) {
    StructType schema = new StructType();
    for (Column column : summary) {
      schema =
          schema.add(
              column.name(),
              switch (column.type()) {
                case TEXT -> DataTypes.StringType;
                case INTEGER -> DataTypes.LongType;
                case NUMBER -> DataTypes.DoubleType;
              });
    }
    StructType step =
        new StructType().add("t", DataTypes.LongType).add("date", DataTypes.StringType);
    for (String name : List.of("return", "h_mean", "h_sd", "vol_q5", "vol_q50", "vol_q95")) {
      step = step.add(name, DataTypes.DoubleType);
    }
    return schema.add(PATH, DataTypes.createArrayType(step));
  }

  /** The rows of a saved fit's volatility.csv. */
  static Row[] path(Fit fit) {
    Timeline times = fit.series().timeline().orElse(null);
    double[] returns = fit.series().returns();
    StatePath h = fit.states();
    Row[] steps = new Row[returns.length];
    for (int t = 0; t < steps.length; t++) {
      steps[t] =
          RowFactory.create(
              t + 1L,
              times == null ? null : times.label(t),
              Double.isNaN(returns[t]) ? null : returns[t],
              h.mean(t),
              h.sd(t),
              volatility(h.q5(t)),
              volatility(h.q50(t)),
              volatility(h.q95(t)));
    }
    return steps;
  }
}
