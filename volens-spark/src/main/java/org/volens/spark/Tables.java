package org.volens.spark;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.lower;
import static org.apache.spark.sql.functions.trim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.app.BatchPlan;

/** Reads and writes the job's tables. */
final class Tables {
  enum Format {
    PARQUET,
    CSV
  }

  private static final String DAMAGED = "_volens_damaged_row";

  private Tables() {}

  static Dataset<Row> read(SparkSession spark, String path, Format format) {
    return format == Format.CSV ? csv(spark, path) : spark.read().parquet(path);
  }

  /** The rows whose cells are these texts, in any case. */
  static Dataset<Row> where(Dataset<Row> table, Map<String, String> conditions) {
    Dataset<Row> kept = table;
    for (Map.Entry<String, String> condition : conditions.entrySet()) {
      Column cell = find(header(table), condition.getKey(), "--where").cast(DataTypes.StringType);
      kept = kept.filter(lower(trim(cell)).equalTo(lower(lit(condition.getValue().strip()))));
    }
    return kept;
  }

  /** The columns that could hold numbers. */
  static List<String> readable(Dataset<Row> table) {
    return Arrays.stream(table.schema().fields())
        .filter(
            field ->
                field.dataType() instanceof NumericType || field.dataType() instanceof StringType)
        .map(StructField::name)
        .toList();
  }

  private static List<String> header(Dataset<Row> table) {
    List<String> header = new ArrayList<>(Arrays.asList(table.columns()));
    header.remove(DAMAGED);
    return header;
  }

  /** The named columns: id, time and value, and any further ones. */
  static Dataset<Row> select(Dataset<Row> table, Format format, List<String> names) {
    List<String> header = header(table);
    Column value = find(header, names.get(2), "--value-column");
    if (format == Format.CSV) {
      value = coalesce(concat(lit("wrong number of cells: "), col(DAMAGED)), value);
    }
    List<Column> columns =
        new ArrayList<>(
            List.of(
                find(header, names.get(0), "--id-column"),
                find(header, names.get(1), "--time-column"),
                value.as(names.get(2))));
    for (String name : names.subList(3, names.size())) {
      columns.add(find(header, name, "the option that names it"));
    }
    return table.select(columns.toArray(Column[]::new));
  }

  /**
   * Every cell as text, as a guessed type would turn the id 007 into 7. Spark would also cut the
   * unquoted 1,234.5 to 1 without a word; here such a row is marked, and sets its series aside.
   */
  private static Dataset<Row> csv(SparkSession spark, String path) {
    DataFrameReader reader = spark.read().option("header", true).option("escape", "\"");
    StructType schema = reader.csv(path).schema().add(DAMAGED, DataTypes.StringType);
    return reader
        .schema(schema)
        .option("enforceSchema", false)
        .option("columnPruning", false)
        .option("columnNameOfCorruptRecord", DAMAGED)
        .csv(path);
  }

  private static Column find(List<String> header, String name, String flag) {
    for (String column : header) {
      if (column.strip().equalsIgnoreCase(name.strip())) {
        return col("`" + column.replace("`", "``") + "`");
      }
    }
    throw new InvalidInputException(
        "There is no column '%s'. Give %s one of %s.".formatted(name, flag, header));
  }

  static void write(Dataset<Row> table, String path, Format format) {
    if (format == Format.PARQUET) {
      table.write().parquet(path);
    } else {
      table.mapPartitions(new CsvLines(table.columns()), Encoders.STRING()).write().text(path);
    }
  }

  /** Reads back what {@link #write} wrote in one part. */
  static Dataset<Row> written(SparkSession spark, String path, Format format, StructType schema) {
    DataFrameReader reader = spark.read().schema(schema);
    return format == Format.PARQUET
        ? reader.parquet(literal(path))
        : reader
            .option("header", true)
            .option("escape", "\"")
            .option("multiLine", true)
            .csv(literal(path) + "/part-*");
  }

  /** Asks Spark, as only the cluster may be able to reach the storage. */
  static boolean exists(SparkSession spark, String parent, String name) {
    try {
      // As a pattern, since Spark logs a stack trace for a plain path that is absent.
      return spark.read().text(literal(parent) + "{" + name + "}").columns().length > 0;
    } catch (Exception failure) {
      // Scala throws this checked exception without declaring it.
      if (failure instanceof AnalysisException
          && String.valueOf(failure.getMessage()).contains("PATH_NOT_FOUND")) {
        return false;
      }
      throw failure;
    }
  }

  /** Spark writes to a path, but reads from a pattern. */
  private static String literal(String path) {
    return path.replaceAll("[*?{}\\[\\]]", "\\\\$0");
  }

  /** Spark's own CSV writer lets text become a spreadsheet's formula. */
  private static final class CsvLines implements MapPartitionsFunction<Row, String> {
    private static final long serialVersionUID = 1;

    private final String[] header;

    CsvLines(String[] header) {
      this.header = header;
    }

    @Override
    public Iterator<String> call(Iterator<Row> rows) {

      return new Iterator<>() {
        private boolean started;

        @Override
        public boolean hasNext() {
          return rows.hasNext();
        }

        @Override
        public String next() {
          List<@Nullable Object> cells = new ArrayList<>();
          Row row = started ? rows.next() : null;
          for (int i = 0; i < header.length; i++) {
            cells.add(row == null ? header[i] : row.get(i));
          }
          started = true;
          return BatchPlan.csvLine(cells);
        }
      };
    }
  }
}
