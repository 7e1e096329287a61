package org.volens.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.inline;

import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.volens.FitOptions;
import org.volens.ForecastOptions;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.app.BatchPlan;
import org.volens.io.ReadOptions;

/**
 * A fit of every series in a table, with the numbers that {@code volens batch} gives. The first
 * action on either result runs the fits, and both then read Spark's cache until this is closed. On
 * a cluster without a cache, every action runs the fits again, to the same numbers.
 */
public final class SparkFits implements AutoCloseable {
  private final Dataset<Row> results;
  private final long seed;
  private final boolean cached;

  private SparkFits(Dataset<Row> results, long seed, boolean cached) {
    this.cached = cached;
    this.results = results;
    this.seed = seed;
  }

  /** Detects prices or returns for each series, and gives the risk at 0.01 and 0.05. */
  public static SparkFits of(Dataset<Row> table, FitOptions options) {
    return of(table, options, null, ForecastOptions.defaults().levels());
  }

  /**
   * Plans the fits. A series that cannot be fitted gets a row with its reason.
   *
   * @param table three columns, of any names: id, time and value. Its rows may be in any order
   * @param options for every series; each has one thread, and a seed made from this one and its id
   * @param input what the values are, or null to detect it for each series
   * @param levels the chances for value at risk and expected shortfall
   * @throws InvalidInputException if the columns or the options cannot be used
   */
  public static SparkFits of(
      Dataset<Row> table, FitOptions options, Series.@Nullable Input input, List<Double> levels) {
    ReadOptions read =
        input == null ? ReadOptions.defaults() : ReadOptions.defaults().withInput(input);
    return of(table, BatchPlan.of(options, read, levels));
  }

  /**
   * The same with any of a batch's options.
   *
   * @param table id, time and value, and then the plan's {@link BatchPlan#furtherInputs()}, such as
   *     variance regressors, in their order
   */
  public static SparkFits of(Dataset<Row> table, BatchPlan plan) {
    return plan(table, plan, true, SparkFits::cache);
  }

  static SparkFits plan(
      Dataset<Row> table, BatchPlan plan, boolean paths, @Nullable Consumer<Dataset<Row>> cache) {
    Dataset<Row> results =
        LongTable.grouped(table, plan.furtherInputs())
            .mapPartitions(
                new PartitionFitter(plan, table.columns()[2], paths),
                Encoders.row(Schemas.result(plan)));
    return new SparkFits(results, plan.seed(), cache != null && accepts(cache, results));
  }

  static void cache(Dataset<Row> results) {
    results.persist(StorageLevel.MEMORY_AND_DISK());
  }

  /** Serverless clusters refuse. A fault of the query itself comes up again at the first action. */
  private static boolean accepts(Consumer<Dataset<Row>> cache, Dataset<Row> results) {
    try {
      cache.accept(results);
      return true;
    } catch (Exception refusal) {
      // Its type differs from one cluster to the next, and Scala does not declare it.
      return false;
    }
  }

  boolean isCached() {
    return cached;
  }

  /** One row for each series, with the columns of a batch's summary.csv. */
  public Dataset<Row> summaries() {
    return results.drop(Schemas.PATH);
  }

  /** One row for each step of each fitted series: id, then the columns of volatility.csv. */
  public Dataset<Row> paths() {
    return results.select(col("id"), inline(col(Schemas.PATH)));
  }

  /** The run's seed: the options' own, or a fresh one. */
  public long seed() {
    return seed;
  }

  /** Frees the cache. A later action fits the series again. */
  @Override
  public void close() {
    if (cached) {
      results.unpersist();
    }
  }
}
