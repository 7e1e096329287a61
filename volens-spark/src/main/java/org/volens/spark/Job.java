package org.volens.spark;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.volens.InvalidInputException;
import org.volens.app.BatchPlan;
import picocli.CommandLine;

/**
 * The job for spark-submit. Its exit status is that of {@code volens batch}. Inside another
 * program, such as a notebook, it leaves the session and the JVM running.
 */
public final class Job {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private Job() {}

  /**
   * Runs the job.
   *
   * @throws InvalidInputException inside another program, in place of exit status 2
   * @throws IOException inside another program, in place of exit status 1
   */
  public static void main(String[] arguments) throws IOException {
    if (Host.isPresent()) {
      run(arguments, () -> SparkSession.builder().getOrCreate(), System.out);
      return;
    }
    int status;
    try (Host.OwnSession session = new Host.OwnSession()) {
      status = run(arguments, session, System.out, System.err);
    }
    // A cluster manager may take even System.exit(0) for a crash.
    if (status != 0) {
      System.exit(status);
    }
  }

  static int run(String[] arguments, Supplier<SparkSession> spark, PrintStream out, PrintStream err)
      throws IOException {
    try {
      run(arguments, spark, out);
      return 0;
    } catch (InvalidInputException | SeriesFailed fault) {
      err.println("Error: " + fault.getMessage());
      return fault instanceof SeriesFailed ? FAILED : BAD_INPUT;
    }
  }

  private static void run(String[] arguments, Supplier<SparkSession> spark, PrintStream out)
      throws IOException {
    JobFlags flags = new JobFlags();
    CommandLine parser = flags.parser();
    CommandLine.ParseResult parsed;
    try {
      parsed = parser.parseArgs(arguments);
    } catch (CommandLine.ParameterException refusal) {
      throw new InvalidInputException(String.valueOf(refusal.getMessage()), refusal);
    }
    if (flags.help) {
      parser.usage(out);
    } else {
      fit(flags, JobFlags.plan(parsed), spark.get(), out);
    }
  }

  private static void fit(JobFlags flags, BatchPlan asked, SparkSession spark, PrintStream out)
      throws IOException {
    String summary = unused(spark, flags.out, "summary");
    String paths = unused(spark, flags.out, "paths");
    Dataset<Row> whole = Tables.where(read(flags, spark), flags.where);
    BatchPlan plan = asked.forTable(flags.valueColumn, Tables.readable(whole));
    List<String> names =
        new ArrayList<>(List.of(flags.idColumn, flags.timeColumn, flags.valueColumn));
    names.addAll(plan.furtherInputs());
    Dataset<Row> table = Tables.select(whole, flags.inputFormat(), names);
    // The summary alone is one pass over the fits, and needs no cache.
    try (SparkFits fits =
        SparkFits.plan(table, plan, flags.paths, flags.paths ? SparkFits::cache : null)) {
      if (table.isEmpty()) {
        throw new InvalidInputException(
            flags.table
                + (flags.where.isEmpty()
                    ? " has no rows. Give a table with data."
                    : " has no rows that meet --where. Correct it."));
      }
      out.println("Seed " + fits.seed() + ".");
      if (flags.paths) {
        if (!fits.isCached()) {
          out.println("This cluster has no cache, so --paths fits each series twice.");
        }
        Tables.write(fits.paths(), paths, flags.outputFormat());
      }
      // Last, so that its _SUCCESS file marks the whole job as done.
      Tables.write(
          fits.summaries().repartition(1).sortWithinPartitions("id"),
          summary,
          flags.outputFormat());
      StructType schema = fits.summaries().schema();
      report(Tables.written(spark, summary, flags.outputFormat(), schema), summary, out);
    }
  }

  private static void report(Dataset<Row> rows, String summary, PrintStream out)
      throws SeriesFailed {
    Map<String, Long> counts = new TreeMap<>();
    long scalar = 0;
    for (Row group : rows.groupBy("status", "kernels").count().collectAsList()) {
      counts.merge(group.getString(0), group.getLong(2), Long::sum);
      scalar += "scalar".equals(group.getString(1)) ? group.getLong(2) : 0;
    }
    counts.forEach((status, count) -> out.println(status + ": " + count));
    if (scalar > 0) {
      out.println(
          scalar
              + " series ran on scalar code, which is much slower. Executors need --add-modules jdk.incubator.vector, and a processor with wide vectors.");
    }
    out.println("The table is in " + summary);
    String where = "; the rest is done. The reasons are in the message column of " + summary + ".";
    if (counts.containsKey("failed")) {
      throw new SeriesFailed(counts.get("failed") + " series failed" + where);
    }
    if (counts.containsKey("set-aside")) {
      throw new InvalidInputException(counts.get("set-aside") + " series cannot be fitted" + where);
    }
  }

  private static Dataset<Row> read(JobFlags flags, SparkSession spark) {
    try {
      return Tables.read(spark, flags.table, flags.inputFormat());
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
  private static String unused(SparkSession spark, String folder, String name) {
    if (folder.isEmpty()) {
      throw new InvalidInputException("--out is empty. Give it the name of a folder.");
    }
    String parent = folder.endsWith("/") ? folder : folder + "/";
    if (Tables.exists(spark, parent, name)) {
      throw new InvalidInputException(
          parent + name + " exists already. Choose another folder with --out.");
    }
    return parent + name;
  }

  private static final class SeriesFailed extends IOException {
    private static final long serialVersionUID = 1;

    SeriesFailed(String message) {
      super(message);
    }
  }
}
