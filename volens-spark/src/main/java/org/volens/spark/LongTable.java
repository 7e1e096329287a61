package org.volens.spark;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.date_format;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.trim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.volens.InvalidInputException;

/** Brings a user's table into the form that {@link PartitionFitter} reads. */
final class LongTable {
  private static final int USUAL_PARTITIONS = 200;

  private LongTable() {}

  /**
   * Id and time as text that is never null, and the values as doubles or as text, with each id's
   * rows together. Spark promises no order within a group, so the sort covers every column.
   */
  static Dataset<Row> grouped(Dataset<Row> table, List<String> further) {
    StructField[] fields = table.schema().fields();
    if (fields.length != 3 + further.size()) {
      throw new InvalidInputException(
          "Expected three columns, for id, time and value%s, but got %s. Select those, in that order."
              .formatted(
                  further.isEmpty() ? "" : ", and then " + further,
                  Arrays.toString(table.columns())));
    }
    List<String> names = new ArrayList<>(List.of("id", "time"));
    List<Column> columns =
        new ArrayList<>(List.of(text(col("id")).as("id"), text(time(fields[1])).as("time")));
    for (int k = 2; k < fields.length; k++) {
      names.add("value" + k);
      columns.add(
          k > 2 && fields[k].dataType().equals(DataTypes.BooleanType)
              ? col(names.get(k)).cast(DataTypes.DoubleType).as(names.get(k))
              : value(fields[k], names.get(k)));
    }
    // A number of partitions that is given is not cut down to suit the small size of the data.
    return table
        .toDF(names.toArray(String[]::new))
        .select(columns.toArray(Column[]::new))
        .repartition(
            partitions(table.sparkSession().conf().get("spark.sql.shuffle.partitions")), col("id"))
        .sortWithinPartitions(names.stream().map(name -> col(name)).toArray(Column[]::new));
  }

  private static Column text(Column column) {
    return coalesce(trim(column.cast(DataTypes.StringType)), lit(""));
  }

  /** Text is made by the query, in the session's time zone; no executor's own zone comes in. */
  private static Column time(StructField field) {
    DataType type = field.dataType();
    if (type.equals(DataTypes.TimestampType)) {
      return date_format(col("time"), "yyyy-MM-dd'T'HH:mm:ss.SSSXXX");
    }
    if (type.equals(DataTypes.TimestampNTZType)) {
      // Not date_format: it would pass through the session's zone, which skips an hour a year.
      return col("time").cast(DataTypes.StringType);
    }
    List<DataType> plain =
        List.of(
            DataTypes.DateType,
            DataTypes.LongType,
            DataTypes.IntegerType,
            DataTypes.ShortType,
            DataTypes.ByteType);
    if (plain.contains(type)
        || type instanceof StringType
        || (type instanceof DecimalType decimal && decimal.scale() == 0)) {
      return col("time");
    }
    throw wrongType(field, "times", "a date, a timestamp, a whole number or text");
  }

  private static Column value(StructField field, String name) {
    if (field.dataType() instanceof NumericType) {
      return col(name).cast(DataTypes.DoubleType).as(name);
    }
    if (field.dataType() instanceof StringType) {
      return col(name);
    }
    throw wrongType(field, "values", "a number or text");
  }

  private static InvalidInputException wrongType(StructField field, String what, String wanted) {
    return new InvalidInputException(
        "Column '%s' should hold the %s, but has the type %s. Put id, time and value in that order, or cast it to %s."
            .formatted(field.name(), what, field.dataType().simpleString(), wanted));
  }

  /**
   * Some clusters allow "auto", which would size the tasks by their bytes and not by their work.
   */
  static int partitions(String setting) {
    return setting.strip().matches("0*[1-9]\\d{0,8}")
        ? Integer.parseInt(setting.strip())
        : USUAL_PARTITIONS;
  }
}
