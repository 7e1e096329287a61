package org.volens.spark;

import java.util.Map;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.volens.app.BatchPlan;

/** The row that a task gives for a series: its summary, and its whole path in one more cell. */
final class Schemas {
  static final String PATH = "path";

  private Schemas() {}

  static StructType result(BatchPlan plan) {
    return of(plan.columns()).add(PATH, DataTypes.createArrayType(of(plan.pathColumns())));
  }

  private static StructType of(Map<String, Class<?>> columns) {
    StructType schema = new StructType();
    for (Map.Entry<String, Class<?>> column : columns.entrySet()) {
      Class<?> type = column.getValue();
      schema =
          schema.add(
              column.getKey(),
              type == String.class
                  ? DataTypes.StringType
                  : type == Long.class ? DataTypes.LongType : DataTypes.DoubleType);
    }
    return schema;
  }
}
