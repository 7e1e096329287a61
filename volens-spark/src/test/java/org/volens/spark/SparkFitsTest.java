package org.volens.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import javax.tools.ToolProvider;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Model;
import org.volens.Prior;
import org.volens.Simulation;
import org.volens.Volens;
import org.volens.app.BatchPlan;
import org.volens.app.Listener;
import org.volens.app.Request;
import org.volens.app.Source;
import org.volens.io.ReadOptions;

/** In local mode. The run with executors in their own JVMs is .ci/spark. */
class SparkFitsTest {
  private static final int PRICES = 120;
  private static final String FLAGS = " --draws 50 --fix phi=0.9 --prior mu=normal(0,3) --seed 7";
  private static final FitOptions OPTIONS =
      FitOptions.defaults()
          .withDraws(50)
          .withFixed("phi", 0.9)
          .withPrior("mu", Prior.normal(0, 3))
          .withSeed(7);

  @TempDir static Path scratch;
  private static SparkSession spark;
  private static Path file;

  private record Outcome(int status, String text) {}

  @BeforeAll
  static void start() throws IOException {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.codegen.wholeStage", false) // Compiling costs more than these rows.
            .config("spark.sql.shuffle.partitions", 3)
            .config("spark.sql.session.timeZone", "Australia/Sydney")
            .config("spark.sql.warehouse.dir", scratch.resolve("warehouse").toString())
            .getOrCreate();
    List<String> lines = new ArrayList<>();
    for (String id : List.of("007", "=1+1", "\"a,\"\"b\"")) {
      Map<String, Double> parameters = Map.of("mu", 0.0, "phi", 0.9, "sigma", 0.5);
      double[] returns =
          Volens.simulate(Model.SV, parameters, PRICES, id.hashCode()).observations();
      double price = 100;
      for (int t = 0; t < PRICES; t++) {
        price *= Math.exp(returns[t] / 100);
        lines.add(id + "," + LocalDate.of(2020, 1, 1).plusDays(t) + "," + (t == 50 ? "" : price));
      }
    }
    Collections.shuffle(lines, new Random(1));
    file = Files.writeString(scratch.resolve("in.csv"), "id,time,close\n" + lines(lines));
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void theManualsExampleRuns(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("../docs/spark.md"));
    String example =
        page.substring(page.indexOf("```java") + 7, page.indexOf("```\n", page.indexOf("```java")));
    String program =
        "import org.apache.spark.sql.*; import org.volens.*; import org.volens.spark.*;"
            + " public class Example { public static void run(SparkSession spark) { %s } }";
    String inFolder =
        example.replaceAll("\"(\\w+\\.parquet)\"", '"' + folder.toUri().toString() + "$1\"");
    Path source = Files.writeString(folder.resolve("Example.java"), program.formatted(inFolder));
    spark
        .read()
        .option("header", true)
        .csv(file.toString())
        .toDF("ticker", "date", "close")
        .write()
        .parquet(folder.resolve("prices.parquet").toString());

    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString()))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Example").getMethod("run", SparkSession.class).invoke(null, spark);
    }

    assertThat(spark.read().parquet(folder.resolve("paths.parquet").toString()).count())
        .isEqualTo(3L * (PRICES - 2));
  }

  @Test
  void theJobChoosesRowsAndMendsSplitsFromTheTablesOtherColumns(@TempDir Path folder)
      throws IOException {
    List<String> rows = new ArrayList<>(List.of("id,time,value,kind,pre_close"));
    Random random = new Random(1);
    double price = 50;
    for (int day = 0; day < 90; day++) {
      double before = day == 40 ? price / 2 : price;
      price = before * Math.exp(0.01 * random.nextGaussian());
      String start = "a," + LocalDate.of(2021, 1, 1).plusDays(day);
      rows.addAll(List.of(start + "," + price + ",EQ," + before, start + ",7,N2,7"));
    }
    Path in = Files.write(folder.resolve("split.csv"), rows);
    Path out = folder.resolve("split");
    String[] arguments = {
      in.toString(),
      "--out",
      out.toString(),
      "--where",
      "kind=eq",
      "--start",
      "2021-01-11",
      "--draws",
      "50",
      "--seed",
      "1"
    };

    assertThat(Job.run(arguments, () -> spark, System.out, System.err)).isZero();

    assertThat(parts(out.resolve("summary"), "part-*").get(1))
        .contains("splits-mended", "2021-01-11")
        .doesNotContain("likely-split");
  }

  private static String lines(List<String> lines) {
    return String.join("\n", lines) + "\n";
  }

  private static Outcome job(Path in, Path out, String flags) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(in.toString(), "--out", out.toString()));
    arguments.addAll(List.of((flags + FLAGS).split(" ", -1)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream text = new PrintStream(bytes, true, UTF_8);
    int status = Job.run(arguments.toArray(String[]::new), () -> spark, text, text);
    return new Outcome(status, bytes.toString(UTF_8));
  }

  private static List<String> parts(Path folder, String pattern) throws IOException {
    List<String> lines = new ArrayList<>();
    try (DirectoryStream<Path> parts = Files.newDirectoryStream(folder, pattern)) {
      for (Path part : parts) {
        lines.addAll(Files.readAllLines(part));
      }
    }
    return lines;
  }

  private static Dataset<Row> typed(String time) {
    return spark
        .read()
        .option("header", true)
        .option("escape", "\"")
        .csv(file.toString())
        .where("id = '007'")
        .selectExpr("id", time, "cast(close as double) as close");
  }

  private static Row summary(Dataset<Row> table) {
    try (SparkFits fits = SparkFits.of(table, OPTIONS)) {
      return fits.summaries().collectAsList().get(0);
    }
  }

  private static void batch(Path in, Path out, Map<String, Object> more) throws IOException {
    Request request =
        Request.of("batch")
            .from(Source.of(in))
            .with("out", out)
            .with("id-column", "id")
            .with("draws", 50)
            .with("fix", "phi=0.9")
            .with("prior", "mu=normal(0,3)")
            .with("seed", 7);
    for (Map.Entry<String, Object> option : more.entrySet()) {
      request = request.with(option.getKey(), option.getValue());
    }
    request.run(Listener.SILENT);
  }

  @Test
  void theJobWritesTheBytesOfBatch() throws IOException {
    Path local = scratch.resolve("batch");
    batch(file, local, Map.of("fits", true));
    batch(file, local, Map.of());
    Path out = scratch.resolve("job");

    assertThat(job(file, out, "--value-column Close --paths").status()).isZero();

    assertThat(lines(parts(out.resolve("summary"), "part-*")))
        .isEqualTo(Files.readString(local.resolve("summary.csv")))
        .contains("\n'=1+1,");
    List<String> paths = parts(out.resolve("paths"), "part-*");
    try (DirectoryStream<Path> fits = Files.newDirectoryStream(local.resolve("fits"), "007-*")) {
      List<String> saved = Files.readAllLines(fits.iterator().next().resolve("volatility.csv"));
      assertThat(paths).contains("id," + saved.remove(0));
      assertThat(paths.stream().filter(line -> line.startsWith("007,")))
          .containsExactlyElementsOf(saved.stream().map(line -> "007," + line).toList());
    }
    assertThat(job(file, out, "--value-column close").text()).contains("exists already");
  }

  @Test
  void autoWithAMeasureGivesTheBytesOfBatchToo() throws IOException {
    Map<String, Double> values =
        Map.of(
            "mu", 0.0, "phi", 0.9, "sigma", 0.5, "xi", 0.0, "tau1", 0.0, "tau2", 0.3, "sigma_x",
            0.4);
    Simulation simulation = Volens.simulate(Model.SV, values, 80, 1);
    List<String> rows = new ArrayList<>(List.of("id,time,return,rv"));
    for (int t = 0; t < 80; t++) {
      rows.add(
          "a,"
              + LocalDate.of(2020, 1, 1).plusDays(t)
              + ","
              + simulation.observations()[t]
              + ","
              + simulation.measure().orElseThrow()[t]);
    }
    Path in = Files.write(scratch.resolve("measured.csv"), rows);
    Path local = scratch.resolve("batch-auto");
    batch(in, local, Map.of("model", "auto"));
    Path out = scratch.resolve("job-auto");

    assertThat(job(in, out, "--value-column return --model auto --paths").status()).isZero();
    assertThat(lines(parts(out.resolve("summary"), "part-*")))
        .isEqualTo(Files.readString(local.resolve("summary.csv")))
        .contains("sigma_x_mean", "the measure 'rv'");
    assertThat(parts(out.resolve("paths"), "part-*"))
        .filteredOn(line -> line.startsWith("a,"))
        .hasSize(80);
  }

  @Test
  void skewSeasonsAndEventsGiveTheBytesOfBatchToo() throws IOException {
    List<String> rows = new ArrayList<>(List.of("id,time,close,event"));
    Files.readAllLines(file).stream()
        .filter(line -> line.startsWith("007"))
        .forEach(line -> rows.add(line + "," + line.contains("5,")));
    Path in = Files.write(scratch.resolve("events.csv"), rows);
    Path local = scratch.resolve("batch-events");
    batch(
        in, local, Map.of("model", "sv-skew", "season", "weekday", "variance-regressors", "event"));
    Path out = scratch.resolve("job-events");
    Outcome outcome =
        job(
            in,
            out,
            "--value-column close --paths --model sv-skew --season weekday --variance-regressors event");

    assertThat(outcome.status()).as(outcome.text()).isZero();
    assertThat(lines(parts(out.resolve("summary"), "part-*")))
        .isEqualTo(Files.readString(local.resolve("summary.csv")))
        .contains("skew_mean", "delta_event_mean", ",Thu,", "regressors-assumed");
    assertThat(parts(out.resolve("paths"), "part-*").get(0))
        .contains(",deseasonalised_vol_q95,")
        .endsWith(",filtered_vol_q95");
  }

  @Test
  void everyTypeOfTimeGivesTheSameFit() {
    Row dated = summary(typed("cast(time as date)"));

    assertThat(dated.<String>getAs("last_date")).isEqualTo("2020-04-29");
    // Sydney's summer time ends within these dates.
    assertThat(summary(typed("cast(time as timestamp)"))).isEqualTo(dated);
    assertThat(summary(typed("cast(time as timestamp_ntz)"))).isEqualTo(dated);
    assertThat(summary(typed("cast(replace(time, '-') as int)"))).isEqualTo(dated);
    assertThat(summary(typed("cast(time || ' 16:00' as timestamp)")).<String>getAs("last_date"))
        .isEqualTo("2020-04-29T16:00:00+10:00");
    Row counted = summary(typed("datediff(time, '2020-01-20')"));
    assertThat(counted.<Double>getAs("var_01")).isEqualTo(dated.<Double>getAs("var_01"));
    assertThat(counted.<String>getAs("last_date")).isNull();
  }

  @Test
  void bothResultsComeFromOnePass() {
    LongAccumulator read = spark.sparkContext().longAccumulator();
    FilterFunction<Row> counting =
        row -> {
          read.add(1);
          return true;
        };
    try (SparkFits fits = SparkFits.of(typed("time").filter(counting), OPTIONS)) {
      assertThat(fits.summaries().count()).isEqualTo(1);
      assertThat(fits.paths().count()).isEqualTo(PRICES - 2);
      assertThat(fits.paths().queryExecution().optimizedPlan().toString())
          .contains("InMemoryRelation");
    }
    assertThat(read.value()).isEqualTo(PRICES);
  }

  @Test
  void badRowsSetOnlyTheirSeriesAside() throws IOException {
    List<String> bad =
        List.of(
            ",2020-01-01,1",
            "cells,2020-01-01,1,234.5",
            "order,01/02/2020,1",
            "time,,1",
            "twice,2020-01-01,1",
            "twice,2020-01-01,2",
            "word,2020-01-01,x1");
    Path in = Files.writeString(scratch.resolve("bad.csv"), Files.readString(file) + lines(bad));
    Path out = scratch.resolve("bad");

    Outcome outcome = job(in, out, "--value-column close --to parquet");

    assertThat(outcome.status()).isEqualTo(2);
    Dataset<Row> rows = spark.read().parquet(out.resolve("summary").toString());
    assertThat(rows.where("var_01 < 0").count()).isEqualTo(3);
    assertThat(rows.where("status = 'set-aside'").select("message").collectAsList())
        .extracting(row -> row.getString(0))
        .zipSatisfy(
            List.of("an id", "of cells", "not a date", "no time", "two values", "not a number"),
            (message, words) -> assertThat(message).contains(words));
  }

  @Test
  void insideAnotherProgramTheSessionAndItsSettingsStay() throws IOException {
    // The unused column is one that Spark would rather not parse.
    String text = "id,time,close,unused\ncells,2020-01-01,1,234.5,x\n";
    Path in = Files.writeString(scratch.resolve("hosted.csv"), text);
    String[] arguments = {
      in.toString(), "--value-column", "close", "--out", scratch.resolve("a [b] {c}").toString()
    };
    Object settings = spark.conf().getAll();

    assertThatThrownBy(() -> Job.main(arguments))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("1 series cannot be fitted");
    assertThatThrownBy(() -> Job.main(arguments)).hasMessageContaining("exists already");

    assertThat(parts(scratch.resolve("a [b] {c}/summary"), "part-*").get(1)).contains("of cells");
    assertThat(spark.sparkContext().isStopped()).isFalse();
    assertThat((Object) spark.conf().getAll()).isEqualTo(settings);
  }

  @Test
  void aClusterWithoutACacheOrANumberOfPartitionsGivesTheSameRows() {
    BatchPlan plan = BatchPlan.of(OPTIONS, ReadOptions.defaults(), List.of(0.01, 0.05));
    Consumer<Dataset<Row>> serverless =
        rows -> {
          throw new UnsupportedOperationException("PERSIST TABLE is not supported");
        };
    try (SparkFits fits = SparkFits.plan(typed("time"), plan, true, serverless)) {
      assertThat(fits.isCached()).isFalse();
      assertThat(fits.summaries().collectAsList()).containsExactly(summary(typed("time")));
    }
    assertThat(LongTable.partitions("auto")).isEqualTo(200);
    assertThat(LongTable.partitions("12")).isEqualTo(12);
  }

  @Test
  void whatCannotWorkIsRefusedAtOnce() throws IOException {
    Path out = scratch.resolve("refused");

    assertThatThrownBy(() -> SparkFits.of(typed("time").drop("id"), OPTIONS))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("three columns");
    assertThatThrownBy(() -> SparkFits.of(typed("cast(close as double) as t"), OPTIONS))
        .hasMessageContaining("should hold the times");
    assertThatThrownBy(() -> SparkFits.of(typed("time"), OPTIONS.withFixed("nu", 5)))
        .isInstanceOf(InvalidInputException.class);
    assertThat(job(file, out, "--paths").text()).contains("--value-column", "close");
    assertThat(job(scratch.resolve("absent"), out, "--paths").text()).contains("Cannot read");
    Path empty = Files.writeString(scratch.resolve("empty.csv"), "id,time,value\n");
    assertThat(job(empty, out, "--paths").text()).contains("has no rows");
    assertThat(out).doesNotExist();
  }
}
