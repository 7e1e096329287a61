package org.volens.spark;

import static org.apache.spark.sql.functions.col;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.volens.InvalidInputException;
import org.volens.app.BatchPlan;
import picocli.CommandLine;

/** The job for spark-submit. Its exit status is that of {@code volens batch}. */
public final class Job {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private Job() {}

  public static void main(String[] arguments) throws IOException {
    int status;
    try {
      status = run(arguments, () -> SparkSession.builder().getOrCreate(), System.out, System.err);
    } finally {
      if (SparkSession.getDefaultSession().isDefined()) {
        SparkSession.getDefaultSession().get().stop();
      }
    }
    // A cluster manager may take even System.exit(0) for a crash.
    if (status != 0) {
      System.exit(status);
    }
  }

  static int run(String[] arguments, Supplier<SparkSession> spark, PrintStream out, PrintStream err)
      throws IOException {
    JobFlags flags = new JobFlags();
    CommandLine parser = flags.parser();
    try {
      CommandLine.ParseResult parsed = parser.parseArgs(arguments);
      if (flags.help) {
        parser.usage(out);
        return 0;
      }
      return fit(flags, JobFlags.plan(parsed), spark.get(), out);
    } catch (InvalidInputException | CommandLine.ParameterException refusal) {
      err.println("Error: " + refusal.getMessage());
      return BAD_INPUT;
    }
  }

  private static int fit(JobFlags flags, BatchPlan plan, SparkSession spark, PrintStream out)
      throws IOException {
    String summary = unused(spark, flags.out, "summary");
    String paths = unused(spark, flags.out, "paths");
    Dataset<Row> table = read(flags, plan, spark);
    Map<String, Long> counts = new TreeMap<>();
    long scalar;
    try (SparkFits fits = SparkFits.plan(table, plan, flags.paths)) {
      out.println("Seed " + fits.seed() + ".");
      Dataset<Row> rows = fits.summaries();
      for (Row count : rows.groupBy("status").count().collectAsList()) {
        counts.put(count.getString(0), count.getLong(1));
      }
      if (counts.isEmpty()) {
        throw new InvalidInputException(flags.table + " has no rows. Give a table with data.");
      }
      scalar = rows.filter(col("kernels").equalTo("scalar")).count();
      if (flags.paths) {
        Tables.write(fits.paths(), paths, flags.outputFormat());
      }
      // Last, so that its _SUCCESS file marks the whole job as done.
      Tables.write(rows.repartition(1).sortWithinPartitions("id"), summary, flags.outputFormat());
    }
    counts.forEach((status, count) -> out.println(status + ": " + count));
    if (scalar > 0) {
      out.println(
          scalar
              + " series ran on scalar code, which is much slower. Executors need --add-modules jdk.incubator.vector, and a processor with wide vectors.");
    }
    out.println("The table is in " + summary);
    return counts.containsKey("failed") ? FAILED : counts.containsKey("set-aside") ? BAD_INPUT : 0;
  }

  private static Dataset<Row> read(JobFlags flags, BatchPlan plan, SparkSession spark) {
    List<String> names =
        new ArrayList<>(List.of(flags.idColumn, flags.timeColumn, flags.valueColumn));
    names.addAll(plan.furtherInputs());
    try {
      return Tables.read(spark, flags.table, flags.inputFormat(), names);
    } catch (InvalidInputException refusal) {
      throw refusal;
    } catch (Exception failure) {
      // Scala throws these checked exceptions without declaring them.
      String message = String.valueOf(failure.getMessage());
      if (failure instanceof AnalysisException || message.contains("CANNOT_READ_FILE_FOOTER")) {
        throw new InvalidInputException(
            "Cannot read %s. Check the path, and --from. Spark says: %s"
                .formatted(flags.table, message.lines().findFirst().orElse("")),
            failure);
      }
      throw failure;
    }
  }

  /** Spark overwrites by deleting first, so a failed job would lose the earlier result. */
  private static String unused(SparkSession spark, String folder, String name) throws IOException {
    if (folder.isEmpty()) {
      throw new InvalidInputException("--out is empty. Give it the name of a folder.");
    }
    Path path = new Path(folder, name);
    if (path.getFileSystem(spark.sparkContext().hadoopConfiguration()).exists(path)) {
      throw new InvalidInputException(path + " exists already. Choose another folder with --out.");
    }
    return path.toString();
  }
}
